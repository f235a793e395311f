import { expect, it } from 'vitest';
import { exportRun } from '../../../app/report/export.ts';
import { callMethod } from '../../../app/service/api.ts';
import { silentJob } from '../../../app/service/job.ts';
import { analyse, engineOn } from '../../support/engine.ts';

const MARK = Buffer.from([0xef, 0xbb, 0xbf]);

it('starts a run’s CSV with a byte-order mark on request, and no other format', async () => {
  const { run } = await analyse(engineOn(), 'leverage-calculator');
  const plain = await exportRun(run, 'csv');
  expect(plain[0]).toBeLessThan(0x80);
  expect(await exportRun(run, 'csv', undefined, { bom: true })).toEqual(Buffer.concat([MARK, plain]));
  expect(await exportRun(run, 'json', undefined, { bom: true })).toEqual(await exportRun(run, 'json'));
});

it('always starts a grid’s CSV with one', async () => {
  const columns = [{ key: 'name', label: 'Name', format: 'text' }];
  const grid = {
    name: 'banks',
    format: 'csv',
    columns,
    rows: [{ name: 'Société' }],
    currency: null,
    names: {},
  };
  const { bytes } = await callMethod(engineOn(), 'exportGrid', grid, silentJob());
  expect(bytes).toEqual(Buffer.concat([MARK, Buffer.from('name\nSociété\n')]));
});
