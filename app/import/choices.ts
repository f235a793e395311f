import { z } from 'zod';
import { isMeasure, type Measure } from '../series/measures.ts';

/** Each unit of amounts, with the power of ten that it stands for. */
export const UNIT_POWERS = {
  ones: 0,
  hundreds: 2,
  thousands: 3,
  'ten-thousands': 4,
  lakhs: 5,
  millions: 6,
  crores: 7,
  'hundred-millions': 8,
  billions: 9,
  'ten-billions': 10,
  'hundred-billions': 11,
  trillions: 12,
} as const;
export type AmountUnit = keyof typeof UNIT_POWERS;
export const AMOUNT_UNITS = Object.keys(UNIT_POWERS) as AmountUnit[];
/** The months that a flow covers, or `ytd` for those since the start of the financial year. */
export const FLOW_MONTHS = ['1', '3', '6', '9', '12', 'ytd'] as const;
/** The month in which a financial year ends. */
export const YEAR_ENDS = ['1', '2', '3', '4', '5', '6', '7', '8', '9', '10', '11', '12'] as const;
export const RATE_UNITS = ['fraction', 'percent'] as const;
/** What a column can be used for, other than to hold one measure. */
export const COLUMN_ROLES = [
  'ignore',
  'date',
  'entity',
  'name',
  'group',
  'currency',
  'measure',
  'value',
] as const;

const MEASURE = z.custom<Measure>(
  (name) => typeof name === 'string' && isMeasure(name),
  'Give a measure, such as total_assets',
);

/** What the user may say about a file. Whatever is left out is read from the file, guessed or asked. */
export const CHOICES = z
  .object({
    measure: MEASURE,
    entity: z.string().trim().min(1).max(200),
    market: z.string().trim().min(1).max(200),
    role: z.enum(['firm', 'index', 'series']),
    date: z.iso.date(),
    unit: z.enum(AMOUNT_UNITS),
    rateUnit: z.enum(RATE_UNITS),
    currency: z.string().regex(/^[A-Z]{3}$/),
    returns: z.enum(['simple', 'log']),
    confidence: z.number().gt(0.5).lt(1),
    horizon: z.int().min(1).max(260),
    months: z.enum(FLOW_MONTHS),
    yearEnd: z.enum(YEAR_ENDS),
    dateOrder: z.enum(['dmy', 'mdy', 'ymd']),
    dateSystem: z.enum(['1900', '1904']),
    dates: z.enum(['as-written', 'period-end']),
    decimal: z.enum(['point', 'comma']),
    encoding: z.string().max(40),
    /** By heading. */
    columns: z.record(
      z.string(),
      z.union(
        [z.enum(COLUMN_ROLES), MEASURE],
        `Give a measure such as total_assets, or one of ${COLUMN_ROLES.join(', ')}`,
      ),
    ),
    /** By sheet name. */
    sheets: z.record(
      z.string(),
      z.union([z.literal('ignore'), MEASURE], 'Give a measure such as total_assets, or ignore'),
    ),
    skipBadRows: z.boolean(),
    /** Whether the file may replace values of an earlier file in the same import. */
    overwrite: z.boolean(),
  })
  .partial();

export type Choices = z.infer<typeof CHOICES>;
export type ColumnUse = NonNullable<Choices['columns']>[string];
export type Unit = AmountUnit | (typeof RATE_UNITS)[number];

/** The choices that have one value for a file. */
export type Setting = Exclude<keyof Choices, 'columns' | 'sheets' | 'skipBadRows' | 'overwrite' | 'market'>;

/** These describe a layout rather than one file, so they carry over to the next file like it. */
export const REMEMBERED = [
  'measure',
  'unit',
  'rateUnit',
  'currency',
  'returns',
  'confidence',
  'horizon',
  'months',
  'yearEnd',
  'dateOrder',
  'dateSystem',
  'decimal',
  'columns',
  'sheets',
] as const satisfies (keyof Choices)[];
