import { createHash } from 'node:crypto';
import type { BatchContent } from '../series/batch.ts';
import { CRISIS } from '../series/documents.ts';
import { bankHistory } from './bank-history.ts';
import { SAMPLE_BANKS } from './banks.ts';
import { EPISODES, FAILURE_DAY, SAMPLE_SEED, sampleMarket } from './market.ts';
import { tradingSample } from './trading.ts';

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
  return {
    fileName: 'Built-in sample (synthetic)',
    sha256: series.reduce((hash, { values }) => hash.update(values), createHash('sha256')).digest('hex'),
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
      ...trading.entities,
    ],
    series,
    documents: [
      ...EPISODES.map(({ name, start, end }) => ({ kind: CRISIS.kind, name, body: { start, end } })),
      ...trading.documents,
    ],
  };
}
