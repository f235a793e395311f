import type { Filing } from './batch.ts';
import type { Measure } from './measures.ts';
import { brokenIdentities } from './quality-identities.ts';
import { findingName, type QualityFinding } from './quality.ts';

/** The identities that filings break, oldest filing first. Read by column, since a series for each value would be slow. */
export function filingFindings(filings: Filing[]): QualityFinding[] {
  const findings = new Map<string, QualityFinding>();
  for (const { day, firms, items } of filings) {
    const columns = new Map<Measure, Float64Array>();
    // A measure's estimates are an item of their own.
    for (const { measure, values } of items) {
      const other = columns.get(measure);
      columns.set(measure, other?.map((value, at) => (Number.isNaN(value) ? values[at] : value)) ?? values);
    }
    firms.forEach((entity, at) => {
      for (const broken of brokenIdentities((measure) => columns.get(measure)?.[at] ?? NaN)) {
        const found: QualityFinding = { ...broken, entity, day, days: [], count: 0 };
        const first = findings.get(findingName(found)) ?? found;
        first.count = first.days.push(day);
        findings.set(findingName(found), first);
      }
    });
  }
  return [...findings.values()];
}
