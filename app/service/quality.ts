import type { Table } from '../results/result.ts';
import type { Catalog } from '../series/catalog.ts';
import { isoDate } from '../series/dates.ts';
import { FINDING_KINDS } from '../series/quality-case.ts';
import { qualityFindings, type QualityFinding } from '../series/quality.ts';
import { ENTITY, MEASURE_COLUMN, text } from './import-tables.ts';

export function findingsTable(findings: QualityFinding[]): Table {
  return {
    name: 'quality',
    title: 'Quality findings',
    note: 'Each row gives the first case in its series. Minority interests can explain an unbalanced sheet. A finding changes no value: import a corrected file to revise one.',
    columns: [
      ENTITY,
      MEASURE_COLUMN,
      text('finding', 'Finding'),
      { key: 'date', label: 'Date', format: 'date' },
      { key: 'cases', label: 'Cases', format: 'integer', detail: true },
      text('detail', 'Detail'),
    ],
    rows: findings.map(({ entity, measure, kind, day, count, text: detail }) => ({
      entity,
      measure,
      finding: FINDING_KINDS[kind],
      date: isoDate(day),
      cases: count,
      detail,
    })),
  };
}

export function qualityTable(catalog: Catalog): Table {
  const conflicts = [...catalog.conflicts.values()].flat();
  return findingsTable(qualityFindings((measure) => catalog.measure(measure), conflicts));
}
