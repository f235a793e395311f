import { listed } from '../../../display/format.ts';
import type { Policy } from '../../../models/leverage-cycle/index.ts';
import type { Row, Table } from '../../../results/result.ts';
import { POLICY_NAMES } from '../wording.ts';
import { capsOf, clearlyDiffer, policiesOf, type Cell } from './cell.ts';
import type { Indicator } from './indicators.ts';

interface Party {
  key: string;
  name: string;

  indicator: Indicator;
  /** 1 if more is better. */
  sign: 1 | -1;
}

export const PARTIES: readonly Party[] = [
  { key: 'investors', name: 'Investors', indicator: 'investorReturn', sign: 1 },
  { key: 'managers', name: 'Fund managers', indicator: 'managerFees', sign: 1 },
  { key: 'banks', name: 'Banks', indicator: 'bankShortfall', sign: -1 },
];

const STABILITY: readonly Party[] = [
  { key: 'fewest_failures', name: 'Fewest failures', indicator: 'topFundFailures', sign: -1 },
  { key: 'least_volatility', name: 'Least volatility', indicator: 'volatility', sign: -1 },
];

export interface Preference {
  policies: Policy[];
  /** Null if every cap is as good. */
  caps: number[] | null;
  /** Whether it beats every rule under the other policies by more than chance. */
  clear: boolean;
}

/** The best rule for a party, or null if it has no choice to make. */
export function preferenceOf(cells: readonly Cell[], { indicator, sign }: Party): Preference | null {
  const measured = cells.filter((cell) => cell.mean(indicator) !== null);
  const score = (cell: Cell): number => sign * Number(cell.mean(indicator));
  const top = Math.max(...measured.map(score));
  const tied = measured.filter((cell) => score(cell) === top);
  if (tied.length === measured.length) return null;

  // Banks lose nothing at a low cap under any policy. A policy that is best at every cap wins such a tie.
  const throughout = policiesOf(tied).filter((policy) =>
    measured.every((cell) => cell.policy !== policy || tied.includes(cell)),
  );
  const policies = throughout.length ? throughout : policiesOf(tied);
  const everyCap = throughout.length > 0 && capsOf(measured).length > 1;
  const rivals = measured.filter((cell) => !tied.includes(cell) && !policies.includes(cell.policy));
  const beaten = (rival: Cell): boolean => clearlyDiffer(tied[0], rival, indicator);
  const clear = everyCap
    ? policiesOf(rivals).every((policy) => rivals.some((rival) => rival.policy === policy && beaten(rival)))
    : rivals.every(beaten);
  return { policies, caps: everyCap ? null : capsOf(tied), clear };
}

export const namesOf = ({ policies }: Preference): string =>
  listed(policies.map((policy) => POLICY_NAMES[policy]));

export function capsPhrase({ caps }: Preference): string {
  return caps ? `a cap of ${caps.join(' or ')}` : 'any cap';
}

/** One row for each cap: the policy that suits each party best. */
export function preferencesTable(cells: readonly Cell[]): Table {
  const parties = [...PARTIES, ...STABILITY];
  const rows = capsOf(cells).map((cap): Row => {
    const atCap = cells.filter(({ maxLeverage }) => maxLeverage === cap);
    const choices = parties.map((party) => {
      if (atCap.filter((cell) => cell.mean(party.indicator) !== null).length < 2) return [party.key, null];
      const preference = preferenceOf(atCap, party);
      return [party.key, preference ? namesOf(preference) + (preference.clear ? '' : ' *') : 'No difference'];
    });
    return { max_leverage: cap, ...Object.fromEntries(choices) };
  });
  return {
    name: 'preferences',
    title: 'Who prefers what',
    note: 'The best policy at each cap, for investors by return, for managers by fees and for banks by shortfall. An asterisk marks a lead that could be chance, at 95% confidence. Blank where there are not two policies to compare.',
    briefing: policiesOf(cells).length > 1,
    columns: [
      capColumn(cells),
      ...parties.map(({ key, name }) => ({ key, label: name, format: 'text' as const })),
    ],
    rows,
  };
}

export function capColumn(cells: readonly Cell[]): Table['columns'][number] {
  const digits = capsOf(cells).every(Number.isInteger) ? 0 : 2;
  return { key: 'max_leverage', label: 'Cap', format: 'multiple', digits, help: 'The maximum leverage.' };
}
