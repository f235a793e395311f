import { ChevronLeft, ChevronRight, FileText, FolderOpen, Moon, Scale, Sun } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { isoDate, monthsBefore, parseIsoDate, periodEnd } from '../../app/series/dates.ts';
import { DateInput } from '../parts/inputs.tsx';
import { AssumptionsDialog } from '../screens/assumptions/AssumptionsDialog.tsx';
import { chosenAsOf, useAsOf, useCall, useWorkspace } from '../service/queries.ts';
import { useStore } from '../service/store.ts';
import { goTo } from './navigation.ts';
import { theme, toggleTheme } from './theme.ts';

function AsOfPicker({ asOf, first, last }: { asOf: string; first: string; last: string }): ReactNode {
  const day = parseIsoDate(asOf) ?? 0;
  const previous = isoDate(periodEnd(monthsBefore(day, 3), 'quarter'));
  const next = isoDate(periodEnd(day + 1, 'quarter'));
  return (
    <div className="as-of">
      <label htmlFor="as-of">As of</label>
      <button
        className="icon"
        aria-label="Previous quarter end"
        title="Previous quarter end"
        disabled={previous < first}
        onClick={() => chosenAsOf.set(previous)}
      >
        <ChevronLeft size={16} />
      </button>
      <DateInput id="as-of" value={asOf} onChange={chosenAsOf.set} />
      <button
        className="icon"
        aria-label="Next quarter end"
        title="Next quarter end"
        disabled={asOf >= last}
        onClick={() => chosenAsOf.set(next < last ? next : last)}
      >
        <ChevronRight size={16} />
      </button>
    </div>
  );
}

export function Header(): ReactNode {
  const workspace = useWorkspace();
  const asOf = useAsOf();
  const dark = useStore(theme) === 'dark';
  const [assuming, setAssuming] = useState(false);
  const changed = Object.keys(useCall('assumptions', undefined).data ?? {}).length;
  const themeLabel = dark ? 'Use the light theme' : 'Use the dark theme';
  return (
    <header className="header">
      <button
        className="workspace-name"
        title={workspace ? `${workspace.path}: click to open another` : undefined}
        onClick={() => goTo('start')}
      >
        <FolderOpen size={16} aria-hidden /> <span>{workspace?.name ?? 'No workspace'}</span>
      </button>
      {workspace?.synthetic && <span className="badge warning">Synthetic data</span>}
      <span className="spacer" />
      {workspace?.dates && asOf && (
        <>
          <AsOfPicker asOf={asOf} {...workspace.dates} />
          <button onClick={() => setAssuming(true)}>
            <Scale size={15} aria-hidden /> Assumptions{' '}
            {changed > 0 && <span className="badge warning">{changed} changed</span>}
          </button>
          {assuming && <AssumptionsDialog onClose={() => setAssuming(false)} />}
          <button onClick={() => goTo('briefings', 'builder')}>
            <FileText size={15} aria-hidden /> Make a briefing
          </button>
        </>
      )}
      <button className="icon" aria-label={themeLabel} title={themeLabel} onClick={toggleTheme}>
        {dark ? <Sun size={17} /> : <Moon size={17} />}
      </button>
    </header>
  );
}
