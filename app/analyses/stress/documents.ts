import { z } from 'zod';
import { documentKind } from '../../series/documents.ts';

const share = z.number().min(0).max(1);

const schema = z.object({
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

export type Scenario = z.infer<typeof schema>;

/** What befalls the banks. The losses from its market part and its asset part add up. */
export const SCENARIO = documentKind('scenario', schema);
