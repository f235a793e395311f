import { useEffect } from 'react';
import type { OptionValues } from '../../app/results/options.ts';
import { snakeCase } from '../../app/results/spelling.ts';
import { call } from '../service/client.ts';
import { attempt } from '../service/notices.ts';
import { setOption, useAnalyses } from '../service/runs.ts';

export const THRESHOLDS_DOCUMENT = { kind: 'preference:watchlist', name: 'thresholds' };

/** The first release saved its defaults too, under these names. They were nobody's choice, and would list most firms. */
const FORMER_DEFAULTS: OptionValues = { watchShortfall: 0, watchLeverage: 1 };

/** Takes up the watchlist thresholds that a workspace keeps, on every screen that uses them, each time one is opened. */
export function useSavedThresholds(workspacePath: string | undefined): void {
  const isListed = useAnalyses().length > 0;
  useEffect(() => {
    if (!workspacePath || !isListed) return;
    attempt(async () => {
      const [saved] = await call('listDocuments', { kind: THRESHOLDS_DOCUMENT.kind });
      for (const [name, value] of Object.entries((saved?.body ?? {}) as OptionValues))
        if (FORMER_DEFAULTS[name] !== value) setOption('overview', snakeCase(name), value);
    });
  }, [workspacePath, isListed]);
}
