import { z } from 'zod';
import { BYTE_ORDER_MARK, tableAsCsv } from '../../report/csv.ts';
import { FORMATS } from '../../results/result.ts';
import { method, type FileContent } from '../method.ts';

const GRID = z.object({
  name: z.string(),
  format: z.enum(['csv', 'xlsx']),
  columns: z.array(
    z.object({ key: z.string(), label: z.string(), format: z.enum(FORMATS), digits: z.int().optional() }),
  ),
  rows: z.array(z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()]))),
  currency: z.string().nullable(),
  names: z.record(z.string(), z.string()),
});

/** A grid's rows as the user has sorted and filtered them. */
export const exportGrid = method(GRID, async (_engine, grid): Promise<FileContent> => ({
  name: `${grid.name}.${grid.format}`,
  bytes:
    grid.format === 'csv'
      ? Buffer.from(BYTE_ORDER_MARK + tableAsCsv(grid))
      : await (await import('../../report/xlsx.ts')).tableAsXlsx(grid, grid),
}));
