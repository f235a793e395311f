import { counted, fixed, formatAmount, formatPercent, inSentence, listed } from '../../display/format.ts';
import {
  fromTo,
  horizonInWords,
  isUnhardened,
  RATIO_NAMES,
  scenarioInWords,
  share,
} from '../../exhibits/projection/wording.ts';
import { sum } from '../../math/statistics.ts';
import {
  isBelowMinimum,
  isRough,
  totalOf,
  type BankPath,
  type Outlook,
  type Projection,
  type ProjectionOptions,
  type Status,
} from '../../models/projection/index.ts';
import type { Finding, KeyFigure } from '../../results/result.ts';
import type { Dataset } from '../../series/dataset.ts';
import { quarterLabel } from '../../series/dates.ts';
import { classLabel, VARIABLES } from '../../series/documents-projection.ts';

const below = ({ banks }: Outlook): BankPath[] => banks.filter(({ status }) => isBelowMinimum(status));
const withStatus = ({ banks }: Outlook, ...wanted: Status[]): BankPath[] =>
  banks.filter(({ status }) => wanted.includes(status));
const alreadyBelow = ({ banks }: Outlook): number =>
  banks.filter(({ plan }) => plan.limits[0].minimum > 1e-9).length;
const names = (banks: BankPath[]): string =>
  listed(
    banks.map(({ entity }) => entity.name),
    3,
  );
const lowOf = ({ system }: Outlook): string => formatPercent(share(system.ratios[system.low]));

/** The banks in the totals that need capital. If only others do, such as subsidiaries, then those. */
function shortOfCapital({ counted: inTotals, banks }: Outlook): BankPath[] {
  const isShort = ({ capitalNeeded }: BankPath): boolean => capitalNeeded > 0;
  return (inTotals.some(isShort) ? inTotals : banks).filter(isShort);
}

const needOf = (outlook: Outlook): number =>
  sum(shortOfCapital(outlook).map(({ capitalNeeded }) => capitalNeeded));

/** Whether any bank has a minimum to be held to. */
const isTested = ({ banks }: Outlook): boolean =>
  banks.some(({ position }) => position.leading !== 'cet1_assets');

/** Such losses are well under the Fed's, so that passing is no all-clear. */
const followsHistory = ({ setting }: Projection): boolean =>
  !!setting.economy && !setting.calibration.target && isUnhardened(setting);

function lossRate(outlook: Outlook): number {
  const loans = sum(outlook.counted.map(({ position }) => position.loans));
  return loans && totalOf(outlook.system.flows).loanLosses / loans;
}

export function projectionFigures(projection: Projection, { currency }: Dataset): KeyFigure[] {
  const { system, banks, setting, dates } = projection;
  const failing = below(projection).length;
  const figures: KeyFigure[] = [
    {
      label: `Lowest ${inSentence(RATIO_NAMES[system.ratio])}`,
      code: 'projected_capital',
      value: lowOf(projection),
      note: system.low
        ? `In ${quarterLabel(dates[system.low])}, from ${formatPercent(share(system.ratios[0]))}`
        : 'Today’s: it does not fall',
    },
    {
      label: 'Loan losses',
      value: formatAmount(totalOf(system.flows).loanLosses, currency),
      note: `${formatPercent(lossRate(projection))} over ${horizonInWords(setting.horizon)}`,
    },
  ];
  if (!isTested(projection)) return figures;
  const isSure =
    !followsHistory(projection) && withStatus(projection, 'Partly tested', 'Not assessed').length === 0;
  return [
    ...figures,
    {
      label: 'Below a minimum',
      code: 'projected_capital',
      value: `${fixed(failing, 0)} of ${fixed(banks.length, 0)}`,
      note: `${fixed(alreadyBelow(projection), 0)} today`,
    },
    {
      label: 'Capital needed',
      code: 'projected_capital',
      value: failing ? formatAmount(needOf(projection), currency) : 'None',
      note: setting.name,
      tone: failing ? 'alert' : isSure ? 'good' : 'neutral',
    },
  ];
}

function verdictClause(projection: Projection, currency: string | undefined): string {
  const { banks } = projection;
  const failing = below(projection).length;
  const isOne = banks.length === 1;
  if (!isTested(projection))
    return failing
      ? `${counted(failing, 'bank')} would have no capital left`
      : 'no minimum can be tested without risk-weighted assets';
  if (failing) {
    const who = isOne ? 'it' : `${fixed(failing, 0)} of ${counted(banks.length, 'bank')}`;
    return `${who} would be below a minimum, and need ${formatAmount(needOf(projection), currency)}`;
  }
  const tested = withStatus(projection, 'Partly tested', 'Not assessed').length ? ' that can be tested' : '';
  return `${isOne ? 'it would not' : `none of the ${counted(banks.length, 'bank')} would`} be below a minimum${tested}`;
}

function headline(projection: Projection, options: ProjectionOptions, { currency }: Dataset): Finding {
  const { system, setting, banks, dates } = projection;
  const rough = banks.filter(({ position }) => isRough(position, setting, options)).length;
  const whose = banks.length === 1 ? `${banks[0].entity.name}’s` : 'the banks’';
  const start = formatPercent(share(system.ratios[0]));
  const course = system.low
    ? `fall ${fromTo(share(system.ratios[0]), share(system.ratios[system.low]))} by ${quarterLabel(dates[system.low])}`
    : `stay above today’s ${start}`;
  const text = `${scenarioInWords(setting)}, ${whose} ${inSentence(RATIO_NAMES[system.ratio])} would ${course}; ${verdictClause(projection, currency)}.`;
  if (2 * rough > banks.length)
    return {
      tone: 'warning',
      text: `This is only a sketch, since the banks’ loans or income are not in the workspace: under ${text}`,
    };
  if (below(projection).length) return { tone: 'alert', text: `Under ${text}` };
  if (followsHistory(projection))
    return {
      tone: 'neutral',
      text: `Under ${text} These losses follow history: a supervisor’s test is harsher.`,
    };
  const isSure = withStatus(projection, 'Passes').length === banks.length;
  return { tone: isSure ? 'good' : 'neutral', text: `Under ${text}` };
}

