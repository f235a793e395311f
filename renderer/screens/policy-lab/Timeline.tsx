import { useEffect, useState, type ReactNode } from 'react';
import { fixed } from '../../../app/display/format.ts';
import type { XyChart } from '../../../app/results/chart.ts';
import type { Run } from '../../../app/results/run.ts';
import { ChartCard } from '../../parts/ChartCard.tsx';
import { call } from '../../service/client.ts';
import { attempt } from '../../service/notices.ts';
import { extentOf, withDetail, within, type Steps } from './zoom.ts';
import './timeline.css';

const ZOOM_PAUSE_MS = 120;

/** A run is a function of its options, so the engine simply runs it again to chart a part of it. */
async function closerLook(run: Run, overview: XyChart, range: Steps): Promise<XyChart> {
  const whole = extentOf(overview);
  const [fromStep, toStep] = within(range, whole);
  if (fromStep === whole[0] && toStep === whole[1]) return overview;
  const options = { ...run.options, from_step: fromStep, to_step: toStep, full_path: false };
  const { result } = await call('runAnalysis', {
    analysis: run.analysis,
    asOf: null,
    options,
    transient: true,
  });
  return withDetail(overview, result.charts[0] as XyChart);
}

/** Whether a pointer that went down on the chart is still down. Redrawing then would end the drag. */
function useHeld(): [held: boolean, hold: () => void] {
  const [held, setHeld] = useState(false);
  useEffect(() => {
    const release = (): void => setHeld(false);
    const listening = new AbortController();
    for (const event of ['pointerup', 'pointercancel'])
      addEventListener(event, release, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return [held, () => setHeld(true)];
}

interface Props {
  run: Run;
  overview: XyChart;
  crash: Steps;
}

/** The run on one time axis. It is drawn thinned, and the part in view is filled in when zooming pauses. */
export function Timeline({ run, overview, crash }: Props): ReactNode {
  const whole = extentOf(overview);
  const [wanted, setWanted] = useState<Steps>();
  const [drawn, setDrawn] = useState<{ of: XyChart; range: Steps; chart: XyChart }>();
  const [held, hold] = useHeld();
  const due = wanted && (drawn?.range !== wanted || drawn.of !== overview);

  useEffect(() => {
    if (!due || held) return;
    let current = true;
    const fill = async (): Promise<void> => {
      const chart = await closerLook(run, overview, wanted);
      if (current) setDrawn({ of: overview, range: wanted, chart });
    };
    const timer = setTimeout(() => attempt(fill), ZOOM_PAUSE_MS);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [due, held, run, overview, wanted]);

  const [from, to] = within(wanted ?? whole, whole);
  const failures =
    overview.panels.flatMap(({ traces }) => traces).find(({ style }) => style === 'points')?.x ?? [];
  const everything = from === whole[0] && to === whole[1];
  const earlier = failures.filter((step) => step < from).at(-1);
  const later = failures.find((step) => everything || step > to);
  const near = (step?: number): Steps | undefined =>
    step ? within([step - 60, step + 40], whole) : undefined;
  const jumps = {
    'Whole run': whole,
    'Worst crash': within(crash, whole),
    'Previous failure': near(earlier),
    'Next failure': near(later),
  };
  return (
    <section className="timeline" aria-label="Timeline" aria-busy={!!due}>
      <div className="timeline-tools">
        {Object.entries(jumps).map(([label, range]) => (
          <button key={label} className="small" disabled={!range} onClick={() => setWanted(range)}>
            {label}
          </button>
        ))}
        <p role="status">
          Steps {fixed(from, 0)} to {fixed(to, 0)}
        </p>
        <p className="help">Zoom with Ctrl and the mouse wheel, or the slider below; drag to move.</p>
      </div>
      <div onPointerDown={hold}>
        <ChartCard
          chart={drawn?.of === overview ? drawn.chart : overview}
          currency={null}
          range={drawn?.range}
          onZoom={setWanted}
        />
      </div>
    </section>
  );
}
