import { monthEnd, partsOf, type Day } from '../../series/dates.ts';
import { endOfYearSpan } from '../cells/dates.ts';
import { YEAR_ENDS } from '../choices.ts';
import { quoted, textAt, type Cell } from '../files/sheet.ts';
import type { ImportLog } from '../import-log.ts';
import type { Layout } from '../layout/layout.ts';
import type { Qualifiers } from '../layout/qualifiers.ts';

/** The country whose banks all close their books in March, where the units show it. */
function marchCountry({ stated = {}, values }: Layout, log: ImportLog): 'Indian' | 'Japanese' | undefined {
  const all: Qualifiers[] = [
    log.chosen,
    stated,
    ...values.flatMap(({ meaning }) => (typeof meaning === 'object' ? [meaning] : [])),
  ].map(({ unit, currency }) => ({ unit, currency }));
  if (
    all.some(
      ({ currency, unit }) => currency === 'INR' || (!currency && (unit === 'crores' || unit === 'lakhs')),
    )
  )
    return 'Indian';
  return all.some(({ currency }) => currency === 'JPY') ? 'Japanese' : undefined;
}

/** Moves fiscal years and their quarters, which were read as calendar ones, to the months in which they end. */
export function toFiscalEnds(days: Map<Cell, Day>, layout: Layout, log: ImportLog): void {
  const cells = [...days.keys()];
  const heading = 'column' in layout.date ? textAt(layout.labels, layout.date.column) : '';
  const country = marchCountry(layout, log);
  const { yearEnd: statedEnd } = layout.stated ?? {};
  const isFiscalColumn = /fiscal|financial.?year|^fy|年度/i.test(heading) || !!log.chosen.yearEnd;
  const spans = cells.filter(endOfYearSpan);
  // Alone, 2011-12 may be December. Among other months, it is.
  const areSpans =
    spans.length === cells.length &&
    (spans.length > 1 ||
      isFiscalColumn ||
      !!country ||
      /year/i.test(heading) ||
      !/^\d{4}.(0\d|1[012])$/.test(String(spans[0])));
  const isSpan = (cell: Cell): boolean =>
    !!endOfYearSpan(cell) && (areSpans || !/^\d{4}.(0[1-9]|1[012])$/.test(String(cell)));
  const fiscal = cells.filter(
    (cell) =>
      isSpan(cell) ||
      /fy|年度/i.test(String(cell)) ||
      (/^\d{4}$/.test(String(cell)) && (isFiscalColumn || !!statedEnd || country === 'Indian')) ||
      (isFiscalColumn && /q[1-4]/i.test(String(cell))),
  );
  if (fiscal.length === 0) return;
  const example = quoted(fiscal[0]);
  const yearEnd = Number(
    log.settle('yearEnd', {
      stated: statedEnd ? YEAR_ENDS[statedEnd - 1] : undefined,
      guess: country
        ? ['3', `${example} is a fiscal year, and ${country} banks end theirs in March`]
        : [
            fiscal.some(isSpan) ? undefined : '12',
            `${example} is a fiscal period, and the file does not say when its year ends`,
          ],
      ask: ['3', `has fiscal years such as ${example}, and does not say in which month they end`],
    }),
  );
  for (const cell of fiscal) {
    const { year, month } = isSpan(cell)
      ? { year: endOfYearSpan(cell) ?? 0, month: 12 }
      : partsOf(days.get(cell) ?? 0);
    const isNamedByStart = country === 'Japanese' && !isSpan(cell) && yearEnd < 12 && !statedEnd;
    if (isNamedByStart)
      log.note('A Japanese fiscal year is taken to start in the year that names it: FY2023 ends in 2024.');
    days.set(cell, monthEnd(year + Number(isNamedByStart), month + yearEnd - 12));
  }
}
