import { useEffect } from 'react';
import { THRESHOLDS_DOCUMENT, thresholdsIn } from '../../app/results/saved-thresholds.ts';
import { call } from '../service/client.ts';
import { attempt } from '../service/notices.ts';
import { setOption, useAnalyses } from '../service/runs.ts';

/** Takes up the watchlist thresholds that a workspace keeps, on every screen that uses them, each time one is opened. */
export function useSavedThresholds(workspacePath: string | undefined): void {
  const isListed = useAnalyses().length > 0;
  useEffect(() => {
    if (!workspacePath || !isListed) return;
    attempt(async () => {
      const [saved] = await call('listDocuments', { kind: THRESHOLDS_DOCUMENT.kind });
      for (const [name, value] of Object.entries(thresholdsIn(saved?.body)))
        setOption('overview', name, value);
    });
  }, [workspacePath, isListed]);
}
