import { filesInTheUs } from '../../bank/banks.ts';
import { bufferOf } from '../../bank/buffer.ts';
import { capitalNeeded, ratioOf, type RatioId, type Ratios } from '../../bank/ratios.ts';
import { minimumsOf } from '../../bank/rules.ts';
import { judge, thinner, type DecidingFigure, type Verdict } from '../../bank/verdict.ts';
import type { StressedBank } from './banks.ts';
import { MINIMUMS, type Floors } from './capital.ts';

export type StressStatus = 'Insolvent' | 'Breach' | 'In buffer' | 'Partly tested' | 'Passes';

/** A bank against its rulebook, and against the thresholds on its market and book values. */
export interface Standing {
  status: StressStatus;
  ratios: Ratios;
  floors: Floors;
  /** By the rulebook alone. */
  verdict: Verdict;
  breaches: RatioId[];
  untested: RatioId[];
  deciding: DecidingFigure | undefined;
  /** Enough to regain every minimum: the same new capital counts towards each. */
  capitalNeeded: number;
}

/** `unsized` are the ratios that a shock could not be applied to: they can still fail, and cannot pass. */
export function standingOf(
  { bank, k }: StressedBank,
  ratios: Ratios,
  bookLimit: number,
  unsized: RatioId[] = [],
): Standing {
  const { rules } = bank;
  const verdict = judge(ratios, rules);
  const minimums: Floors = { ...minimumsOf(rules), market: k, book: 1 / bookLimit };
  const floors: Floors = {};
  const breaches: RatioId[] = [];
  let needed = 0;
  let thinnest: DecidingFigure | undefined;
  for (const id of MINIMUMS) {
    const [ratio, floor] = [ratios[id], minimums[id]];
    if (!ratio || floor === undefined) continue;
    floors[id] = floor;
    const need = capitalNeeded(ratio, floor);
    if (need > 0) breaches.push(id);
    needed = Math.max(needed, need);
    const of = rules.communityBank && id === 'tier1_leverage' ? 'community bank ratio' : undefined;
    thinnest = thinner(thinnest, { ratio: id, value: ratioOf(ratio), threshold: floor, met: need === 0, of });
  }
  const buffer = bufferOf(ratios, rules);
  if (buffer) floors.buffer = buffer.start + buffer.width;

  // A firm that is no US filer, and reports no regulatory capital, is held to the market and book thresholds alone.
  const isRegulated =
    !!verdict.deciding ||
    filesInTheUs(bank.entity) ||
    !!(bank.figure('tier1_capital') ?? bank.figure('cet1_capital'));
  const untested = [...(isRegulated ? verdict.untested : []), ...unsized.filter((id) => id in floors)];
  const equity =
    ratios.book ?? ratios.tier1_leverage ?? ratios.exposure_leverage ?? ratios.cet1 ?? ratios.market;
  let status: StressStatus = verdict.retained ? 'In buffer' : untested.length ? 'Partly tested' : 'Passes';
  if (breaches.length) status = equity && equity.capital <= 0 ? 'Insolvent' : 'Breach';
  // The law's minimums come before the analyst's thresholds.
  const byLaw = verdict.breaches.length > 0 || status === 'In buffer';
  return {
    status,
    ratios,
    floors,
    verdict,
    breaches,
    untested,
    deciding: byLaw ? verdict.deciding : thinnest,
    capitalNeeded: needed,
  };
}
