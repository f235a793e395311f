import { workbookWorkspace } from '../support/cli.ts';
import { analyse, engineOn, sampleWorkspace, workspaceWith } from '../support/engine.ts';
import { hasShared } from '../support/shared.ts';
import { simulatedUniverse } from '../support/simulated-market.ts';
import { peakMegabytes, report, timed } from './measure.ts';

const [DATA, WARM_UP, AS_OF] = hasShared
  ? ['workbook', '2004-06-15', '2008-08-29']
  : ['sample', '2014-06-16', '2018-09-28'];

async function measure(label, budget, work) {
  const { seconds, cpuSeconds } = await timed(work);
  report(
    label,
    seconds,
    's',
    `${cpuSeconds.toFixed(2)} s of processor time${budget ? `, budget ${budget} s` : ''}`,
  );
}

const benchOf = (analysis) => async () => {
  const path = hasShared ? workbookWorkspace() : sampleWorkspace();
  const engine = engineOn(path);
  // As in a window, whose threads have already worked on another date.
  await analyse(engine, analysis, { history: 'none' }, WARM_UP);
  await measure(`one date of the ${DATA}, in a running engine`, 0.3, () =>
    analyse(engine, analysis, { history: 'none' }, AS_OF),
  );
  await measure('the same with its quarterly history, as by default', null, () =>
    analyse(engine, analysis, {}, AS_OF),
  );
  const fresh = engineOn(path);
  await measure('the whole monthly history, in a new engine', 5, () =>
    analyse(fresh, analysis, { history: 'month' }),
  );
  const many = engineOn(workspaceWith(simulatedUniverse(200, 1000).batch));
  await measure('one date for 200 firms, in a new engine', 5, () => analyse(many, analysis));
  report('peak memory, of three engines', peakMegabytes(), 'MB');
};

export const cases = { connectedness: benchOf('connectedness'), 'default risk': benchOf('default-risk') };
