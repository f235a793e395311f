import { describe, expect, it } from 'vitest';
import { missing } from '../../../app/bank/gap.ts';
import { Dataset } from '../../../app/series/dataset.ts';
import { callMethod } from '../../../app/service/api.ts';
import { silentJob } from '../../../app/service/job.ts';
import { engineOn, sampleWorkspace } from '../../support/engine.ts';
import { lines } from '../import/read.ts';

/** The calls that the window makes. */
function windowOn(path?) {
  const engine = engineOn(path, 1);
  const call = (name, input?) => callMethod(engine, name, input, silentJob());
  const stage = (files) =>
    call('stageFiles', {
      files: Object.entries(files).map(([name, text]) => ({ name, bytes: Buffer.from(text) })),
    });
  return {
    engine,
    call,
    preview: (files) => stage(files).then(() => call('previewImport', {})),
    add: (files, choices = {}) => stage(files).then(() => call('commitImport', { choices })),
    entities: () => engine.workspace.view().catalog.directory.entities,
    data: () => new Dataset(engine.workspace.view().catalog, Infinity),
  };
}

const FILING = lines(
  'RSSD9001,RSSD9999,RSSD9017,ID_LEI,BHCK2170',
  '10001,20191231,ALPHA CORP,SYNTHETIC0000000AA01,9000',
);
const PRICES = lines('date,AAA', '2020-01-02,5');

describe('importing through the service', () => {
  it('creates no workspace until the import, and keeps real figures out of the sample', async () => {
    const fresh = windowOn();
    expect(await fresh.preview({ 'prices.csv': PRICES })).toMatchObject({
      isNew: true,
      files: [{ status: 'ready' }],
    });
    await expect(fresh.add({ 'prices.csv': PRICES, 'data.csv': PRICES })).rejects.toThrow(
      'data.csv cannot be imported yet',
    );
    expect(fresh.engine.current).toBeUndefined();

    const sample = windowOn(sampleWorkspace());
    await sample.add({ 'prices.csv': PRICES });
    expect([sample.engine.workspace.name, sample.entities().length]).toEqual(['prices', 1]);
  });

  it('remembers a correction for the next file of that layout, and for no other', async () => {
    const { add, preview, call } = windowOn();
    const table = (date) => lines('date,AAA', `${date},5000`);
    await add(
      { 'F01 2019.csv': table('01/02/2019') },
      { 'F01 2019.csv': { measure: 'rwa', unit: 'thousands', dateOrder: 'dmy' } },
    );
    const { files } = await preview({
      'F01 2020.csv': table('01/02/2020'),
      'other.csv': table('01/02/2020'),
    });
    expect(files.map(({ status }) => status)).toEqual(['ready', 'blocked']);
    expect(files[0].tables[0].rows).toEqual([{ entity: 'AAA', date: '2020-02-01', rwa: 5 }]);
    const [{ kind, name }] = await call('rememberedMappings');
    await call('deleteDocument', { kind, name });
    expect((await preview({ 'F01 2020.csv': table('01/02/2020') })).files[0].status).toBe('blocked');
  });

  it('links and parts entities, but never by a name or by a number from another scheme', async () => {
    const { add, call, entities, data } = windowOn();
    await add({
      'a.csv': FILING,
      'prices.csv': PRICES,
      'b.csv': lines('PERMNO,date,COMNAM,RET', '10001,20200102,ALPHA CORP,0.01'),
    });
    expect(entities().map(({ key }) => key)).toEqual(['10001', 'AAA', 'permno-10001']);
    await call('linkEntities', { key: 'AAA', others: ['10001'] });
    expect([data().entity('AAA').name, data().latest('AAA', 'total_assets').value]).toEqual([
      // The unlinked bank of the same name makes it show its key.
      'ALPHA CORP (AAA)',
      9,
    ]);
    await call('unlinkEntity', { alias: '10001' });
    expect(data().latest('AAA', 'total_assets')).toBeUndefined();
  });

  it('joins filings by their LEI, and offers a link for a typed identifier', async () => {
    const { add, call, entities } = windowOn();
    await add({ 'a.csv': FILING, 'prices.csv': PRICES });
    await add({ 'b.csv': lines('lei,date,rwa', 'SYNTHETIC0000000AA01,2019Q4,4') });
    expect(entities()).toMatchObject([{ key: '10001', aliases: ['SYNTHETIC0000000AA01'] }, { key: 'AAA' }]);
    await call('editEntity', { key: 'AAA', identifiers: { rssd: '010001' } });
    expect((await call('dataOverview')).likelyLinks).toMatchObject([
      { first: { key: '10001' }, second: { key: 'AAA' } },
    ]);
  });

  it('converts another currency only once its rate is imported', async () => {
    const { add, call, data } = windowOn();
    await add({ 'a.csv': FILING, 'b.csv': lines('firm,date,Total assets (EUR m)', 'BBB,2019Q4,100') });
    await call('changeSettings', { currency: 'USD' });
    expect(missing(data(), 'BBB', 'total_assets').reason).toContain('import the exchange rate EURUSD');
    await add({ 'EURUSD=X.csv': lines('Date,Close', '2019-12-31,1.25') });
    expect(data().latest('BBB', 'total_assets').value).toBe(125);
    await add({
      'c.csv': lines('firm,date,Total assets (GBP m)', 'CCC,2019Q4,80'),
      'EURGBP=X.csv': lines('Date,Close', '2019-12-31,0.8'),
    });
    expect(data().latest('CCC', 'total_assets').value).toBeCloseTo(125, 9);
  });
});

