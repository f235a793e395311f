import { describe, expect, it } from 'vitest';
import { ANALYSES, findAnalysis } from '../../../app/analyses/index.ts';
import { infoFor, runFor, tabsOn } from '../../../app/results/tabs.ts';
import { analyse, engineOn, sampleWorkspace } from '../../support/engine.ts';

const engine = engineOn(sampleWorkspace());

it.each(['overview', 'institutions', 'systemic-risk', 'leverage', 'stress', 'policy-lab'])(
  'a new analysis gets a tab on %s from its declaration',
  (screen) => {
    const added = { ...findAnalysis('srisk'), name: 'new', title: 'New', screen };
    const names = tabsOn(screen, [...ANALYSES, added]).map(({ tab }) => tab.name);
    expect(names.at(-1)).toBe('new');
    expect(new Set(names).size).toBe(names.length);
  },
);

describe.each(ANALYSES.filter(({ tabs }) => tabs?.some(({ topic }) => topic)))(
  'the tabs of $name',
  (analysis) => {
    it('offer every option', () => {
      const offered = analysis.tabs.flatMap((tab) => Object.keys(infoFor(tab, analysis).options));
      expect(new Set(offered)).toEqual(new Set(Object.keys(analysis.options)));
    });

    it('show every finding, chart and declared table', async () => {
      const { run, tables } = await analyse(engine, analysis.name);
      expect(tables.map(({ name }) => name)).toEqual(Object.keys(analysis.tables));
      for (const part of ['findings', 'charts', 'tables'])
        expect(new Set(analysis.tabs.flatMap((tab) => runFor(tab, run).result[part]))).toEqual(
          new Set(run.result[part]),
        );
    });
  },
);
