import { fixed } from '../../display/format.ts';
import { normalQuantile } from '../../math/normal.ts';
import type { SeriesFacts } from '../../series/batch.ts';
import { isAmount, isFlow, MEASURES, type Measure } from '../../series/measures.ts';
import type { Series } from '../../series/series.ts';
import { folded } from '../cells/text.ts';
import { isAmountUnit, MINOR_CURRENCIES } from '../cells/units.ts';
import { AMOUNT_UNITS, RATE_UNITS, UNIT_POWERS, type AmountUnit, type Unit } from '../choices.ts';
import type { Row } from '../files/sheet.ts';
import type { ImportLog } from '../import-log.ts';
import { isIndexName } from '../layout/known-series.ts';
import type { Layout } from '../layout/layout.ts';
import { namesUnknownUnit, type Qualifiers } from '../layout/qualifiers.ts';
import { impliedAssets } from '../proportions.ts';
import { withMonths } from './flows.ts';
import type { Channel } from './read-rows.ts';
import { turnDeductions } from './signs.ts';

/** A series in stored units. Of two that have a value for one day, the lower rank stands. */
export type RankedSeries = SeriesFacts & Series & { rank: number } & Pick<Layout, 'inferred'>;

/** In millions: above any balance sheet in dollars or euros. */
const LARGEST_LIKELY_AMOUNT = 5e7;

interface Size {
  least: number;
  largest: number;
  /** The median of the absolute values that are not zero. */
  typical: number;
}

export function sizeOf(lists: ArrayLike<number>[]): Size {
  const sample: number[] = [];
  const stride = Math.ceil(lists.reduce((total, list) => total + list.length, 0) / 5000);
  let [least, largest, seen] = [Infinity, -Infinity, 0];
  for (const list of lists)
    for (let at = 0; at < list.length; at++) {
      if (list[at] < least) least = list[at];
      if (list[at] > largest) largest = list[at];
      if (list[at] !== 0 && seen++ % stride === 0) sample.push(Math.abs(list[at]));
    }
  return { least, largest, typical: Float64Array.from(sample).sort()[sample.length >> 1] ?? 0 };
}

/** Moves the decimal point, without the error that binary arithmetic would add: 1.3724% is 0.013724. */
export function shifted(value: number, places: number): number {
  if (places === 0) return value;
  const moved = places < 0 ? value / 10 ** -places : value * 10 ** places;
  return Number.isInteger(value) ? moved : Number(moved.toPrecision(15));
}

const among = <Own extends Unit>(
  units: readonly Own[],
  ...candidates: (Unit | undefined)[]
): Own | undefined => candidates.find((unit): unit is Own => units.some((own) => own === unit));

const IBERIAN_HEADING = /\b(ativo|activos?|pas?sivos?|patrimonio|banco|fecha|instituicao|entidad)\b/;

/** What else may tell the unit of amounts that state none. */
interface UnitClues extends Pick<Qualifiers, 'unitDoubt' | 'unreadLine'> {
  /** The unit of the table's other columns, if it suits these figures too. */
  alike?: AmountUnit;
  labels?: Row;
}

/** The places to shift amounts by, to have them in millions. */
export function amountPlaces(
  log: ImportLog,
  stated: Unit | undefined,
  size: () => Size,
  clues: UnitClues = {},
): number {
  const { unitDoubt, unreadLine, alike, labels = [] } = clues;
  const own = among(AMOUNT_UNITS, stated);
  if (own && unitDoubt) {
    const isIberian = unitDoubt.word === 'mil' && IBERIAN_HEADING.test(folded(labels.join(' ')));
    const [likely, other] = isIberian ? [unitDoubt.other, own] : [own, unitDoubt.other];
    return placesOf(
      log.settle('unit', { guess: [likely, `"${unitDoubt.word}" can also mean ${other}`] }) ?? likely,
    );
  }
  const largest = own ? 0 : size().largest;
  const line = unreadLine && `"${unreadLine.slice(0, 160)}"`;
  const isUnknown = !!unreadLine && namesUnknownUnit(unreadLine);
  const unit = log.settle('unit', {
    stated: own,
    guess: alike
      ? [alike, 'the other columns are in this unit, and the figures agree with it']
      : [
          largest <= LARGEST_LIKELY_AMOUNT && !isUnknown ? 'millions' : undefined,
          line ? `no unit was recognised in ${line}` : 'the file names no unit',
        ],
    ask: [
      'millions',
      isUnknown
        ? `gives its unit in words that Plimsoll does not know, ${line}`
        : `${line ? `has no unit that Plimsoll knows in ${line}` : 'names no unit'}, and has amounts up to ${fixed(largest, 0)}, which is too much to be millions`,
    ],
  });
  return placesOf(unit ?? 'millions');
}

const placesOf = (unit: AmountUnit): number => UNIT_POWERS[unit] - 6;

