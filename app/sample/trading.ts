import type { BatchContent } from '../series/batch.ts';

/** The sample's asset classes, stress events, books and scenarios. */
export function tradingSample(): Pick<BatchContent, 'entities' | 'series' | 'documents'> {
  return { entities: [], series: [], documents: [] };
}
