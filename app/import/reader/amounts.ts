import { fixed } from '../../display/format.ts';
import { normalQuantile } from '../../math/normal.ts';
import { isAmount, type Measure } from '../../series/measures.ts';
import { folded } from '../cells/text.ts';
import { isAmountUnit, MINOR_CURRENCIES } from '../cells/units.ts';
import { AMOUNT_UNITS, UNIT_POWERS, type AmountUnit, type Unit } from '../choices.ts';
import type { Row } from '../files/sheet.ts';
import type { ImportLog } from '../import-log.ts';
import type { Layout } from '../layout/layout.ts';
import { namesUnknownUnit, type Qualifiers } from '../layout/qualifiers.ts';
import { impliedAssets } from '../proportions.ts';
import type { Channel } from './channels.ts';
import { among, shifted, shifting, type Converter, type Size } from './scaling.ts';

/** In millions: above any balance sheet in dollars or euros. */
const LARGEST_LIKELY_AMOUNT = 5e7;

/** In millions: few US banks have more assets, and few have less than a thousandth of it. */
const LARGE_US_BANK = 2e4;
/** No US bank's assets are this many millions, and fewer banks than this are large. */
const BEYOND_US_BANKS = { assets: 6e6, count: 300 };

const MOST_DIGITS_APART = 2.5;

const IBERIAN_HEADING = /\b(ativo|activos?|pas?sivos?|patrimonio|banco|fecha|instituicao|entidad)\b/;

/** What else may tell the unit of amounts that state none. */
interface UnitClues extends Pick<Qualifiers, 'unitDoubt' | 'unreadLine'> {
  /** The unit of the table's other columns, if it suits these figures too. */
  alike?: AmountUnit;
  labels?: Row;
  /** How many banks with FDIC certificates there are, where the amounts are their assets. */
  usBanks?: number;
}

/** The FDIC's figures are in thousands, but a few large banks in millions look the same. */
function unitOfUsBanks(log: ImportLog, count: number, { largest }: Size): AmountUnit {
  const mayBeMillions = largest < BEYOND_US_BANKS.assets && count < BEYOND_US_BANKS.count;
  const unit = log.settle('unit', {
    guess: [
      mayBeMillions ? 'millions' : undefined,
      'no unit was recognised, so these would be very large banks; figures from the FDIC are in thousands',
    ],
    ask: ['thousands', "has FDIC certificates, and assets that seem to be in thousands, as the FDIC's are"],
  });
  return unit ?? 'thousands';
}

/** The places to shift amounts by, to have them in millions. */
export function amountPlaces(
  log: ImportLog,
  stated: Unit | undefined,
  size: () => Size,
  clues: UnitClues = {},
): number {
  const { unitDoubt, unreadLine, alike, labels = [], usBanks } = clues;
  const own = among(AMOUNT_UNITS, stated);
  if (own && unitDoubt) {
    const isIberian = unitDoubt.word === 'mil' && IBERIAN_HEADING.test(folded(labels.join(' ')));
    const [likely, other] = isIberian ? [unitDoubt.other, own] : [own, unitDoubt.other];
    return placesOf(
      log.settle('unit', { guess: [likely, `"${unitDoubt.word}" can also mean ${other}`] }) ?? likely,
    );
  }
  if (!own && usBanks && size().typical > LARGE_US_BANK) return placesOf(unitOfUsBanks(log, usBanks, size()));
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
export function likeOthers(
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
  // The figures must be near what the unit suggests, and no nearer to what millions would.
  const most = Math.min(MOST_DIGITS_APART, Math.max(1, Math.abs(digitsApart - placesOf(unit))));
  return { currency, unit: Math.abs(digitsApart) <= most ? unit : undefined };
}

export function amountConverter(
  { meaning, unitInCells, byEntity }: Channel,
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
    usBanks:
      meaning.measure === 'total_assets' && layout.identifierColumns?.fdic !== undefined ? byEntity.size : 0,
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
