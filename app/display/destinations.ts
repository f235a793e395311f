/** The screens, in the order of the sidebar and of the View menu. */
export const DESTINATIONS = [
  { screen: 'overview', label: 'Overview' },
  { screen: 'institutions', label: 'Institutions' },
  { screen: 'systemic-risk', label: 'Systemic risk' },
  { screen: 'leverage', label: 'Leverage' },
  { screen: 'stress', label: 'Stress tests' },
  { screen: 'policy-lab', label: 'Policy lab' },
  { screen: 'briefings', label: 'Briefings' },
  { screen: 'data', label: 'Data' },
] as const;

export type Destination = (typeof DESTINATIONS)[number]['screen'];
