import { ArrowLeft } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { DESTINATIONS } from '../../../app/display/destinations.ts';
import type { Finding, Tone } from '../../../app/results/result.ts';
import type { Run } from '../../../app/results/run.ts';
import { Page } from '../../parts/Page.tsx';
import { Charts, ResultView, Tables } from '../../parts/ResultView.tsx';
import { RunBar } from '../../parts/RunBar.tsx';
import { Tabs } from '../../parts/Tabs.tsx';
import { WorkView } from '../../parts/WorkView.tsx';
import { Checkbox, useChoices } from '../../parts/pickers.tsx';
import { useOptions, useRun, type ListedAnalysis } from '../../service/runs.ts';
import { useStore } from '../../service/store.ts';
import { cameFrom, goTo } from '../../shell/navigation.ts';
import { draft, editDraft } from '../briefings/draft.ts';
import { byItem } from '../../../app/results/by-item.ts';
import { LatestNote, NotesButton } from './Notes.tsx';

/** A chart or table with no topic belongs to the assessment. */
const TOPICS = [
  { value: 'assessment', label: 'Assessment' },
  { value: 'statements', label: 'Statements' },
  { value: 'sources', label: 'Sources' },
];

const WORST_FIRST: Tone[] = ['alert', 'warning', 'good', 'neutral'];

/** That a filing was not yet public says nothing about the bank. */
const placeOf = ({ tone, code }: Finding): number =>
  code === 'not_public' ? WORST_FIRST.length : WORST_FIRST.indexOf(tone);

function TopicView({ run, topic }: { run: Run; topic: string }): ReactNode {
  const part = useMemo((): Run => {
    const { findings, charts, tables } = run.result;
    const isOwn = (item: object): boolean => ('topic' in item ? item.topic : 'assessment') === topic;
    return {
      ...run,
      result: {
        ...run.result,
        findings: [...findings].sort((a, b) => placeOf(a) - placeOf(b)),
        charts: charts.filter(isOwn),
        tables: tables
          .filter(isOwn)
          .map((table) => (topic === 'statements' ? byItem(table, run.currency) : table)),
      },
    };
  }, [run, topic]);
  if (topic === 'assessment') return <ResultView run={part} />;
  return (
    <>
      <Charts charts={part.result.charts} currency={run.currency} />
      <Tables run={part} />
    </>
  );
}

export function InstitutionPage({ info, firm }: { info: ListedAnalysis; firm: string }): ReactNode {
  // Each firm has its own slot, so that one firm's figures never stand under another's name.
  const work = useRun(info, { ...useOptions(info), firm }, `institution ${firm}`);
  const [topic, setTopic] = useState(TOPICS[0].value);
  const name = useChoices('entity').find(({ value }) => value === firm)?.label ?? firm;
  const { institutions } = useStore(draft);
  const from = useStore(cameFrom);
  const origin = DESTINATIONS.find(({ screen }) => screen === from) ?? DESTINATIONS[0];
  const include = (wanted: boolean): void =>
    editDraft({
      institutions: wanted ? [...institutions, firm] : institutions.filter((key) => key !== firm),
    });
  const bar = (
    <>
      <NotesButton bank={firm} name={name} />
      <Checkbox label="In the briefing" checked={institutions.includes(firm)} onChange={include} />
      <button onClick={() => goTo(origin.screen)}>
        <ArrowLeft size={15} aria-hidden /> Back to {origin.label}
      </button>
    </>
  );
  return (
    <Page title={name} bar={bar}>
      <div className="scroll">
        <RunBar
          info={info}
          work={work}
          lead={<Tabs label={name} tabs={TOPICS} current={topic} onChange={setTopic} />}
        />
        {topic === 'assessment' && <LatestNote bank={firm} />}
        <WorkView work={work}>{(run) => <TopicView run={run} topic={topic} />}</WorkView>
      </div>
    </Page>
  );
}
