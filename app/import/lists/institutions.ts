import type { EntityFacts } from '../../series/batch.ts';
import { cleanName, compact } from '../cells/text.ts';
import { filledCount, textAt } from '../files/sheet.ts';
import { WEAK_KEYS } from '../layout/firm-columns.ts';
import { rowOfDates } from '../layout/header.ts';
import { meaningOf } from '../layout/labels.ts';
import { findHeadings, present, type Source } from '../layout/layout.ts';
import { columnHeaded, SCHEMES } from '../layout/vocabulary.ts';
import { identifierIn } from '../reader/roster.ts';
import { bodyOf, TOTAL, type List } from './list.ts';

const PARENT = ['parent', 'parentrssd', 'owner', 'holdingcompany', 'rssdhcr'];

/** Names, groups, parents and identifiers. Every identifier in a row becomes another key of its institution. */
export function institutions(source: Source): List | undefined {
  const { sheet, log } = source;
  const top = sheet.head.findIndex(
    (row) => filledCount(row) > 1 && columnHeaded(row, 'entity', ...SCHEMES) !== undefined,
  );
  if (
    top < 0 ||
    source.header ||
    rowOfDates(sheet) !== undefined ||
    columnHeaded(sheet.head[top], 'date') !== undefined
  )
    return undefined;
  const labels = sheet.head[top];
  const [name, group] = [columnHeaded(labels, 'name'), columnHeaded(labels, 'group')];
  const parent = findHeadings(sheet, PARENT)?.at(...PARENT);
  const aliases = labels.flatMap((label, column) =>
    /^(alias(es)?\d*|sameas|alsoknownas)$/.test(compact(label)) ? [column] : [],
  );
  const schemes = SCHEMES.flatMap((scheme) =>
    present(columnHeaded(labels, scheme)).map((column) => ({ scheme, column })),
  );
  const keyColumns = [
    ...present(columnHeaded(labels, 'entity')).map((column) => ({ scheme: undefined, column })),
    ...schemes,
  ];
  if (
    labels.some((label) => meaningOf(String(label))) ||
    keyColumns.length + aliases.length + present(name, group, parent).length < 2
  )
    return undefined;
  const owners = new Map<string, string>();
  const entities = bodyOf(source, { row: top }).flatMap(([row, index]): EntityFacts[] => {
    const codeIn = ({ scheme, column }: (typeof keyColumns)[number]): string =>
      identifierIn(scheme, row[column] ?? '');
    const first = keyColumns.find(codeIn);
    const [key, ...others] = new Set(
      [
        ...keyColumns
          .filter((own) => own === first || !WEAK_KEYS.some((weak) => weak === own.scheme))
          .map(codeIn),
        ...aliases.map((column) => cleanName(row[column] ?? '')),
      ].filter(Boolean),
    );
    if (!key || TOTAL.test(key) || filledCount(row) === 1) return [];
    const taken = [key, ...others].find((code) => (owners.get(code) ?? key) !== key);
    if (taken)
      return (
        log.bad(
          sheet.place(index),
          `gives ${taken} to ${key}, but an earlier row gives it to ${owners.get(taken)}`,
        ),
        []
      );
    for (const code of [key, ...others]) owners.set(code, key);
    const identifiers = Object.fromEntries(
      schemes.map((own) => [own.scheme, codeIn(own)]).filter(([, code]) => code),
    );
    const [ownName, ownGroup, ownParent] = [name, group, parent].map(
      (column) => cleanName(textAt(row, column)) || undefined,
    );
    return [
      { key, name: ownName, group: ownGroup, parent: ownParent, identifiers },
      ...others.map((alias) => ({ key: alias, sameAs: key })),
    ];
  });
  return { format: 'Institutions and aliases', entities };
}
