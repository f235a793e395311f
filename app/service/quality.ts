import { insertBatch } from '../../db/batches.ts';
import { inTransaction } from '../../db/connection.ts';
import { deleteDocument, saveDocument } from '../../db/edits.ts';
import { doubtInWords } from '../bank/doubts.ts';
import { counted } from '../display/format.ts';
import { dataProblem } from '../errors.ts';
import type { Table } from '../results/result.ts';
import type { Catalog } from '../series/catalog.ts';
import { isoDate } from '../series/dates.ts';
import { FINDING_KINDS } from '../series/quality-case.ts';
import { correctedValues } from '../series/quality-scale.ts';
import {
  acceptance,
  ACCEPTED_FINDING,
  findingName,
  qualityFindings,
  type QualityFinding,
} from '../series/quality.ts';
import { seriesFrom } from '../series/series.ts';
import { ENTITY, MEASURE_COLUMN, text } from './import-tables.ts';
import { fingerprintOf, Workspace } from './workspace.ts';

export function findingsTable(findings: QualityFinding[]): Table {
  return {
    name: 'quality',
    title: 'Quality findings',
    note: 'Each row gives the first case in its series. Minority interests can explain an unbalanced sheet. A finding changes no value.',
    columns: [
      ENTITY,
      MEASURE_COLUMN,
      text('finding', 'Finding'),
      { key: 'date', label: 'Date', format: 'date' },
      { key: 'cases', label: 'Cases', format: 'integer', detail: true },
      text('detail', 'Detail'),
    ],
    rows: findings.map(({ entity, measure, kind, day, count, text: detail }) => ({
      entity,
      measure,
      finding: FINDING_KINDS[kind],
      date: isoDate(day),
      cases: count,
      detail,
    })),
  };
}

function findingsIn(catalog: Catalog): QualityFinding[] {
  return qualityFindings(
    (measure) => catalog.measure(measure),
    [...catalog.conflicts.values()].flat(),
    catalog.measures,
  );
}

const CORRECTIONS: Partial<Record<QualityFinding['kind'], string>> = {
  units: 'Bring it to its commonest units',
  split: 'Adjust for the split',
};

/** Open findings first. Each follows its bank into results until it is accepted or corrected. */
export function qualityTable(catalog: Catalog): Table {
  const isAccepted = acceptance(catalog.documents(ACCEPTED_FINDING));
  const findings = findingsIn(catalog).sort((a, b) => Number(isAccepted(a)) - Number(isAccepted(b)));
  const table = findingsTable(findings);
  return {
    ...table,
    note: 'Each row gives the first case in its series. An open finding is shown beside every result that it touches. Accept it if the data is right; a correction is an import, and can be undone.',
    columns: [
      ...table.columns,
      {
        ...text('status', 'Status'),
        labels: { open: 'Open', accepted: 'Accepted' },
        tones: { open: 'warning', accepted: 'neutral' },
      },
      text('correction', 'Correction offered', true),
      text('id', 'Id', true),
    ],
    rows: findings.map((finding, at) => ({
      ...table.rows[at],
      status: isAccepted(finding) ? 'accepted' : 'open',
      correction: (finding.correctable && CORRECTIONS[finding.kind]) || null,
      id: findingName(finding),
    })),
  };
}

function correct({ db }: Workspace, catalog: Catalog, finding: QualityFinding): string {
  const { entity, measure, kind } = finding;
  const stored = catalog.measure(measure).get(entity);
  if (!stored || !finding.correctable || (kind !== 'units' && kind !== 'split'))
    throw dataProblem(
      `No correction is offered for “${doubtInWords(finding)}”: import a corrected file, or accept the finding.`,
    );
  const corrected = [...correctedValues(kind, stored, measure, catalog.measure('market_cap').get(entity))];
  // Each value keeps the currency and the horizon of the file that it came from.
  const series = stored.layers.map(({ batch: _batch, ...facts }, layer) => ({
    ...facts,
    entity,
    measure,
    ...seriesFrom(
      corrected
        .filter(([at]) => (stored.layerIndex?.[at] ?? 0) === layer)
        .map(([at, value]) => [stored.days[at], value] as const),
    ),
  }));
  const id = insertBatch(db, {
    fileName: `Correction of ${entity}: ${doubtInWords(finding)}`,
    sha256: fingerprintOf(corrected),
    format: 'Correction',
    mapping: { finding: finding.text, correction: CORRECTIONS[kind] },
    entities: [],
    series: series.filter(({ days }) => days.length),
    documents: [],
  });
  return `Corrected ${counted(corrected.length, 'value')} of ${entity} (${measure}), as import ${id}, which can be undone.`;
}

/** Applies an analyst's decision to the chosen findings, all or none, and says what was done. */
export function decide(
  workspace: Workspace,
  decision: 'accept' | 'reopen' | 'correct',
  isChosen: (finding: QualityFinding) => boolean,
): string[] {
  const { db } = workspace;
  const { catalog } = workspace.view();
  const chosen = findingsIn(catalog).filter(isChosen);
  if (chosen.length === 0)
    throw dataProblem('There is no such finding: "plimsoll quality", or the Data screen, lists them.');
  const correctable = chosen.filter((finding) => finding.correctable);
  return inTransaction(db, () =>
    (decision === 'correct' && correctable.length ? correctable : chosen).map((finding) => {
      if (decision === 'correct') return correct(workspace, catalog, finding);
      const name = findingName(finding);
      if (decision === 'reopen') deleteDocument(db, ACCEPTED_FINDING.kind, name);
      else saveDocument(db, { kind: ACCEPTED_FINDING.kind, name, body: { count: finding.count } });
      return `${decision === 'accept' ? 'Accepted' : 'Reopened'} for ${finding.entity}: ${doubtInWords(finding)}.`;
    }),
  );
}
