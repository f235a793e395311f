import { expect, it } from 'vitest';
import { THRESHOLDS_DOCUMENT } from '../../../app/results/saved-thresholds.ts';
import { saveDocument } from '../../../db/edits.ts';
import { analyse } from '../../support/engine.ts';
import { filing, usBanks } from '../analyses/early-warning/banks.ts';

function engineWith(body) {
  // Its marked leverage is 5%.
  const engine = usBanks([filing('BONDS', { htm_fair_value: 150 })]);
  saveDocument(engine.workspace.db, { ...THRESHOLDS_DOCUMENT, body });
  return engine;
}

it('uses the saved thresholds wherever a run gives no others', async () => {
  const engine = engineWith({ watch_marked: 0.06, watch_filing_age: 100 });
  for (const name of ['overview', 'early-warning'])
    expect((await analyse(engine, name)).rows[0].tier).toBe('watch');
  expect((await analyse(engine, 'institution')).findings[0].text).toMatch(/is on watch/);
  expect((await analyse(engine, 'overview', { watch_marked: 0.04 })).rows).toEqual([]);
});

it('takes the choices that the first release saved, but not its defaults', async () => {
  const engine = engineWith({ watchShortfall: 0, watchLeverage: 0.8, watchCet1: 0.07 });
  expect((await analyse(engine, 'overview')).run.options).toMatchObject({
    watch_shortfall: null,
    watch_leverage: 0.8,
    watch_cet1: null,
  });
});
