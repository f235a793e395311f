import type { SeriesFacts } from '../../series/batch.ts';
import { isAmount, isFlow, MEASURES, type Measure } from '../../series/measures.ts';
import type { Series } from '../../series/series.ts';
import { RATE_UNITS, type Unit } from '../choices.ts';
import type { ImportLog } from '../import-log.ts';
import { isIndexName } from '../layout/known-series.ts';
import type { Layout } from '../layout/layout.ts';
import { amountConverter, likeOthers } from './amounts.ts';
import type { Channel } from './channels.ts';
import { withMonths } from './flows.ts';
import { among, shifted, shifting, sizeOf, type Converter, type Size } from './scaling.ts';
import { turnDeductions } from './signs.ts';

/** A series in stored units. Of two that have a value for one day, the lower rank stands. */
export type RankedSeries = SeriesFacts & Series & { rank: number } & Pick<Layout, 'inferred'>;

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
