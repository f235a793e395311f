import type { Bank } from '../../bank/bank.ts';
import type { Warning, Watchlist } from './watchlist.ts';

export type Change = 'entered' | 'worse' | 'same' | 'better' | 'cleared' | 'not assessed';

const LEVEL = { critical: 2, watch: 1 };
const levelOf = (warning: Warning | undefined): number => (warning?.tier ? LEVEL[warning.tier] : 0);

/** Null for a bank that is on neither list. */
function changeOf(now: Warning, before: Warning | undefined): Change | null {
  const [level, earlier] = [levelOf(now), levelOf(before)];
  if (level === 0) return earlier === 0 ? null : now.gap ? 'not assessed' : 'cleared';
  if (earlier === 0) return 'entered';
  return level === earlier ? 'same' : level > earlier ? 'worse' : 'better';
}

/** Two watchlists side by side. */
export class Comparison {
  readonly now: Watchlist;
  readonly earlier: Watchlist;
  /** False if no bank was assessed on the earlier day, when nothing can be said to have changed. */
  readonly exists: boolean;
  readonly #before: Map<string, Warning>;
  readonly #onEither: Warning[];

  constructor(now: Watchlist, earlier: Watchlist) {
    this.now = now;
    this.earlier = earlier;
    this.exists = earlier.warnings.some(({ gap }) => !gap);
    this.#before = new Map(earlier.warnings.map((warning) => [warning.entity.key, warning]));
    this.#onEither = now.warnings.filter((warning) => this.change(warning));
  }

  before({ key }: { key: string }): Warning | undefined {
    return this.#before.get(key);
  }

  change(warning: Warning): Change | null {
    return this.exists ? changeOf(warning, this.before(warning.entity)) : null;
  }

  having(...changes: Change[]): Warning[] {
    return this.#onEither.filter((warning) => changes.some((change) => change === this.change(warning)));
  }

  /** Those that have failed, merged or gone since the earlier day. */
  get departed(): Bank[] {
    return this.now.departed.filter((bank) => this.#before.has(bank.key));
  }
}
