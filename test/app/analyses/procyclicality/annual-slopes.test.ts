import { expect, it } from 'vitest';
import { dayOf, isoDate, monthEnd } from '../../../../app/series/dates.ts';
import { CRISIS } from '../../../../app/series/documents.ts';
import { analyse, dated, engineOn, workspaceWith } from '../../../support/engine.ts';
import { normals } from '../../../support/simulated-market.ts';

/** From 2003. Leverage follows the VaR rule over the years that end from mid-2007 to 2009, and ignores risk otherwise. */
function bank() {
  const risk = normals(40, 'risk').map((shock) => 0.2 * shock);
  const leverage = [];
  risk.forEach((now, q) =>
    leverage.push(q < 4 ? 3 : leverage[q - 4] - (q >= 18 && q <= 27 ? now - risk[q - 4] : 0)),
  );
  const series = (measure, valueAt) =>
    dated(
      'A',
      measure,
      Object.fromEntries(leverage.map((_, q) => [isoDate(monthEnd(2003, 3 * q + 3)), valueAt(q)])),
    );
  const assets = (q) => 100 * Math.exp(leverage[q]);
  return [
    series('total_assets', assets),
    series('book_equity', () => 100),
    series('var_99', (q) => 0.001 * assets(q) * Math.exp(risk[q])),
  ];
}

const slopes = async (documents) => {
  const result = await analyse(engineOn(workspaceWith({ series: bank(), documents })), 'procyclicality');
  return Object.fromEntries(
    result.table('annual-slopes').map(({ period, quarters, slope }) => [period, [quarters, slope]]),
  );
};

it('gives the slope of the paper’s crisis beside the whole sample’s', async () => {
  const { all, ...others } = await slopes([]);
  expect(others).toEqual({ paper_crisis: [10, expect.closeTo(-1, 9)] });
  expect(all[0]).toBe(36);
  expect(all[1]).toBeGreaterThan(-0.7);
});

it('parts the workspace’s crises from the other quarters', async () => {
  const body = { start: dayOf(2007, 8, 9), end: dayOf(2010, 1, 31) };
  expect(await slopes([{ kind: CRISIS.kind, name: 'Crisis', body }])).toMatchObject({
    crisis: [10, expect.closeTo(-1, 9)],
    calm: [26, expect.closeTo(0, 9)],
  });
});

it('lists a bank that has left only if it has a slope', async () => {
  const brief = ['total_assets', 'book_equity'].map((measure, i) =>
    dated('B', measure, { '2012-12-31': i ? 10 : 100 }),
  );
  const going = brief.map((series) => ({ ...series, entity: 'C', days: series.days.map((day) => day + 90) }));
  const entities = ['A', 'B'].map((key) => ({ key, leftOn: dayOf(2013, 1, 15) }));
  const result = await analyse(
    engineOn(workspaceWith({ entities, series: [...bank(), ...brief, ...going] })),
    'procyclicality',
  );
  expect(result.rows.map(({ firm }) => firm)).toEqual(['C', 'A']);
  expect(result.exclusions).toEqual([{ entity: 'B', reason: 'Left the market on 2013-01-15.' }]);
});
