import { describe, expect, it } from 'vitest';
import { ANALYSES } from '../../../../app/analyses/index.ts';
import { infoFor, runFor, VIEWS } from '../../../../renderer/screens/leverage/views.ts';
import { analyse, engineOn, sampleWorkspace } from '../../../support/engine.ts';

const LEVERAGE_ANALYSES = ANALYSES.filter(({ screen }) => screen === 'leverage');

describe.each(LEVERAGE_ANALYSES)("the Leverage screen's tabs for $name", (analysis) => {
  const views = VIEWS.filter((view) => view.analysis === analysis.name);

  it('offer every option', () => {
    const offered = views.flatMap((view) => Object.keys(infoFor(view, analysis).options));
    expect(new Set(offered)).toEqual(new Set(Object.keys(analysis.options)));
  });

  it('show every finding, chart and declared table', async () => {
    const { run, tables } = await analyse(engineOn(sampleWorkspace()), analysis.name);
    expect(tables.map(({ name }) => name)).toEqual(Object.keys(analysis.tables));
    for (const part of ['findings', 'charts', 'tables'])
      expect(new Set(views.flatMap((view) => runFor(view, run).result[part]))).toEqual(
        new Set(run.result[part]),
      );
  });
});
