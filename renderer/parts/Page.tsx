import type { ReactNode } from 'react';
import { DESTINATIONS, type Destination } from '../../app/display/destinations.ts';
import type { Choice } from '../../app/results/options.ts';
import { useStore } from '../service/store.ts';
import { goTo, tabs as chosenTabs } from '../shell/navigation.ts';
import { Tabs } from './Tabs.tsx';

/** A screen's title bar and body. A body of class `scroll` or `split` fills the height. */
export function Page({
  title,
  bar,
  children,
}: {
  title: string;
  bar?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="page">
      <div className="page-bar">
        <h1>{title}</h1>
        {bar}
      </div>
      {children}
    </div>
  );
}

interface TabbedProps {
  screen: Destination;
  tabs: readonly Choice[];
  children(tab: string): ReactNode;
}

/** A screen with tabs, which remembers the chosen one. */
export function TabbedPage({ screen, tabs, children }: TabbedProps): ReactNode {
  const chosen = useStore(chosenTabs)[screen];
  const title = DESTINATIONS.find((destination) => destination.screen === screen)?.label ?? screen;
  const current = (tabs.find(({ value }) => value === chosen) ?? tabs.at(0))?.value;
  return (
    <Page
      title={title}
      bar={
        current &&
        tabs.length > 1 && (
          <Tabs label={title} tabs={tabs} current={current} onChange={(tab) => goTo(screen, tab)} />
        )
      }
    >
      {current && children(current)}
    </Page>
  );
}
