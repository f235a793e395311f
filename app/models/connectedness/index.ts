export { absorbingFactors, TURBULENT_DAYS } from './comovement.ts';
export type { ByChance } from './estimate.ts';
export { byChance, networkOn, receiversOf, sourcesOf, type ConnectedFirm, type Network } from './network.ts';
export { CONNECTEDNESS_OPTIONS, type ConnectednessOptions } from './options.ts';
