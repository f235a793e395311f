import type { Trace, XyChart } from '../../../app/results/chart.ts';

/** The first and the last step in view. */
export type Steps = [from: number, to: number];

export const extentOf = ({ x }: XyChart): Steps => [x.min ?? 0, x.max ?? 0];

/** Whole steps that cover a range, at least two of them, inside the run. */
export function within([from, to]: Steps, [first, last]: Steps): Steps {
  const start = Math.min(last - 1, Math.max(first, Math.floor(from)));
  return [start, Math.max(start + 1, Math.min(last, Math.ceil(to)))];
}

/** The overview with a finer chart of part of it let in, so that the user can still pan and zoom out. */
export function withDetail(overview: XyChart, detail: XyChart): XyChart {
  const [from, to] = extentOf(detail);
  const spliced = (coarse: Trace, fine: Trace): Trace => {
    // Points are drawn small when there are many, so only those in view are kept.
    if (fine.style === 'points') return fine;
    const before = coarse.x.filter((step) => step < from).length;
    const after = coarse.x.filter((step) => step <= to).length;
    return {
      ...coarse,
      x: [...coarse.x.slice(0, before), ...fine.x, ...coarse.x.slice(after)],
      y: [...coarse.y.slice(0, before), ...fine.y, ...coarse.y.slice(after)],
    };
  };
  const panels = overview.panels.map((panel, p) => ({
    ...panel,
    traces: panel.traces.map((trace, t) => spliced(trace, detail.panels[p].traces[t])),
  }));
  return { ...overview, note: detail.note, panels };
}
