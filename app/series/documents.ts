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

/** The user's choices for the whole workspace, stored under the name `SETTINGS_NAME`. */
export const SETTINGS = documentKind(
  'settings',
  z.object({ market: z.string().optional(), currency: z.string().optional() }),
);
export const SETTINGS_NAME = 'workspace';
