import { useEffect } from 'react';
import type { OptionValues } from '../../app/results/options.ts';
import { snakeCase } from '../../app/results/spelling.ts';
import { call } from '../service/client.ts';
import { attempt } from '../service/notices.ts';
import { chosenOptions } from '../service/runs.ts';

export const THRESHOLDS_DOCUMENT = { kind: 'preference:watchlist', name: 'thresholds' };

/** Takes up the watchlist thresholds that a workspace keeps, each time one is opened. */
export function useSavedThresholds(workspacePath: string | undefined): void {
  useEffect(() => {
    if (!workspacePath) return;
    attempt(async () => {
      const [saved] = await call('listDocuments', { kind: THRESHOLDS_DOCUMENT.kind });
      if (saved)
        chosenOptions.update((all) => ({
          ...all,
          overview: {
            ...all.overview,
            ...Object.fromEntries(
              Object.entries(saved.body as OptionValues).map(([name, value]) => [snakeCase(name), value]),
            ),
          },
        }));
    });
  }, [workspacePath]);
}
