import { z } from 'zod';
import type { StoredDocument } from './batch.ts';
import { documentKind } from './documents.ts';
import type { Directory, Entity } from './entities.ts';

/** Worst first. */
export const OUTCOME_KINDS = { failed: 'Failed', rescued: 'Rescued', merged: 'Merged' } as const;

const outcome = z.object({
  /** An entity's key; or with `scheme`, its identifier. The firm need not be in the workspace. */
  firm: z.string(),
  scheme: z.string().optional(),
  /** As the list gives it. It is shown, and never matched. */
  firmName: z.string().optional(),
  day: z.int(),
  kind: z.enum(['failed', 'rescued', 'merged']),
});

/** What became of a firm. */
export type FirmOutcome = z.infer<typeof outcome>;

export const OUTCOME = documentKind('outcome', outcome);

/** Named without its date, so that a later file can correct that. */
export function outcomeDocument(body: FirmOutcome): StoredDocument {
  return { kind: OUTCOME.kind, name: [body.scheme, body.firm, body.kind].filter(Boolean).join(' '), body };
}

/** Each outcome, oldest first, with the entities that it befell. Lists and filings may come in any order. */
export function matchOutcomes(
  outcomes: FirmOutcome[],
  { entities, byKey }: Directory,
): { outcome: FirmOutcome; entities: Entity[] }[] {
  if (outcomes.length === 0) return [];
  const holders = new Map<string, Entity[]>();
  const hold = (code: string, entity: Entity): unknown =>
    holders.set(code, [...new Set([...(holders.get(code) ?? []), entity])]);
  for (const entity of entities)
    for (const code of Object.entries(entity.identifiers)) hold(code.join(' '), entity);
  for (const [key, entity] of byKey) hold(`key ${key.toLowerCase()}`, entity);
  const firmsOf = ({ firm, scheme }: FirmOutcome): Entity[] => {
    const keyed = byKey.get(firm);
    if (!scheme) return keyed ? [keyed] : (holders.get(`key ${firm.toLowerCase()}`) ?? []);
    // A bare number could belong to any scheme, but a ticker or an LEI is its own key.
    return holders.get(`${scheme} ${firm}`) ?? (keyed && !/^\d+$/.test(firm) ? [keyed] : []);
  };
  return [...outcomes].sort((a, b) => a.day - b.day).map((own) => ({ outcome: own, entities: firmsOf(own) }));
}

/** A failure outranks a rescue, and a rescue a merger; of two alike, the first. */
export function worstOutcome(outcomes: FirmOutcome[]): FirmOutcome | undefined {
  const rank = ({ kind }: FirmOutcome): number => Object.keys(OUTCOME_KINDS).indexOf(kind);
  return [...outcomes].sort((a, b) => rank(a) - rank(b) || a.day - b.day).at(0);
}
