import { ArrowLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { AnalysisTabs, type TabProps } from '../../parts/AnalysisTabs.tsx';
import { rowsThatFit } from '../../parts/Grid.tsx';
import { Page } from '../../parts/Page.tsx';
import { ResultGrid } from '../../parts/ResultGrid.tsx';
import { ResultView } from '../../parts/ResultView.tsx';
import { RunBar } from '../../parts/RunBar.tsx';
import { WorkView } from '../../parts/WorkView.tsx';
import { Checkbox, useChoices } from '../../parts/pickers.tsx';
import { useAnalyses, useOptions, useRun, type ListedAnalysis } from '../../service/runs.ts';
import { useStore } from '../../service/store.ts';
import { institution } from '../../shell/navigation.ts';
import { draft, editDraft } from '../briefings/draft.ts';
import { LatestNote, NotesButton } from './Notes.tsx';

function Directory({ info }: TabProps): ReactNode {
  const work = useRun(info, useOptions(info));
  return (
    <div className="scroll">
      <RunBar info={info} work={work} />
      <WorkView work={work}>
        {({ result, currency, names }) => (
          <section className="card">
            <ResultGrid
              table={result.tables[0]}
              currency={currency}
              names={names}
              visibleRows={rowsThatFit(350)}
            />
          </section>
        )}
      </WorkView>
    </div>
  );
}

function InstitutionPage({ info, firm }: { info: ListedAnalysis; firm: string }): ReactNode {
  // Each firm has its own slot, so that one firm's figures never stand under another's name.
  const work = useRun(info, { ...useOptions(info), firm }, `institution ${firm}`);
  const name = useChoices('entity').find(({ value }) => value === firm)?.label ?? firm;
  const { institutions } = useStore(draft);
  const include = (wanted: boolean): void =>
    editDraft({
      institutions: wanted ? [...institutions, firm] : institutions.filter((key) => key !== firm),
    });
  const bar = (
    <>
      <NotesButton bank={firm} name={name} />
      <Checkbox
        label="Give it pages in the briefing"
        checked={institutions.includes(firm)}
        onChange={include}
      />
      <button onClick={() => institution.set(null)}>
        <ArrowLeft size={15} aria-hidden /> All institutions
      </button>
    </>
  );
  return (
    <Page title={name} bar={bar}>
      <div className="scroll">
        <RunBar info={info} work={work} />
        <LatestNote bank={firm} />
        <WorkView work={work}>{(run) => <ResultView run={run} />}</WorkView>
      </div>
    </Page>
  );
}

export function InstitutionsScreen(): ReactNode {
  const firm = useStore(institution);
  const info = useAnalyses().find(({ name }) => name === 'institution');
  if (firm === null) return <AnalysisTabs screen="institutions" views={{ institutions: Directory }} />;
  return info && <InstitutionPage key={firm} info={info} firm={firm} />;
}
