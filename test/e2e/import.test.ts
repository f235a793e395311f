import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { analystFiles } from '../app/import/analyst-files.ts';
import { lines } from '../app/import/read.ts';
import { CHROMIUM, goTo, openWorkstation, pickFiles, settledResult } from '../support/browser.ts';
import { dated, workspaceWith } from '../support/engine.ts';
import { scratch } from '../support/scratch.ts';

const button = (page, name) => page.getByRole('button', { name, exact: true });

function drop(page, files) {
  return page.evaluate((own) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(own)) dataTransfer.items.add(new File([text], name));
    window.dispatchEvent(new DragEvent('drop', { dataTransfer }));
  }, files);
}

describe.skipIf(!CHROMIUM)('the Data screen', () => {
  it('takes three dropped files, and one answer, to a ranking', async () => {
    const { page, engine, faults, close } = await openWorkstation();
    const { files, banks } = analystFiles();
    const { 'Verbindlichkeiten.csv': liabilities, ...named } = files;
    await goTo(page, 'Data');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      button(page, 'Save trading-book.csv').click(),
    ]);
    expect(readFileSync(await download.path(), 'utf8')).toBe('\uFEFFasset,weight\r\n');

    await drop(page, { ...named, 'F01.csv': liabilities });
    await page.getByText('This file does not say what its numbers measure.').waitFor();
    expect([await button(page, 'Import 3 files').isDisabled(), engine.current]).toEqual([true, undefined]);
    await page.getByLabel('Measure', { exact: true }).selectOption('Total liabilities');
    await button(page, 'Import 3 files').click();
    await page.getByText('Number of values, by entity and measure').waitFor();
    expect(await page.getByLabel('Market index').inputValue()).toBe('INDEX');

    await goTo(page, 'Systemic risk');
    await settledResult(page);
    await page.getByRole('gridcell', { name: banks[0], exact: true }).first().waitFor();
    expect(faults).toEqual([]);
    await close();
  });

  it('takes a dropped folder of schedules as one import', async () => {
    const folder = scratch('quarter');
    mkdirSync(folder);
    for (const [code, item] of Object.entries({ RC: 'RCON2170', RI: 'RIAD4340' }))
      writeFileSync(
        join(folder, `FFIEC CDR Call Schedule ${code} 06302021.txt`),
        lines(`IDRSSD\t${item}`, '1\t90'),
      );
    const { page, engine, faults, close } = await openWorkstation();
    await goTo(page, 'Data');
    // Only the browser itself can drag a folder.
    const session = await page.context().newCDPSession(page);
    const data = { items: [], files: [folder], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await session.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
    await button(page, 'Import 1 file').click();
    await page.getByText('Number of values, by entity and measure').waitFor();
    expect([engine.workspace.view().catalog.measures, faults]).toEqual([['total_assets', 'net_income'], []]);
    await close();
  });

  it('skips a bad cell, links and renames a firm, and undoes the import', async () => {
    const path = workspaceWith({ series: [dated('AAA', 'price', { '2020-01-02': 5 })] });
    const { page, engine, faults, close } = await openWorkstation(path);
    const catalog = () => engine.workspace.view().catalog;
    await goTo(page, 'Data');
    await pickFiles(page, button(page, 'Import files…'), [
      scratch('filing.csv', lines('rssd,date,rwa', '77,2019Q3,oops', '77,2019Q4,40')),
    ]);
    await page.getByRole('gridcell', { name: 'row 2, column C' }).waitFor();
    await page.getByLabel('Skip the cells and rows that cannot be read').check();
    await button(page, 'Import 1 file').click();

    await page.getByRole('tab', { name: 'Names and links' }).click();
    await button(page, 'Edit or link').first().click();
    await page.getByRole('dialog').getByLabel('Name', { exact: true }).fill('<b>Alpha</b>');
    await page.getByLabel('The same institution as').selectOption('77');
    await button(page, 'Save').click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    await page.getByRole('gridcell', { name: '<b>Alpha</b>' }).waitFor();
    expect([...catalog().measure('rwa').get('AAA').values]).toEqual([40]);

    await goTo(page, 'Data', 'Imports');
    await button(page, 'Details and undo').first().click();
    await page.getByRole('dialog').getByText('"oops" is not a number').waitFor();
    await button(page, 'Undo this import').click();
    await page.getByRole('gridcell', { name: 'Undone' }).waitFor();
    expect([catalog().measure('rwa').size, faults]).toEqual([0, []]);
    await close();
  });
});
