import {
  counted,
  fixed,
  formatAmount,
  formatChance,
  formatPercent,
  listed,
  plainPercent,
} from '../../display/format.ts';
import { placeInHistory, type DatedRow } from '../../exhibits/connectedness/history.ts';
import {
  distanceInWords,
  DISTANCES,
  distanceTone,
  placeInWords,
} from '../../exhibits/default-risk/distance.ts';
import { median } from '../../math/statistics.ts';
import {
  withDistance,
  type DefaultRisk,
  type DefaultRiskOptions,
  type FirmDefault,
} from '../../models/default-risk/index.ts';
import { failed } from '../../outcome.ts';
import type { Finding, KeyFigure } from '../../results/result.ts';
import { findingsFrom } from '../../results/sections.ts';

/** Two probabilities this many times apart do not tell the same story. */
const DISAGREEMENT = 10;

export interface Telling {
  risk: DefaultRisk;
  history: DatedRow[];
  options: DefaultRiskOptions;
  currency: string | undefined;
}

const names = (firms: readonly FirmDefault[]): string =>
  listed(
    firms.map(({ entity }) => entity.name),
    4,
  );

export function keyFigures({ risk: { firms, insurance }, currency }: Telling): KeyFigure[] {
  const measured = withDistance(firms);
  if (measured.length === 0) return [];
  const [nearest] = measured;
  return [
    {
      label: 'Least distance to default',
      value: fixed(nearest.distanceToDefault, 2),
      note: nearest.entity.name,
      tone: distanceTone(nearest.distanceToDefault),
    },
    {
      label: 'Median distance',
      value: fixed(median(measured.map((firm) => firm.distanceToDefault)), 2),
      note: 'Standard deviations',
    },
    {
      label: 'Past the capital barrier',
      value: fixed(measured.filter((firm) => firm.distanceToCapital < 0).length, 0),
      note: `Of ${counted(measured.length, 'firm')}`,
    },
    ...(failed(insurance)
      ? []
      : [
          {
            label: 'Distress insurance',
            value: formatAmount(insurance.value, currency),
            note: `Standard error ${formatAmount(insurance.standardError)}`,
          },
        ]),
  ];
}

function distanceFindings({ risk, history }: Telling): Finding[] {
  const measured = withDistance(risk.firms);
  if (measured.length === 0) return [];
  const [nearest, ...others] = measured;
  const close = others.filter(({ distanceToDefault }) => distanceToDefault < DISTANCES.close);
  const also = close.length
    ? ` Also within ${DISTANCES.close} standard deviations ${close.length > 1 ? 'are' : 'is'} ${names(close)}.`
    : '';
  const findings: Finding[] = [
    {
      tone: distanceTone(nearest.distanceToDefault),
      text: `Going by its share price, ${nearest.entity.name} is ${distanceInWords(nearest.distanceToDefault)}, ${placeInWords(0, measured.length)}.${also}`,
    },
  ];
  const place = placeInHistory(history, 'median_distance_to_default');
  if (place) findings.push({ tone: 'neutral', text: `The median distance to default is ${place}.` });
  const past = measured
    .filter((firm) => firm.distanceToCapital < 0)
    .sort((a, b) => a.distanceToCapital - b.distanceToCapital);
  const ratios = new Set(past.map(({ k }) => k));
  if (past.length)
    findings.push({
      tone: 'warning',
      text: `At market values, ${names(past)} ${past.length > 1 ? 'are' : 'is'} past the capital barrier, where equity is only ${ratios.size === 1 ? plainPercent(past[0].k) : 'the chosen share'} of assets. This is not a regulatory ratio.`,
    });
  return findings;
}

function cdsFindings({ risk }: Telling): Finding[] {
  const [widest] = risk.firms
    .flatMap(({ entity, cds }) => (cds ? [{ ...cds, entity }] : []))
    .sort((a, b) => b.spread - a.spread);
  if (!widest) return [];
  const text = `The widest CDS spread is that of ${widest.entity.name}, at ${fixed(widest.spread, 0)} basis points, which prices the chance of default within a year at ${formatChance(widest.probability)}.`;
  const disputed = withDistance(risk.firms).filter(
    ({ distanceToDefault, probability, cds }) =>
      cds && distanceToDefault < DISTANCES.veryClose && cds.probability < probability / DISAGREEMENT,
  );
  const dispute: Finding = {
    tone: 'warning',
    text: `The shares of ${names(disputed)} signal far more danger than the CDS spread does. Either creditors expect a rescue, or the spread is out of date.`,
  };
  return [{ tone: 'neutral', text }, ...(disputed.length ? [dispute] : [])];
}

function premiumFindings({ risk: { firms, insurance }, history, options, currency }: Telling): Finding[] {
  if (failed(insurance))
    return [{ tone: 'neutral', text: `There is no insurance premium. ${insurance.reason}` }];
  const { value, debt, source, parts, gaps } = insurance;
  const place = placeInHistory(history, 'premium_rate');
  const basis =
    source === 'cds' ? 'CDS spreads' : 'Merton’s probabilities, which are far too low in calm times';
  const uninsured = firms.filter(({ bank }) => gaps.has(bank.key));
  const findings: Finding[] = [
    {
      tone: 'neutral',
      text: `A year’s insurance against losses of ${plainPercent(options.distress_threshold)} or more on the debt of ${counted(parts.size, 'firm')} would cost ${formatAmount(value, currency)}. That is ${formatPercent(value / debt, 2)} of the debt${place ? `, ${place}` : ''}. It is priced from ${basis}.`,
    },
  ];
  if (uninsured.length)
    findings.push({
      tone: 'warning',
      text: `The insurance leaves out ${names(uninsured)}; the column Note says why.`,
    });
  return findings;
}

export function findings(telling: Telling): Finding[] {
  const { firms } = telling.risk;
  const stale = firms.filter(({ flags }) => flags.length);
  const unmeasured = firms.filter(({ merton }) => failed(merton));
  const cautions = [
    unmeasured.length > 0 &&
      `There is a CDS spread but no distance to default for ${names(unmeasured)}; the column Note says why.`,
    stale.length > 0 && `Stale inputs lie behind the figures of ${names(stale)}.`,
  ];
  return [
    ...distanceFindings(telling),
    ...cdsFindings(telling),
    ...premiumFindings(telling),
    {
      tone: 'neutral',
      code: 'model_limit',
      text: 'The probabilities put firms in order, and are not forecasts: Merton’s model knows nothing of runs or rescues, and a CDS spread includes a price for risk.',
    },
    ...findingsFrom(cautions, { tone: 'warning' }),
  ];
}
