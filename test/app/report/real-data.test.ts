import { describe, expect, it } from 'vitest';
import { importedWorkspace, workbookWorkspace } from '../../support/cli.ts';
import { engineOn } from '../../support/engine.ts';
import { hasShared, shared } from '../../support/shared.ts';
import { annexStart, composed, ready, textOf } from './briefings.ts';

describe.skipIf(!hasShared)('the board’s briefing on real banks', () => {
  it('names Lehman, Fannie Mae and Freddie Mac in 2008, and gives the shortfall on the summary alone', async () => {
    const engine = engineOn(workbookWorkspace());
    const { briefing, document } = await composed(engine, ready('board'), { asOf: '2008-08-29' });
    const [summary, ...others] = document.sheets;
    expect(textOf(summary)).toMatch(/critical: Freddie Mac.*Fannie Mae.*Lehman.*USD 722.0 bn/);
    expect(textOf(others.flat())).not.toMatch(/722[.,]0/);
    expect(annexStart(document)).toBeLessThanOrEqual(7);
    expect(briefing.profiles.map(({ firm }) => firm)).toEqual(['FMCC', 'FNMA', 'LEH']);

    const later = await composed(engine, ready('board', { profiles: 0 }), { asOf: '2008-09-12' });
    expect(textOf(later.document.sheets[0])).toMatch(/over the leverage limit[^.]*Lehman/);
  });

  it('names SVB in September 2022, with the caveat on unrealised losses', async () => {
    const engine = engineOn(importedWorkspace(shared('data/supervisory/y9c/bhcf2209.txt')));
    const { document } = await composed(engine, ready('board', { profiles: 0 }));
    expect(textOf(document.sheets[0])).toMatch(/critical[^.]*.*SVB FINANCIAL/);
    expect(textOf(document.sheets.slice(0, annexStart(document)).flat())).toMatch(
      /Unrealised losses show exposure/,
    );
  });
});
