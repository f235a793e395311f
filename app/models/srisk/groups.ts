import type { FirmRisk } from './assess.ts';

export const NO_GROUP = 'No group';

export function byGroup<Firm extends Pick<FirmRisk, 'entity'>>(firms: Firm[]): Map<string, Firm[]> {
  const groups = new Map<string, Firm[]>();
  for (const firm of firms) {
    const group = firm.entity.group ?? NO_GROUP;
    if (!groups.has(group)) groups.set(group, []);
    groups.get(group)?.push(firm);
  }
  return groups;
}
