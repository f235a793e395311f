import type { Sheet } from '../files/sheet.ts';
import { datedHeadings } from '../layout/dated-headings.ts';
import type { Publisher } from '../layout/layout.ts';
import { bloomberg } from './bloomberg.ts';
import { compustat } from './compustat.ts';
import { crsp } from './crsp.ts';
import { datastream } from './datastream.ts';
import { ebaExposures } from './eba-exposures.ts';
import { eba } from './eba.ts';
import { ecbRates } from './ecb-rates.ts';
import { fdic } from './fdic.ts';
import { fred } from './fred.ts';
import { french } from './french.ts';
import { quoteSite } from './quote-sites.ts';
import { ecbPortal, sdmx } from './sdmx.ts';
import { apra, ifData, secFacts } from './statements.ts';
import { systemicRisk } from './systemic-risk.ts';

const PUBLISHERS = [
  eba,
  ebaExposures,
  fdic,
  sdmx,
  ecbPortal,
  compustat,
  crsp,
  fred,
  french,
  datastream,
  bloomberg,
  quoteSite,
  ecbRates,
  secFacts,
  apra,
  ifData,
  datedHeadings,
];

/** The publishers to try on each sheet of a file, in order. */
export function publishersFor(sheets: Sheet[]): Publisher[] {
  const workbook = systemicRisk(sheets);
  return workbook ? [workbook] : PUBLISHERS;
}
