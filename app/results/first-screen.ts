/** The history on the Overview. With more listed firms than `mostUnasked`, it takes too long to start unasked. */
export const OVERVIEW_HISTORY = {
  analysis: 'srisk-history',
  options: { frequency: 'quarter', from: null },
  mostUnasked: 80,
} as const;
