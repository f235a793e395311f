import { counted, listed, longDate, plainPercent } from '../../display/format.ts';
import type { Scenario } from '../../series/documents.ts';

/** To follow "Under": "a 40% fall in the market and 10% growth in risk-weighted assets". */
export function describeScenario({
  marketFall,
  replay,
  assetLoss,
  losses = {},
  rwaGrowth,
}: Scenario): string {
  const named = Object.entries(losses);
  const byName =
    named.length > 3
      ? `losses on assets set for ${counted(named.length, 'group or bank', 'groups or banks')}`
      : `a loss on assets of ${named.map(([name, loss]) => `${plainPercent(loss)} for ${name}`).join(', ')}`;
  const parts: string[] = [];
  if (marketFall !== undefined) parts.push(`a fall of ${plainPercent(marketFall)} in the market`);
  if (replay) parts.push(`a replay of ${longDate(replay.start)} to ${longDate(replay.end)}`);
  if (named.length) parts.push(assetLoss ? `${byName} (${plainPercent(assetLoss)} for the rest)` : byName);
  else if (assetLoss !== undefined) parts.push(`a loss of ${plainPercent(assetLoss)} on assets`);
  if (rwaGrowth) parts.push(`growth of ${plainPercent(rwaGrowth)} in risk-weighted assets`);
  return listed(parts) || 'no shock';
}
