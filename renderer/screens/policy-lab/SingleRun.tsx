import { memo, type ReactNode } from 'react';
import type { XyChart } from '../../../app/results/chart.ts';
import type { Run } from '../../../app/results/run.ts';
import { Charts, Figures, Findings, Tables } from '../../parts/ResultView.tsx';
import { Timeline } from './Timeline.tsx';
import { extentOf } from './zoom.ts';

export const SingleRun = memo(function SingleRun({ run }: { run: Run }): ReactNode {
  const { figures, findings } = run.result;
  const [timeline, crash, ...others] = run.result.charts as XyChart[];
  return (
    <>
      <Figures figures={figures} />
      <Findings findings={findings} />
      <Timeline key={extentOf(timeline).join()} run={run} overview={timeline} crash={extentOf(crash)} />
      <Tables run={run} />
      <Charts charts={others} currency={null} />
    </>
  );
});