function economyInWords({ setting: { economy, horizon } }: Projection): string | false {
  const path = (variable: string): number[] => economy?.levels[variable]?.slice(0, horizon + 1) ?? [];
  const jobs = path(VARIABLES.unemployment);
  const fall = (variable: string): string | false => {
    const size = 1 - Math.min(...path(variable)) / path(variable)[0];
    return size >= 0.005 && `${inSentence(variable)} fall by ${formatPercent(size, 0)}`;
  };
  const rise = Math.max(...jobs) - jobs[0];
  const parts = [
    rise >= 0.05 && `unemployment rises by ${fixed(rise, 1)} points`,
    fall(VARIABLES.housePrices),
    fall(VARIABLES.propertyPrices),
  ].filter((part) => part !== false);
  return parts.length > 0 && `In the scenario, ${listed(parts)}.`;
}

function lossesInWords(projection: Projection, currency: string | undefined): string {
  const { loanLosses, revenue } = totalOf(projection.system.flows);
  const classes = [...projection.system.classes];
  const most =
    classes.length > 1 && loanLosses > 0
      ? ` The largest part of the losses, ${formatPercent((classes[0][1].losses ?? 0) / loanLosses, 0)}, is on ${inSentence(classLabel(classes[0][0]))}.`
      : '';
  const against = revenue ? `, against ${formatAmount(revenue, currency)} of revenue before provisions` : '';
  return `Losses would be ${formatAmount(loanLosses, currency)}${against}.${most}`;
}

function banksInWords(projection: Projection): string | false {
  const { banks } = projection;
  if (banks.length === 1) return false;
  const short = shortOfCapital(projection);
  const count = (status: Status): number => withStatus(projection, status).length;
  const [today, community, buffer, insolvent] = [
    alreadyBelow(projection),
    count('Under community ratio'),
    count('In buffer'),
    count('Insolvent'),
  ];
  const among = [
    today > 0 && `${fixed(today, 0)} ${today > 1 ? 'are' : 'is'} below one already`,
    insolvent > 0 && `${fixed(insolvent, 0)} would have no capital left`,
    community > 0 &&
      `${fixed(community, 0)} would only miss the community bank ratio, and return to the general rules`,
  ].filter((part) => part !== false);
  const neediest = short.slice(0, 3);
  const isOnBook = ({ position }: BankPath): boolean => position.leading === 'book';
  const onBook = banks.every(isOnBook) ? [] : neediest.filter(isOnBook);
  const parts = [
    short.length > 0 &&
      `${names(neediest)} would need ${short.length > 3 ? 'the most new capital' : 'new capital'}.`,
    onBook.length > 0 &&
      `The need of ${names(onBook)} comes from the limit on book leverage, which is applied only to banks with no regulatory ratio.`,
    among.length > 0 && `Of the banks below a minimum, ${listed(among)}.`,
    buffer > 0 &&
      `${counted(buffer, short.length ? 'other bank' : 'bank')} would be inside the conservation buffer.`,
  ].filter(Boolean);
  return parts.length > 0 && parts.join(' ');
}

function reverseInWords(projection: Projection): string | false {
  const { banks, multiples, setting } = projection;
  const next = banks.find(({ status }) => !isBelowMinimum(status));
  const multiple = next && multiples.get(next);
  if (!next || !multiple || setting.severity !== 1) return false;
  const what = isTested(projection) ? 'below a minimum' : 'to no capital at all';
  if (banks.length === 1 || below(projection).length === 0)
    return `It would take ${multiple} times this shock to bring ${banks.length > 1 ? `the first bank, ${next.entity.name},` : 'it'} ${what}.`;
  const atTwice = [...multiples.values()].filter((own) => own !== null && own <= 2).length;
  return `Twice this shock would bring ${counted(atTwice, 'bank')} ${what}.`;
}

function baselineInWords({ baseline }: Projection): string | false {
  if (!baseline) return false;
  const { ratios, low } = baseline.system;
  const course = low
    ? `fall to ${lowOf(baseline)}`
    : `rise to ${formatPercent(share(ratios[ratios.length - 1]))}`;
  const failing = below(baseline).length;
  return `Under ${scenarioInWords(baseline.setting)}, the ratio would ${course}${failing && baseline.banks.length > 1 ? `, with ${counted(failing, 'bank')} below a minimum` : ''}.`;
}

export function projectionFindings(
  projection: Projection,
  options: ProjectionOptions,
  data: Dataset,
): Finding[] {
  const texts = [
    [economyInWords(projection), lossesInWords(projection, data.currency)],
    [banksInWords(projection)],
    [reverseInWords(projection), baselineInWords(projection)],
  ].map((sentences) => sentences.filter(Boolean).join(' '));
  return [
    { ...headline(projection, options, data), code: 'projected_capital' },
    ...texts.filter(Boolean).map((text): Finding => ({ tone: 'neutral', text })),
  ];
}
