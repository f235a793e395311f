import type { KeyboardEvent, ReactNode } from 'react';
import type { Choice } from '../../app/results/options.ts';

interface Props {
  label: string;
  tabs: readonly Choice[];
  current: string;
  onChange(value: string): void;
}

export function Tabs({ label, tabs, current, onChange }: Props): ReactNode {
  const moveWithArrows = (event: KeyboardEvent<HTMLElement>): void => {
    const step = { ArrowRight: 1, ArrowLeft: tabs.length - 1 }[event.key];
    if (!step) return;
    const next = (tabs.findIndex(({ value }) => value === current) + step) % tabs.length;
    onChange(tabs[next].value);
    (event.currentTarget.children[next] as HTMLElement).focus();
  };
  return (
    <div className="tabs" role="tablist" aria-label={label} onKeyDown={moveWithArrows}>
      {tabs.map(({ value, label: text }) => (
        <button
          key={value}
          role="tab"
          aria-selected={value === current}
          tabIndex={value === current ? 0 : -1}
          onClick={() => onChange(value)}
        >
          {text}
        </button>
      ))}
    </div>
  );
}
