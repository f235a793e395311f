import { FRESHNESS } from '../../bank/freshness.ts';
import { SUMMARY_OPTIONS } from '../../exhibits/summary-options.ts';
import { MODEL_OPTIONS, WARNING_THRESHOLDS } from '../../models/early-warning/index.ts';
import { defineOptions, type Options } from '../../results/options.ts';

const RATIO = { kind: 'number', default: null, min: 0, unit: 'fraction' } as const;
const AGE = { kind: 'number', min: 1, max: 3650, integer: true, unit: 'days', advanced: true } as const;

export const OPTIONS = defineOptions({
  ...WARNING_THRESHOLDS,
  watch_shortfall: {
    ...RATIO,
    max: 100,
    advanced: true,
    label: 'Shortfall above',
    help: 'If set, also watch a firm whose SRISK is over this share of its market value.',
  },
  watch_leverage: {
    ...RATIO,
    max: 100,
    label: 'Leverage above',
    help: 'If set, also watch a firm whose leverage is over this share of its risk-based limit.',
  },
  watch_cet1: {
    ...RATIO,
    max: 1,
    label: 'CET1 ratio at or below',
    help: 'If set, this line takes the place of the top of the conservation buffer.',
  },
  watch_filing_age: {
    ...AGE,
    default: FRESHNESS.balanceSheet.stale,
    label: 'Balance sheet older than',
    help: 'Counted back from the as-of date, less the publication lag.',
  },
  watch_price_age: {
    ...AGE,
    default: FRESHNESS.market.stale,
    label: 'Share price older than',
    help: 'For firms that have not left the market.',
  },
  ...MODEL_OPTIONS,
  ...SUMMARY_OPTIONS,
});
export type OverviewOptions = Options<typeof OPTIONS>;
