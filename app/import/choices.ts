import { z } from 'zod';
import { MEASURE_NAMES } from '../series/measures.ts';

export const AMOUNT_UNITS = ['ones', 'thousands', 'millions', 'billions', 'trillions'] as const;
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

/** What the user may say about a file. Whatever is left out is read from the file, guessed or asked. */
export const CHOICES = z
  .object({
    measure: z.enum(MEASURE_NAMES),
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
    dateOrder: z.enum(['dmy', 'mdy', 'ymd']),
    dateSystem: z.enum(['1900', '1904']),
    dates: z.enum(['as-written', 'period-end']),
    decimal: z.enum(['point', 'comma']),
    encoding: z.string().max(40),
    /** By heading. */
    columns: z.record(z.string(), z.enum([...COLUMN_ROLES, ...MEASURE_NAMES])),
    /** By sheet name. */
    sheets: z.record(z.string(), z.enum(['ignore', ...MEASURE_NAMES])),
    skipBadRows: z.boolean(),
    /** Whether the file may replace values of an earlier file in the same import. */
    overwrite: z.boolean(),
  })
  .partial();

export type Choices = z.infer<typeof CHOICES>;
export type ColumnUse = NonNullable<Choices['columns']>[string];
export type AmountUnit = (typeof AMOUNT_UNITS)[number];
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
  'dateOrder',
  'dateSystem',
  'decimal',
  'columns',
  'sheets',
] as const satisfies (keyof Choices)[];
