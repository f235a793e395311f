import { listed } from '../../display/format.ts';
import { usageProblem } from '../../errors.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate, parseIsoDate, type Day } from '../../series/dates.ts';
import type { Entity } from '../../series/entities.ts';

/** The entity, or the members of the group, that an option names. */
export function entitiesNamed(data: Dataset, option: string, name: string): Entity[] {
  const entity = data.entity(name);
  const found = entity
    ? [entity]
    : data.entities.filter(({ group }) => group?.toLowerCase() === name.toLowerCase());
  if (found.length) return found;
  const keys = data.entities.map(({ key }) => key);
  throw usageProblem(
    `The option ${option} names "${name}", which is not in the workspace: it holds ${listed(keys, 8)}.`,
  );
}

/** The `start` option as a day; minus infinity if it is not set. */
export function startDay(start: string | null, asOf: Day): Day {
  const day = parseIsoDate(start ?? '') ?? -Infinity;
  if (day <= asOf) return day;
  throw usageProblem(`The option start must be a date on or before ${isoDate(asOf)}, not "${start}".`);
}
