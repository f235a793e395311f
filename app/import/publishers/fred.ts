import type { EntityFacts } from '../../series/batch.ts';
import { compact } from '../cells/text.ts';
import { textAt } from '../files/sheet.ts';
import { measureOfTable } from '../layout/context.ts';
import { isIndexName, quotedMeasure } from '../layout/known-series.ts';
import type { Meaning } from '../layout/labels.ts';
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
  const { sheet, header, fileStem, ledger } = source;
  if (!header || header.dateColumn !== 0) return undefined;
  const ids = header.labels.slice(1).map(String).filter(Boolean);
  const bare = ids.length === 1 && ids[0] === 'VALUE' && /^[A-Z\d]{5,}$/.test(fileStem) ? [fileStem] : ids;
  const isFred =
    compact(header.labels[0] ?? '') === 'observationdate' ||
    (textAt(header.labels, 0) === 'DATE' && bare.every((id) => id === fileStem && id.length > 5)) ||
    bare.every((id) => /^(BOGZ1|DEX|WILL|BAML|VIXCLS)/i.test(id));
  if (
    !isFred ||
    bare.length === 0 ||
    !bare.every((id) => /^[A-Z][A-Z\d_]+$/.test(id) || knownSeries(id.toUpperCase()))
  )
    return undefined;
  const entities: EntityFacts[] = [];
  const values = bare.flatMap((id, index): ValueColumn[] => {
    const known = knownSeries(id.toUpperCase());
    const measure = known
      ? ledger.settle('measure', { stated: known.meaning.measure })
      : measureOfTable(source, []);
    const entity = known?.entity ?? id;
    // The series stays findable under FRED's own id.
    if (entity !== id && !ledger.chosen.entity) entities.push({ key: id, sameAs: entity });
    if (isIndexName(entity)) entities.push({ key: entity, role: 'index' });
    return measure
      ? [{ column: header.labels.indexOf(ids[index]), entity, meaning: { ...known?.meaning, measure } }]
      : [];
  });
  return {
    format: 'FRED',
    sheet,
    labels: header.labels,
    firstRow: header.firstRow,
    date: { column: 0 },
    values,
    entities,
    role: 'series',
    datesStartPeriods: true,
  };
};
