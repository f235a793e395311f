import { z } from 'zod';

/** A kind of stored document, with the schema that its bodies obey. */
export interface DocumentKind<Body> {
  kind: string;
  schema: z.ZodType<Body>;
}

export function documentKind<Body>(kind: string, schema: z.ZodType<Body>): DocumentKind<Body> {
  return { kind, schema };
}

/** A named period, shaded on charts and offered as a scenario. Both ends are `Day`s. */
export const CRISIS = documentKind('crisis', z.object({ start: z.int(), end: z.int() }));

/** A historical event, as each asset's simple return in it. */
export const STRESS_EVENT = documentKind(
  'stress-event',
  z.object({ returns: z.record(z.string(), z.number()) }),
);

/** A trading book: each asset's weight (they sum to 1), or its amount in millions. */
export const BOOK = documentKind(
  'book',
  z.object({ basis: z.enum(['weights', 'amounts']), positions: z.record(z.string(), z.number()) }),
);

/** Rounded weights may miss 100% by this much, and are then scaled to it. */
const WEIGHT_TOLERANCE = 0.005 + 1e-12;

/** Whether positions that add up to `total` make a book that risk can be measured against. */
export function addsUp(basis: 'weights' | 'amounts', total: number): boolean {
  return basis === 'weights' ? Math.abs(total - 1) <= WEIGHT_TOLERANCE : total > 1e-9;
}

const share = z.number().min(0).max(1);

const scenario = z.object({
  /** A fall in the market index. A scenario has this or `replay`, not both. */
  marketFall: share.optional(),
  /** A period to replay, from the close on `start` to the close on `end`. Both are `Day`s. */
  replay: z.object({ start: z.int(), end: z.int() }).optional(),
  /** The share of assets lost by every bank that `losses` does not cover. */
  assetLoss: share.optional(),
  /** The share of assets lost, by bank or group. A bank's own entry wins over its group's. */
  losses: z.record(z.string(), share).optional(),
  rwaGrowth: z.number().min(-0.9).max(10).optional(),
});

export type Scenario = z.infer<typeof scenario>;

/** What befalls the banks. The losses from its market part and its asset part add up. */
export const SCENARIO = documentKind('scenario', scenario);

/** The user's choices for the whole workspace, stored under the name `SETTINGS_NAME`. */
export const SETTINGS = documentKind(
  'settings',
  z.object({ market: z.string().optional(), currency: z.string().optional() }),
);
export const SETTINGS_NAME = 'workspace';
