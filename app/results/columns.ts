import type { Column, Format, Row } from './result.ts';

/** The columns, and after them those of `more` whose keys are new. Scripts rely on the order of the first. */
export function withColumns(columns: readonly Column[], more: readonly Column[]): Column[] {
  return [...columns, ...more.filter(({ key }) => !columns.some((column) => column.key === key))];
}

/** A column with no value in any row is still exported, but shown only on request. */
export function hidingEmpty(columns: readonly Column[], rows: readonly Row[]): Column[] {
  return columns.map((column) =>
    rows.length && rows.every((row) => row[column.key] === null) ? { ...column, detail: true } : column,
  );
}

/** The columns in the order in which a reader sees them; with `all`, the details too. */
export function shownColumns([first, ...others]: readonly Column[], all = false): Column[] {
  const ordered = [first, ...others.filter(({ early }) => early), ...others.filter(({ early }) => !early)];
  return ordered.filter((column) => column && (all || !column.detail));
}

export const column = (key: string, label: string, format: Format): Column => ({ key, label, format });
export const detail = (key: string, label: string, format: Format): Column => ({
  key,
  label,
  format,
  detail: true,
});
