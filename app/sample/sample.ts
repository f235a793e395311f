import type { BatchContent } from '../series/batch.ts';
import { CRISIS } from '../series/documents.ts';
import { outcomeDocument } from '../series/outcomes.ts';
import { bankHistory } from './bank-history.ts';
import { SAMPLE_BANKS } from './banks.ts';
import { COMMUNITY_BANKS } from './community-banks.ts';
import { EPISODES, FAILURE_DAY, SAMPLE_SEED, sampleMarket } from './market.ts';
import { tradingSample } from './trading.ts';
import { wholeFilings } from './whole-filings.ts';
import { createHash } from 'node:crypto';

const INDEX = 'INDEX';

/** The built-in sample, generated from a seed. Every name and number in it is invented. */
export function sampleBatch(): BatchContent {
  const market = sampleMarket();
  const trading = tradingSample();
  let level = 1000;
  const series: BatchContent['series'] = [
    {
      entity: INDEX,
      measure: 'price',
      days: market.days,
      values: market.returns.map((r) => (level *= Math.exp(r))),
    },
    ...SAMPLE_BANKS.flatMap((bank) => bankHistory(bank, market)),
    ...trading.series,
  ];
  const { filings, outcomes } = wholeFilings(series);
  for (const { key, fate } of SAMPLE_BANKS)
    if (fate === 'fails') outcomes.push({ firm: key, day: FAILURE_DAY, kind: 'failed' });
  const columns = [...series, ...filings.flatMap(({ items }) => items)];
  return {
    fileName: 'Built-in sample (synthetic)',
    sha256: columns.reduce((hash, { values }) => hash.update(values), createHash('sha256')).digest('hex'),
    format: 'Synthetic sample',
    mapping: { seed: SAMPLE_SEED },
    synthetic: true,
    entities: [
      { key: INDEX, name: 'Synthetic market index', role: 'index' },
      ...SAMPLE_BANKS.map(({ key, name, group, fate }) => ({
        key,
        name,
        group,
        leftOn: fate === 'fails' ? FAILURE_DAY : undefined,
      })),
      ...COMMUNITY_BANKS,
      ...trading.entities,
    ],
    series,
    filings,
    documents: [
      ...EPISODES.map(({ name, start, end }) => ({ kind: CRISIS.kind, name, body: { start, end } })),
      ...trading.documents,
      ...outcomes.map(outcomeDocument),
    ],
  };
}
