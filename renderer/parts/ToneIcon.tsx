import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Tone } from '../../app/results/result.ts';

const ICONS = { neutral: Info, good: CircleCheck, warning: TriangleAlert, alert: CircleAlert };
const LABELS = { neutral: 'Note', good: 'Good', warning: 'Caution', alert: 'Attention' };

/** Each tone has a shape of its own, so that colour is never the only signal. */
export function ToneIcon({ tone }: { tone: Tone }): ReactNode {
  const Icon = ICONS[tone];
  return <Icon size={16} className={`tone-icon ${tone}`} role="img" aria-label={LABELS[tone]} />;
}
