import {
  Activity,
  BookOpen,
  Database,
  FileText,
  FlaskConical,
  Landmark,
  LayoutDashboard,
  Scale,
  Zap,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { DESTINATIONS, type Destination } from '../../app/display/destinations.ts';
import icon from '../icon.svg';
import { openManual } from '../manual/ManualDialog.tsx';
import { useCall } from '../service/queries.ts';
import { useStore } from '../service/store.ts';
import { AboutDialog, aboutIsOpen } from './AboutDialog.tsx';
import { goTo, screen } from './navigation.ts';

const ICONS: Record<Destination, LucideIcon> = {
  overview: LayoutDashboard,
  institutions: Landmark,
  'systemic-risk': Activity,
  leverage: Scale,
  stress: Zap,
  'policy-lab': FlaskConical,
  briefings: FileText,
  data: Database,
};

export function Sidebar(): ReactNode {
  const current = useStore(screen);
  const version = useCall('state', undefined).data?.version;
  const showsAbout = useStore(aboutIsOpen);
  return (
    <>
      <nav className="sidebar" aria-label="Screens">
        <div className="brand">
          <img src={icon} alt="" width={30} height={30} /> Plimsoll
        </div>
        {DESTINATIONS.map(({ screen: destination, label }) => {
          const Icon = ICONS[destination];
          return (
            <button
              key={destination}
              aria-current={destination === current ? 'page' : undefined}
              onClick={() => goTo(destination)}
            >
              <Icon size={17} aria-hidden /> {label}
            </button>
          );
        })}
        <button className="sidebar-manual" aria-keyshortcuts="F1" title="F1" onClick={() => openManual()}>
          <BookOpen size={17} aria-hidden /> Manual
        </button>
        <p className="sidebar-foot">
          <button onClick={() => aboutIsOpen.set(true)}>About Plimsoll</button>
          Version {version} · offline
        </p>
      </nav>
      {showsAbout && <AboutDialog version={version} />}
    </>
  );
}
