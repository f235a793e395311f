import { OVERVIEW_HISTORY } from '../results/first-screen.ts';
import type { Engine } from './engine.ts';
import { silentJob } from './job.ts';
import { runAnalysis } from './runner.ts';

/** With more institutions, the work would keep the window waiting for its first answers. */
const MOST_INSTITUTIONS = 500;

/** Works out the Overview from kept fits while the window is still loading, so that it is ready when asked for. */
export async function headStart(engine: Engine): Promise<void> {
  const { analysis, options, mostUnasked } = OVERVIEW_HISTORY;
  try {
    const { catalog } = engine.workspace.view();
    if (catalog.directory.entities.length > MOST_INSTITUTIONS) return;
    await runAnalysis(engine, { analysis: 'overview', keptOnly: true }, silentJob());
    if (catalog.quoted.length <= mostUnasked)
      await runAnalysis(engine, { analysis, options, keptOnly: true }, silentJob());
  } catch {
    // The window asks again, and is then told of any problem.
  }
}
