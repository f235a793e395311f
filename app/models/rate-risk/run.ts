import { known, over } from '../ratios/index.ts';
import type { MarkedCapital } from './marked.ts';

/** The share of uninsured deposits that leaves in Jiang, Matvos, Piskorski and Seru (2023). */
export const USUAL_RUN = 0.5;

/** What a bank can pay a run with. `hiddenLoss` comes off capital in step with the securities sold. */
export interface Reserves {
  cash: number;
  fairValue: number;
  hiddenLoss: number;
  tier1: number;
}

export interface Payout {
  sold: number;
  capitalLeft: number;
  /** What cash and securities together cannot pay. */
  unpaid: number;
}

export function payOut({ cash, fairValue, hiddenLoss, tier1 }: Reserves, withdrawn: number): Payout {
  const sold = Math.min(fairValue, Math.max(0, withdrawn - cash));
  return {
    sold,
    capitalLeft: tier1 - (sold > 0 ? (hiddenLoss * sold) / fairValue : 0),
    unpaid: Math.max(0, withdrawn - cash - fairValue),
  };
}

/** The smallest withdrawal that uses up Tier 1, or else all cash and securities. */
export function breakingPoint({ cash, fairValue, hiddenLoss, tier1 }: Reserves): {
  amount: number;
  by: 'capital' | 'liquidity';
} {
  if (tier1 <= 0) return { amount: 0, by: 'capital' };
  return hiddenLoss >= tier1
    ? { amount: cash + (fairValue * tier1) / hiddenLoss, by: 'capital' }
    : { amount: cash + fairValue, by: 'liquidity' };
}

export interface DepositRun {
  uninsured: number | null;
  /** Absent without uninsured deposits. */
  payout?: Payout & { withdrawn: number };
  breaksBy: 'capital' | 'liquidity';
  /** The smallest run that breaks it, as shares. Above 1, those deposits alone cannot break it. */
  ofUninsured: number | null;
  ofDeposits: number | null;
}

/** Undefined without cash or deposits. `furtherLoss` is a fall in the securities' value before the run. */
export function depositRun(marked: MarkedCapital, share: number, furtherLoss = 0): DepositRun | undefined {
  const { filing, tier1 } = marked;
  const [cash, deposits] = [filing.item('cash'), filing.item('deposits')];
  if (!(cash >= 0 && deposits > 0)) return undefined;
  const fall = Math.min(furtherLoss, marked.fairValue);
  const reserves = {
    cash,
    tier1,
    fairValue: marked.fairValue - fall,
    hiddenLoss: marked.unrealisedLoss + fall,
  };
  const uninsured = known(filing.item('uninsured_deposits'));
  const { amount, by } = breakingPoint(reserves);
  return {
    uninsured,
    payout:
      uninsured === null
        ? undefined
        : { ...payOut(reserves, share * uninsured), withdrawn: share * uninsured },
    breaksBy: by,
    ofUninsured: known(over(amount, uninsured ?? NaN)),
    ofDeposits: amount / deposits,
  };
}
