import { counted } from '../../display/format.ts';
import type { SystemicRanks } from '../../models/systemic-ranks/index.ts';
import type { Chart } from '../../results/chart.ts';
import { shortLabel, type Pair } from './tables.ts';

const MOST_FIRMS = 20;

export function ranksChart({ firms, rankings }: SystemicRanks): Chart {
  const shown = firms.slice(0, MOST_FIRMS);
  const hasLeader = firms[0]?.rank === 1 && (firms[1]?.rank ?? 0) > 1;
  return {
    kind: 'heatmap',
    name: 'ranks',
    title: hasLeader
      ? `On average, ${firms[0].bank.entity.name} ranks as the most systemic`
      : 'Each firm’s rank under each measure',
    note: `A stronger colour is more systemic. Firms are in the order of their mean place${shown.length < firms.length ? `: the first ${MOST_FIRMS} of ${counted(firms.length, 'firm')}` : ''}.`,
    wide: true,
    briefing: true,
    columns: { title: '', labels: rankings.map(shortLabel) },
    rows: { title: '', labels: shown.map(({ bank }) => bank.entity.name) },
    value: { title: 'Rank', format: 'integer', log: true },
    reversed: true,
    cells: shown.map(({ bank }) => rankings.map(({ places }) => places.get(bank.key)?.rank ?? null)),
  };
}

export function agreementChart({ rankings }: SystemicRanks, pairs: Pair[]): Chart[] {
  if (pairs.every(({ correlation }) => correlation === null)) return [];
  const [rows, columns] = [rankings.slice(1), rankings.slice(0, -1)];
  return [
    {
      kind: 'heatmap',
      name: 'agreement',
      title: 'How far the measures agree',
      wide: true,
      columns: { title: '', labels: columns.map(shortLabel) },
      rows: { title: '', labels: rows.map(shortLabel) },
      value: { title: 'Rank correlation', format: 'number' },
      blank: '',
      cells: rows.map((row) =>
        columns.map(
          (column) => pairs.find(({ one, other }) => one === column && other === row)?.correlation ?? null,
        ),
      ),
    },
  ];
}
