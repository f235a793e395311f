import { missing } from '../../bank/gap.ts';
import { dataProblem, usageProblem } from '../../errors.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Entity } from '../../series/entities.ts';
import { horizonOf, type Asset } from './asset-returns.ts';

/** Beyond this, a frontier is slow to trace and a worst case cannot be proven. */
export const MOST_ASSETS = 30;

function asAsset(data: Dataset, entity: Entity | undefined): Asset | undefined {
  const quotes = entity && data.quotes(entity.key);
  return quotes && { key: entity.key, name: entity.name, quotes };
}

export function assetNamed(data: Dataset, name: string): Asset {
  const entity = data.entity(name);
  if (!entity)
    throw usageProblem(
      `There is no asset "${name}" in the workspace: check the name, or import its returns.`,
    );
  const asset = asAsset(data, entity);
  if (!asset)
    throw dataProblem(`${entity.name} cannot be held. ${missing(data, entity.key, 'return').reason}`);
  return asset;
}

/** In the workspace's order, so that the order in which they were named changes nothing. */
export function inOrder(data: Dataset, assets: readonly Asset[]): Asset[] {
  const byKey = new Map(assets.map((asset) => [asset.key, asset]));
  return data.entities.flatMap(({ key }) => byKey.get(key) ?? []);
}

/**
 * The assets that events and books name, with any others of the same frequency that are neither
 * banks nor the market. Those others matter: an event that forgot one must be noticed.
 */
export function defaultAssets(data: Dataset, mentioned: readonly string[]): Asset[] {
  const named = [...new Set(mentioned)].flatMap((name) => asAsset(data, data.entity(name)) ?? []);
  const horizons = new Set(named.map(({ quotes }) => horizonOf(quotes)));
  const isBank = ({ key }: Entity): boolean =>
    !!(data.latest(key, 'market_cap') ?? data.latest(key, 'total_assets'));
  const others = data.entities
    .filter((entity) => entity.role !== 'index' && entity !== data.market && !isBank(entity))
    .flatMap((entity) => asAsset(data, entity) ?? [])
    .filter(({ quotes }) => horizons.size === 0 || horizons.has(horizonOf(quotes)));
  return inOrder(data, named.length && others.length > MOST_ASSETS ? named : [...named, ...others]);
}

/** Values by asset key, from values by any name that the workspace knows; unknown names stay as they are. */
export function byAssetKey(data: Dataset, values: Record<string, number>): Map<string, number> {
  return new Map(Object.entries(values).map(([name, value]) => [data.entity(name)?.key ?? name, value]));
}