/** Where some headings give a unit or a currency, what that suggests for a column whose heading gives none. */
function likeOthers(
  measure: Measure,
  channels: Channel[],
  sizeFor: (measure: Measure) => Size,
): { unit?: AmountUnit; currency?: string } {
  const others = channels
    .map(({ meaning }) => meaning)
    .filter((own) => isAmount(own.measure) && own.measure !== measure);
  const currencies = new Set(others.flatMap((own) => own.currency ?? []));
  const currency = currencies.size === 1 ? [...currencies][0] : undefined;
  const other = others.find((own) => isAmountUnit(own.unit));
  const unit = among(AMOUNT_UNITS, other?.unit);
  if (!other || !unit) return { currency };
  const digitsApart = Math.log10(
    impliedAssets(measure, sizeFor(measure).typical) /
      impliedAssets(other.measure, sizeFor(other.measure).typical),
  );
  return {
    currency,
    unit: Math.abs(digitsApart) <= Math.max(1, Math.abs(digitsApart - placesOf(unit))) ? unit : undefined,
  };
}

/** The places to shift returns by, to have them as fractions. */
export function returnPlaces(
  log: ImportLog,
  stated: Unit | undefined,
  { least, typical }: Size,
  usual = 0.15,
): number {
  const example = `returns that are typically ${Number(typical.toPrecision(2))} in size`;
  const isPercent = typical > usual && least < -1;
  const isFraction = typical <= usual && least >= -1;
  const unit = log.settle('rateUnit', {
    stated: among(RATE_UNITS, stated),
    guess: [isPercent ? 'percent' : isFraction ? 'fraction' : undefined, `the file has ${example}`],
    ask: [
      'fraction',
      `has ${example}${least < -1 ? ` but go down to ${least}` : ''}, which could be fractions or percent${least < -1 && typical <= usual ? ', or log returns' : ''}`,
    ],
  });
  return unit === 'percent' ? -2 : 0;
}

type Converter = Pick<SeriesFacts, 'currency' | 'horizonDays'> & { convert?(value: number): number };

const shifting = (places: number): Converter => ({
  convert: places ? (value) => shifted(value, places) : undefined,
});

function amountConverter(
  { meaning, unitInCells }: Channel,
  layout: Layout,
  log: ImportLog,
  size: () => Size,
  others: () => ReturnType<typeof likeOthers>,
): Converter {
  const { stated = {}, likelyCurrency, currencyColumn } = layout;
  const own = among(AMOUNT_UNITS, meaning.unit);
  const unreadLine = meaning.unreadLine ?? stated.unreadLine;
  const clues = {
    unitDoubt: (own ? meaning : stated).unitDoubt,
    unreadLine,
    labels: layout.labels,
    alike: (own ?? stated.unit) ? undefined : others().unit,
  };
  const scalePlaces = unitInCells && own ? placesOf(own) : amountPlaces(log, own ?? stated.unit, size, clues);
  const isByRow = currencyColumn !== undefined && meaning.currency !== undefined;
  if (isByRow) log.record({ setting: 'currency', value: meaning.currency ?? '', source: 'file' });
  const inFile = meaning.currency ?? stated.currency;
  const written = isByRow
    ? meaning.currency
    : log.settle('currency', {
        stated: inFile,
        guess: likelyCurrency ?? [inFile ? undefined : others().currency, 'the other columns are in it'],
      });
  if (!written)
    log.record({
      setting: 'currency',
      value: '',
      source: 'guess',
      why: `${unreadLine ? `none was recognised in "${unreadLine.slice(0, 160)}"` : 'the file names none'}, so its amounts count only while the workspace has one currency`,
    });
  const major = MINOR_CURRENCIES[written ?? ''];
  if (major) log.note(`Amounts in ${written} are hundredths of ${major}, and are stored in ${major}.`);
  const [currency, places] = major ? [major, scalePlaces - 2] : [written, scalePlaces];
  if (meaning.measure !== 'var_99') return { currency, ...shifting(places) };
  const confidence =
    log.settle('confidence', {
      stated: meaning.confidence ?? stated.confidence,
      guess: [0.99, 'the file gives no confidence level for VaR'],
    }) ?? 0.99;
  const horizonDays = log.settle('horizon', {
    stated: meaning.horizon ?? stated.horizon,
    guess: [1, 'the file gives no holding period for VaR'],
  });
  const scale = confidence === 0.99 ? 1 : normalQuantile(0.99) / normalQuantile(confidence);
  if (scale !== 1)
    log.note(
      `VaR at ${shifted(confidence, 2)}% was scaled to 99% by normal quantiles (× ${fixed(scale, 4)}).`,
    );
  if (size().least < 0) log.note('VaR written as a negative number is stored as a positive one.');
  return { currency, horizonDays, convert: (value) => Math.abs(shifted(value, places)) * scale };
}

