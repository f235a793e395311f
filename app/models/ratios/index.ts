export { PROPERTY_GUIDANCE, RATIO_KEYS, RATIOS, type RatioKey } from './definitions.ts';
export { Filing, known, lastFiling, over } from './filing.ts';
export { FEWEST_PEERS, PeerGroup, peersByGroup, peersBySize } from './peers.ts';
export { overPropertyGuidance, profileOf, trendOf, type Profile } from './profile.ts';