describe('whole filings through the service', () => {
  it('joins loose schedules, and links a bank that another file knows by its certificate', async () => {
    const { add, preview, entities } = windowOn();
    const schedules = {
      'FFIEC CDR Call Bulk POR 06302021.txt': lines(
        'IDRSSD\tFDIC Certificate Number\tFinancial Institution Name',
        '1\t2\tALPHA',
        '2\t3\tBETA',
      ),
      'FFIEC CDR Call Schedule RC 06302021.txt': lines('IDRSSD\tRCON2170', '1\t9000', '2\t5000'),
    };
    expect((await preview(schedules)).files).toMatchObject([
      { status: 'ready', sources: Object.keys(schedules) },
    ]);
    await add(schedules);
    await add({ 'caps.csv': lines('cert,date,Market cap (USD m)', '2,2021-06-30,3') });
    expect(entities()).toMatchObject([
      { name: 'ALPHA', aliases: ['fdic-2'] },
      { name: 'BETA', aliases: [] },
    ]);
  });

  it("imports the filled-in templates, with a class of the user's own", async () => {
    const { add, call, data } = windowOn();
    const filled = async (name, row, more = '') => {
      const headings =
        `${new TextDecoder().decode((await call('template', { name })).bytes).trim()}${more}`.split(',');
      return lines(
        headings,
        headings.map((heading) => row[heading] ?? 1),
      );
    };
    const filing = {
      firm: 'AAA',
      date: '2021-06-30',
      currency: 'EUR',
      months: 6,
      total_assets: 90,
      total_liabilities: 89,
      net_income: -2,
      loans_cards: 0,
      loans_shipping: 7,
    };
    const text = await filled('filings', filing, ',loans_shipping');
    await add({
      'filings.csv': text,
      'outcomes.csv': await filled('outcomes', { firm: 'aaa', date: '2022-01-05', outcome: 'Merged' }),
    });
    expect([...data().measures].sort()).toEqual(text.split('\n')[0].split(',').slice(4).sort());
    expect(data().latest('AAA', 'net_income')).toMatchObject({ value: -2, months: 6 });
    expect(['loans_cards', 'loans_shipping'].map((measure) => data().latest('AAA', measure).value)).toEqual([
      0, 7,
    ]);
    expect(data().outcomeOf('AAA').kind).toBe('merged');
  });

  it('sets and clears a parent, and refuses a circle', async () => {
    const { add, call, entities } = windowOn();
    await add({ 'a.csv': FILING, 'prices.csv': PRICES });
    await call('editEntity', { key: '10001', parent: 'aaa' });
    expect(entities()[0].parent).toBe('AAA');
    await expect(call('editEntity', { key: 'AAA', parent: '10001' })).rejects.toThrow('own itself');
    await call('editEntity', { key: '10001', parent: '' });
    expect(entities()[0].parent).toBeUndefined();
  });
});