function converterOf(
  channel: Channel,
  layout: Layout,
  log: ImportLog,
  size: () => Size,
  others: () => ReturnType<typeof likeOthers>,
): Converter {
  const { meaning, unitInCells } = channel;
  const { measure } = meaning;
  if (isAmount(measure)) return amountConverter(channel, layout, log, size, others);
  const unit = among(RATE_UNITS, meaning.unit, layout.stated?.unit);
  if (measure === 'cds_spread') return shifting(unit ? (unit === 'percent' ? 2 : 4) : 0);
  if (MEASURES[measure].unit === 'level') return {};
  if (unitInCells) log.record({ setting: 'rateUnit', value: 'percent', source: 'file' });
  if (measure !== 'return') {
    const guess = size().typical > (measure === 'implied_volatility' ? 3 : 1) ? 'percent' : 'fraction';
    return shifting(
      unitInCells ||
        log.settle('rateUnit', { stated: unit, guess: [guess, 'from the size of the figures'] }) === 'percent'
        ? -2
        : 0,
    );
  }
  // No share loses more than all of its value, but a log return can be below -1.
  const seemLog =
    (log.chosen.rateUnit ?? unit) === 'fraction' &&
    size().least < -1 &&
    size().typical <= 0.15 &&
    !log.chosen.skipBadRows;
  const kind = log.settle('returns', {
    stated: meaning.returns ?? layout.stated?.returns,
    guess: [seemLog ? undefined : 'simple', 'the file does not call them log returns'],
    ask: ['log', `has returns down to ${size().least}, which only a log return can reach`],
  });
  // A spreadsheet stores a cell shown as 1.5% as 0.015, whatever its heading says.
  const isDoubtful =
    unit === 'percent' && layout.sheet.dateSystem && size().typical < 0.05 && size().least >= -1;
  const places = unitInCells
    ? -2
    : isDoubtful
      ? log.settle('rateUnit', {
          ask: ['percent', 'calls its returns percent, but they are as small as fractions'],
        }) === 'percent'
        ? -2
        : 0
      : // A log return can be below -1.
        returnPlaces(log, unit, kind === 'log' && size().typical <= 0.15 ? { ...size(), least: 0 } : size());
  return kind === 'log' ? { convert: (value) => Math.expm1(shifted(value, places)) } : shifting(places);
}

const looksLikeLevels = ({ values }: Series): boolean =>
  values.length >= 10 && values.every((value) => value > 5);

/** Puts a sheet's values in order of date and in stored units. */
export function rankedSeriesOf(channels: Channel[], layout: Layout, log: ImportLog): RankedSeries[] {
  const raw = channels.map((channel) =>
    [...channel.byEntity].map(([entity, points]): RankedSeries => {
      const { measure, rank = 0 } = channel.meaning;
      const series = points.toSeries((day) => log.conflict(entity, measure, day));
      if (measure !== 'return' || channel.unitInCells || !looksLikeLevels(series))
        return { entity, measure, rank, ...series };
      if (!isIndexName(entity) && entity !== log.chosen.market)
        log.refuse(
          `has returns for ${entity} that are all above 5, like prices: check the measure, or leave that column out.`,
        );
      log.note(`${entity} is read as index levels, since its values are too large to be returns.`);
      return { entity, measure: 'price', rank, ...series };
    }),
  );
  const sizes = new Map<Measure, Size>();
  const sizeFor = (measure: Measure): Size => {
    const lists = (): Float64Array[] =>
      raw
        .flatMap((candidates, at) =>
          candidates.filter((candidate) => candidate.measure === measure && !channels[at].unitInCells),
        )
        .map(({ values }) => values);
    if (!sizes.has(measure)) sizes.set(measure, sizeOf(lists()));
    return sizes.get(measure) as Size;
  };
  const converters = channels.map((channel) =>
    converterOf(
      channel,
      layout,
      log,
      () => sizeFor(channel.meaning.measure),
      () => likeOthers(channel.meaning.measure, channels, sizeFor),
    ),
  );
  const flows: Parameters<typeof withMonths>[0] = [];
  const converted = raw.flatMap((candidates, at) =>
    candidates.flatMap((candidate) => {
      const { convert, ...facts } = converters[at];
      if (candidate.measure !== channels[at].meaning.measure) return candidate;
      if (convert) candidate.values.forEach((value, index) => (candidate.values[index] = convert(value)));
      const series = { ...candidate, ...facts, inferred: layout.inferred };
      if (!isFlow(series.measure)) return series;
      flows.push([series, channels[at].meaning.months ?? layout.stated?.months]);
      return [];
    }),
  );
  if (layout.inferred) turnDeductions([...converted, ...flows.map(([flow]) => flow)], log);
  return [...converted, ...withMonths(flows, layout.stated?.yearEnd, log)];
}
