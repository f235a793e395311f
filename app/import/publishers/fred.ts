import type { EntityFacts } from '../../series/batch.ts';
import { isMeasure } from '../../series/measures.ts';
import { compact } from '../cells/text.ts';
import { textAt } from '../files/sheet.ts';
import { measureOfTable } from '../layout/context.ts';
import { columnKinds } from '../layout/header.ts';
import { isIndexName, quotedMeasure } from '../layout/known-series.ts';
import { meaningOf, type Meaning } from '../layout/labels.ts';
import type { Publisher, ValueColumn } from '../layout/layout.ts';

/** Sectors of the Financial Accounts of the United States (Z.1). */
const SECTORS: Record<string, string> = {
  '66': 'US broker-dealers',
  '70': 'US private depository institutions',
  '73': 'US holding companies',
  '76': 'US-chartered depository institutions',
  '61': 'US finance companies',
  '54': 'US life insurers',
};

/** FRED's two-letter codes in exchange rates: DEXUSEU is dollars to the euro. */
const CURRENCIES: Record<string, string> = {
  US: 'USD',
  EU: 'EUR',
  UK: 'GBP',
  JP: 'JPY',
  SZ: 'CHF',
  CA: 'CAD',
  AL: 'AUD',
  NZ: 'NZD',
  CH: 'CNY',
  HK: 'HKD',
  SD: 'SEK',
  NO: 'NOK',
  DN: 'DKK',
  KO: 'KRW',
  IN: 'INR',
  BZ: 'BRL',
  MX: 'MXN',
  SI: 'SGD',
  SF: 'ZAR',
};

function knownSeries(id: string): { entity: string; meaning: Meaning } | undefined {
  const [, sector, side] = /^BOGZ1[FL][LM](\d\d)4(09|19)0005[QA]$/.exec(id) ?? [];
  if (sector)
    return {
      entity: SECTORS[sector] ?? `US sector ${sector}`,
      meaning: {
        measure: side === '09' ? 'total_assets' : 'total_liabilities',
        unit: 'millions',
        currency: 'USD',
      },
    };
  const [, quote, base] = (/^D?EX(\w\w)(\w\w)$/.exec(id) ?? []).map((code) => CURRENCIES[code]);
  if (quote && base) return { entity: base + quote, meaning: { measure: 'fx_rate' } };
  if (quotedMeasure(id) === 'implied_volatility')
    return { entity: id, meaning: { measure: 'implied_volatility', unit: 'percent' } };
  return isIndexName(id) || /^WILL|^BAML\w+TRIV$/.test(id)
    ? { entity: id, meaning: { measure: 'price' } }
    : undefined;
}

/** Downloads from FRED, of the Federal Reserve Bank of St. Louis. Its series are never single firms. */
export const fred: Publisher = (source) => {
  const { sheet, header, fileStem, log } = source;
  if (!header) return undefined;
  const { labels, firstRow, dateColumn } = header;
  const columns = columnKinds(sheet, header).flatMap((kind, column) =>
    kind === 'text' || column === dateColumn || !labels[column] ? [] : [column],
  );
  // Older downloads head their one column VALUE, and give the id in the file's name.
  const ids = columns.map((column) =>
    (labels[column] === 'VALUE' ? fileStem : textAt(labels, column)).toUpperCase(),
  );
  const isFred =
    compact(labels[dateColumn] ?? '') === 'observationdate' ||
    ids.every(
      (id) =>
        /^(BOGZ1|DEX\w{4}$|WILL\w{4}|BAML|VIXCLS)/.test(id) ||
        (labels[dateColumn] === 'DATE' && id === fileStem && /^[A-Z\d]{6,}$|^[A-Z]+\d+$/.test(id)),
    );
  if (!isFred || ids.length === 0 || !ids.every((id) => /^[A-Z][A-Z\d_]+$/.test(id) && !meaningOf(id)))
    return undefined;
  const entities: EntityFacts[] = [];
  const unknown = ids.filter((id) => !knownSeries(id));
  // Beside series that are known, a choice of measure is about the others, and without one they are left out.
  const isMixed = unknown.length > 0 && unknown.length < ids.length;
  const values = ids.flatMap((id, index): ValueColumn[] => {
    const known = knownSeries(id);
    const use = log.useOf('columns', textAt(labels, columns[index]));
    let measure = use && isMeasure(use) ? use : known?.meaning.measure;
    if (isMixed) measure ??= log.settle('measure', {});
    else if (!use) measure = known ? log.settle('measure', { stated: measure }) : measureOfTable(source, []);
    if (!measure && isMixed) log.note(`${id} was left out, as Plimsoll does not know what it measures.`);
    const entity = known?.entity ?? id;
    // The series stays findable under FRED's own id.
    if (entity !== id && !log.chosen.entity) entities.push({ key: id, sameAs: entity });
    if (isIndexName(entity)) entities.push({ key: entity, role: 'index' });
    return measure ? [{ column: columns[index], entity, meaning: { ...known?.meaning, measure } }] : [];
  });
  return {
    format: 'FRED',
    sheet,
    labels,
    firstRow,
    date: { column: dateColumn },
    values,
    entities,
    role: 'series',
    datesStartPeriods: true,
  };
};
