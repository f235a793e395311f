import { describe, expect, it } from 'vitest';
import { importedWorkspace, workbookWorkspace } from '../../support/cli.ts';
import { analyse, engineOn } from '../../support/engine.ts';
import { hasShared, shared } from '../../support/shared.ts';
import { annexStart, composed, ready, textOf } from './briefings.ts';

/** The labels of the key figures between the summary and the annex. */
const laterTiles = (document) =>
  document.sheets
    .slice(1, annexStart(document))
    .flat()
    .flatMap(({ figures = [] }) => figures.map(({ label }) => label));

describe.skipIf(!hasShared)('the board’s briefing on real banks', () => {
  it('names Lehman, Fannie Mae and Freddie Mac in 2008, and gives the shortfall on the summary alone', async () => {
    const engine = engineOn(workbookWorkspace());
    const { briefing, document } = await composed(engine, ready('board'), { asOf: '2008-08-29' });
    const [summary, ...others] = document.sheets;
    expect(textOf(summary)).toMatch(/critical: Freddie Mac.*Fannie Mae.*Lehman.*USD 722.0 bn/);
    expect(textOf(others.flat())).not.toMatch(/722[.,]0/);
    expect(textOf(summary)).toContain('A loss of 3.76% on assets');
    expect(laterTiles(document)).not.toContain('Sector’s breaking point');
    expect(annexStart(document)).toBeLessThanOrEqual(7);
    expect(briefing.profiles.map(({ firm }) => firm)).toEqual(['FMCC', 'FNMA', 'LEH']);
    const [freddie, fannie] = briefing.profiles.map(({ run }) =>
      run.result.findings.map(({ text }) => text).join(' '),
    );
    expect(fannie.match(/0\.11|2,428/g)).toEqual(['0.11', '2,428']);
    // The page on leverage gives the first amount.
    expect(freddie).toMatch(/USD 3.4 bn of new capital to meet the risk-based limit, and USD 27.0 bn/);

    const later = await composed(engine, ready('board', { profiles: 0 }), { asOf: '2008-09-12' });
    expect(textOf(later.document.sheets[0])).toMatch(/over the leverage limit[^.]*Lehman/);
  });

  it('names SVB in September 2022, with the caveat on unrealised losses', async () => {
    const engine = engineOn(importedWorkspace(shared('data/supervisory/y9c/bhcf2209.txt')));
    const { document } = await composed(engine, ready('board', { profiles: 0 }));
    expect(textOf(document.sheets[0])).toMatch(/critical[^.]*.*SVB FINANCIAL/);
    expect(textOf(document.sheets[0])).toContain('would be below a minimum, and need');
    expect(laterTiles(document)).not.toContain('Capital needed');
    const stress = document.sheets.find((blocks) =>
      blocks.some(({ text }) => text === 'What the stress does'),
    );
    expect(textOf(stress)).toMatch(/full test would be harsher[^]*CET1 ratio/);
    expect(textOf(stress)).toMatch(/The need of AMERIPRISE[^;]* comes from the limit on book leverage/);

    // Community banks have no buffer, and still count as below a minimum.
    const { charts, findings } = await analyse(engine, 'stress');
    const [below] = charts.find(({ name }) => name === 'buffer').series[1].values;
    expect(findings.map(({ text }) => text).join(' ')).toContain(`${below} would breach a minimum`);
    expect(textOf(document.sheets.flat())).toContain('Severity: 1×;');
    expect(textOf(document.sheets.slice(0, annexStart(document)).flat())).toMatch(
      /Unrealised losses show exposure/,
    );
  });
});
