import { listed } from '../display/format.ts';
import { usageProblem } from '../errors.ts';
import type { Dataset } from '../series/dataset.ts';
import type { Entity } from '../series/entities.ts';

const GROUP_PREFIX = /^group:/i;

/**
 * What a name in an option stands for. Where it fits both a firm and a group, the firm's exact key
 * comes first, then the group, then the firm's name. "group:NAME" always means the group.
 */
export function resolveName(
  data: Dataset,
  option: string,
  name: string,
): { isGroup: boolean; entities: Entity[] } {
  const entity = data.entity(name);
  const isKey = entity && (entity.key === name || entity.aliases.includes(name));
  const wanted = name.replace(GROUP_PREFIX, '').toLowerCase();
  const members = isKey ? [] : data.entities.filter(({ group }) => group?.toLowerCase() === wanted);
  if (members.length) return { isGroup: true, entities: members };
  if (entity) return { isGroup: false, entities: [entity] };
  const groups = [...new Set(data.entities.flatMap(({ group }) => group ?? []))];
  const keys = listed(
    data.entities.map(({ key }) => key),
    8,
  );
  throw usageProblem(
    `The option ${option} names "${name}", which is neither a firm nor a group in the workspace: it holds ${keys}${groups.length ? `, and the groups are ${listed(groups, 12)}` : ''}.`,
  );
}

export function entitiesNamed(data: Dataset, option: string, name: string): Entity[] {
  return resolveName(data, option, name).entities;
}

/** Values given by firm or group, by each firm's key. A firm's own value outranks its group's. */
export function valuesByFirm(
  data: Dataset,
  option: string,
  values: Record<string, number>,
): Map<string, number> {
  return new Map(
    Object.entries(values)
      .map(([name, value]) => ({ ...resolveName(data, option, name), value }))
      .sort((a, b) => Number(b.isGroup) - Number(a.isGroup))
      .flatMap(({ entities, value }) => entities.map(({ key }) => [key, value] as const)),
  );
}
