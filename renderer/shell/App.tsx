import { useEffect, useRef, type ComponentType, type ReactNode } from 'react';
import type { Destination } from '../../app/display/destinations.ts';
import { ManualDialog } from '../manual/ManualDialog.tsx';
import { AnalysisTabs } from '../parts/AnalysisTabs.tsx';
import { EmptyState } from '../parts/EmptyState.tsx';
import { BriefingsScreen } from '../screens/briefings/BriefingsScreen.tsx';
import { DataScreen } from '../screens/data/DataScreen.tsx';
import { InstitutionsScreen } from '../screens/institutions/InstitutionsScreen.tsx';
import { OverviewScreen } from '../screens/overview/OverviewScreen.tsx';
import { PolicyLabScreen } from '../screens/policy-lab/PolicyLabScreen.tsx';
import { StartScreen } from '../screens/start/StartScreen.tsx';
import { StressScreen } from '../screens/stress/StressScreen.tsx';
import { useCall } from '../service/queries.ts';
import { resetWorkspaceStores, useStore } from '../service/store.ts';
import { FaultBoundary } from './FaultBoundary.tsx';
import { Header } from './Header.tsx';
import { Notices } from './Notices.tsx';
import { Sidebar } from './Sidebar.tsx';
import { screen } from './navigation.ts';
import { useSavedThresholds } from './thresholds.ts';

const SCREENS: Record<Destination | 'start', ComponentType> = {
  start: StartScreen,
  overview: OverviewScreen,
  institutions: InstitutionsScreen,
  'systemic-risk': () => <AnalysisTabs screen="systemic-risk" />,
  leverage: () => <AnalysisTabs screen="leverage" />,
  stress: StressScreen,
  'policy-lab': PolicyLabScreen,
  briefings: BriefingsScreen,
  data: DataScreen,
};

/** The policy lab needs no data, and an import creates its own workspace. */
const WITHOUT_WORKSPACE = ['policy-lab', 'data'];

export function App(): ReactNode {
  const { data: state, error } = useCall('state', undefined);
  const path = state?.workspace?.path;
  const chosen = useStore(screen);
  const lastPath = useRef(path);
  useEffect(() => {
    if (!path) return;
    if (lastPath.current && lastPath.current !== path) resetWorkspaceStores();
    lastPath.current = path;
    if (screen.get() === 'start') screen.set('overview');
  }, [path]);
  useSavedThresholds(path);

  const shown = path || WITHOUT_WORKSPACE.includes(chosen) ? chosen : 'start';
  const Screen = SCREENS[shown];
  return (
    <div className="app">
      <Sidebar />
      <Header />
      <main>
        {error && !state && <EmptyState title="The workspace cannot be read">{error.message}</EmptyState>}
        <FaultBoundary key={shown}>{state && <Screen />}</FaultBoundary>
      </main>
      <ManualDialog />
      <Notices />
    </div>
  );
}
