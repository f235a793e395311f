import { describe, expect, it } from 'vitest';
import { RATE_FAILURE } from '../../app/sample/community-banks.ts';
import { Dataset } from '../../app/series/dataset.ts';
import { dayOf } from '../../app/series/dates.ts';
import { identityCases, MEASURES_WITH_IDENTITIES } from '../../app/series/quality-identities.ts';
import { engineOn, sampleWorkspace } from '../support/engine.ts';

describe("the sample's filings", () => {
  const { catalog } = engineOn(sampleWorkspace()).workspace.view();
  const all = new Dataset(catalog, dayOf(2025, 12, 31));

  /** The banks that filed on `day`, highest score first. */
  function ranked(day, score) {
    const data = all.until(day);
    return data.firms
      .filter(({ key }) => data.latest(key, 'loans')?.day === day)
      .map(({ key }) => ({ key, score: score((measure) => data.latest(key, measure).value) }))
      .sort((a, b) => b.score - a.score);
  }

  it('keep every identity', () => {
    const broken = MEASURES_WITH_IDENTITIES.flatMap((measure) =>
      [...catalog.measure(measure)].flatMap(([key, series]) =>
        identityCases(measure, series, (other) => catalog.measure(other).get(key)),
      ),
    );
    expect([catalog.measure('loans').size, broken]).toEqual([240, []]);
  });

  it('show bad loans a year and more before the failures that they cause', () => {
    const day = dayOf(2018, 12, 31);
    const texas = ranked(
      day,
      (value) => value('noncurrent_loans') / (value('tier1_capital') + value('loan_allowance')),
    );
    const fails = ({ key }) => all.until(day + 730).outcomeOf(key)?.kind === 'failed';
    expect(texas.filter(fails).length).toBeGreaterThan(5);
    expect(texas.slice(30).filter(fails)).toEqual([]);
  });

  it('show the bank that rates will bring down as the one with the largest hidden loss', () => {
    const lost = (value) =>
      (value('htm_cost') - value('htm_fair_value') + value('afs_cost') - value('afs_fair_value')) /
      value('tier1_capital');
    expect(ranked(dayOf(2025, 3, 31), lost)[0].key).toBe(RATE_FAILURE.key);
    expect(ranked(dayOf(2025, 9, 30), lost)[0].score).toBeGreaterThan(1);
    expect(all.outcomeOf(RATE_FAILURE.key)).toMatchObject({ kind: 'failed', day: RATE_FAILURE.day });
  });
});
