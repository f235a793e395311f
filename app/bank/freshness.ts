/** Ages in days. A stale input is used and flagged; one that is too old is not used. */
export const FRESHNESS = {
  market: { stale: 7, tooOld: 45 },
  /** Market capitalisations may come only quarterly. */
  marketCap: { stale: 7, tooOld: 100 },
  /** Counted to the last day whose filings are known: the as-of date less the publication lag. */
  balanceSheet: { stale: 190, tooOld: 550 },
} as const;

/** The days that large firms take to publish a balance sheet. */
export const PUBLICATION_DAYS = 45;
