import { median } from '../../math/statistics.ts';
import { indexAsOf } from '../../series/series.ts';
import type { RatioKey } from './definitions.ts';
import type { Profile } from './profile.ts';

/** Upper limits of total assets, in millions, in the manner of the Uniform Bank Performance Report. */
const SIZE_LIMITS = [100, 300, 1000, 3000, 10_000, 100_000, Infinity];
/** A percentile among fewer says nothing. */
export const FEWEST_PEERS = 5;

/** Banks that are compared with each other. */
export class PeerGroup {
  readonly members: readonly Profile[];
  /** For a group by size: total assets from the first up to the second, in millions. */
  readonly sizes: [number, number] | undefined;
  readonly #sorted = new Map<RatioKey, Float64Array>();

  constructor(members: readonly Profile[], sizes?: [number, number]) {
    this.members = members;
    this.sizes = sizes;
  }

  /** The share of peers with a lower value, counting a tie as half. */
  percentile(key: RatioKey, value: number | null): number | null {
    const sorted = this.#values(key);
    if (value === null || sorted.length < FEWEST_PEERS) return null;
    const upTo = indexAsOf(sorted, value) + 1;
    const below = indexAsOf(sorted, value - Math.abs(value) * 1e-15 - Number.MIN_VALUE) + 1;
    return (below + upTo) / 2 / sorted.length;
  }

  median(key: RatioKey): number | null {
    const sorted = this.#values(key);
    return sorted.length ? median(sorted) : null;
  }

  #values(key: RatioKey): Float64Array {
    let sorted = this.#sorted.get(key);
    if (!sorted) {
      const values = this.members.map((member) => member.values[key]).filter((value) => value !== null);
      this.#sorted.set(key, (sorted = Float64Array.from(values).sort()));
    }
    return sorted;
  }
}

/** A band with too few banks joins the next larger one; the largest joins the one below. */
export function peersBySize(profiles: readonly Profile[]): PeerGroup[] {
  const sizes = profiles.map(({ filing }) => filing.item('total_assets'));
  const within = (from: number, to: number): Profile[] =>
    profiles.filter((_, at) => sizes[at] >= from && sizes[at] < to);
  const groups: PeerGroup[] = [];
  let from = 0;
  for (const to of SIZE_LIMITS) {
    const members = within(from, to);
    if (to < Infinity && Math.min(members.length, within(to, Infinity).length) < FEWEST_PEERS) continue;
    groups.push(new PeerGroup(members, [from, to]));
    from = to;
  }
  groups.push(new PeerGroup(profiles.filter((_, at) => !(sizes[at] >= 0))));
  return groups.filter(({ members }) => members.length);
}

export function peersByGroup(profiles: readonly Profile[]): PeerGroup[] {
  const groupOf = ({ bank }: Profile): string | undefined => bank.entity.group;
  return [...new Set(profiles.map(groupOf))].map(
    (group) => new PeerGroup(profiles.filter((profile) => groupOf(profile) === group)),
  );
}
