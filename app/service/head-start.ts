import { OVERVIEW_HISTORY } from '../results/first-screen.ts';
import type { Engine } from './engine.ts';
import { silentJob } from './job.ts';
import { runAnalysis, type RunRequest } from './runner.ts';

/** With more institutions, the work would keep the window waiting for its first answers. */
const MOST_INSTITUTIONS = 500;

/** If it fails, the window asks again, and is then told of any problem. */
async function attempt(engine: Engine, request: RunRequest): Promise<boolean> {
  const succeeds = runAnalysis(engine, { ...request, keptOnly: true }, silentJob()).then(
    () => true,
    () => false,
  );
  engine.headStarts.set(request.analysis, succeeds);
  return succeeds.finally(() => engine.headStarts.delete(request.analysis));
}

/** Works out the Overview from kept fits while the window is still loading, so that it is ready when asked for. */
export async function headStart(engine: Engine): Promise<void> {
  const { analysis, options, mostUnasked } = OVERVIEW_HISTORY;
  const { catalog } = engine.workspace.view();
  if (catalog.directory.entities.length > MOST_INSTITUTIONS) return;
  const hasHistory = catalog.quoted.length <= mostUnasked;
  if (!(await attempt(engine, { analysis: 'overview' })) || !hasHistory) return;
  // The Overview goes to the window first.
  await new Promise(setImmediate);
  await attempt(engine, { analysis, options });
}
