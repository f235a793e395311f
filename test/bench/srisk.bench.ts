import { runAnalysis } from '../../app/service/runner.ts';
import { analyse, engineOn, workspaceWith } from '../support/engine.ts';
import { hasShared } from '../support/shared.ts';
import { simulatedUniverse } from '../support/simulated-market.ts';
import { firstAndAgain, reportBeside } from './commands.ts';
import { peakMegabytes, report, timed } from './measure.ts';
import { AS_OF, DATA, plainHistorySeconds, plainSeconds, realWorkspace } from './plain-srisk.ts';

export const cases = {
  async 'srisk ranking'() {
    const engine = engineOn(realWorkspace());
    const { first, again } = await firstAndAgain(
      5,
      'run',
      'srisk',
      '-w',
      engine.workspace.path,
      '--as-of',
      AS_OF,
      '--format',
      'csv',
    );
    // As in a window, whose threads have already worked on another date.
    await analyse(engine, 'srisk', {}, hasShared ? '2004-06-30' : '2014-06-30');
    const ranking = await timed(() => analyse(engine, 'srisk', {}, AS_OF));
    const otherK = await timed(() => analyse(engine, 'srisk', { k: 0.055 }, AS_OF));
    const calm = hasShared && (await timed(() => analyse(engine, 'srisk', {}, '2006-12-29')));
    const memory = peakMegabytes();
    const plain = await plainSeconds(engine, AS_OF, ranking.value.rows.length, true);
    report(`the plain twin, ${DATA}, ${AS_OF}`, plain, 's');
    reportBeside('three methods, whole command, first time', first, plain, 0.9);
    reportBeside('the same again, in a new process', again, plain);
    reportBeside('on a new date, in a running engine', ranking.seconds, plain);
    report('again with another k', otherK.seconds, 's');
    if (calm) report('a calm date, 2006-12-29', calm.seconds, 's');
    report('peak memory', memory, 'MB');
  },

  async 'srisk history'() {
    const engine = engineOn(realWorkspace());
    const { first, again } = await firstAndAgain(
      3,
      'run',
      'srisk-history',
      '-w',
      engine.workspace.path,
      '--format',
      'csv',
    );
    const dates = (await analyse(engine, 'srisk-history')).table('total');
    const memory = peakMegabytes();
    const plain = await plainHistorySeconds(engine, dates);
    report(`the plain twin, ${DATA}, ${dates.length} month ends`, plain, 's');
    reportBeside('whole command, first time', first, plain, 4);
    reportBeside('the same again, in a new process', again, plain, 1);
    report('peak memory', memory, 'MB');

    const controller = new AbortController();
    const running = runAnalysis(
      engine,
      { analysis: 'srisk-history', options: { frequency: 'week' } },
      { signal: controller.signal, progress: () => undefined },
    );
    await new Promise((resolve) => setTimeout(resolve, 1000));
    const stopped = await timed(() => {
      controller.abort();
      return running.catch(() => undefined);
    });
    report('time to cancel', stopped.seconds, 's', 'budget 1 s');
  },

  async 'srisk universe'() {
    const engine = engineOn(workspaceWith(simulatedUniverse(1200, 5000).batch));
    // The data is in the workspace now, and the copy that made it should not count.
    globalThis.gc?.();
    const { seconds, cpuSeconds, value } = await timed(() => analyse(engine, 'srisk'));
    const memory = peakMegabytes();
    const otherK = await timed(() => analyse(engine, 'srisk', { k: 0.055 }));
    const plain = await plainSeconds(engine, value.run.asOf, 1200, true);
    report(`the plain twin, ${value.rows.length} firms × 5,000 days`, plain, 's');
    reportBeside('three methods, first time', seconds, plain, 8);
    report('processor time', cpuSeconds, 's');
    report('peak memory, with making the data', memory, 'MB', 'budget 700 MB');
    report('again with another k', otherK.seconds, 's');
  },
};
