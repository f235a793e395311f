import { useEffect, useState, type ReactNode } from 'react';
import type { Running } from '../service/work.ts';

function timeLeft({ fraction, startedAt }: Running, now: number): string {
  const elapsed = (now - startedAt) / 1000;
  if (fraction < 0.02 || elapsed < 1.5) return '';
  const seconds = (elapsed * (1 - fraction)) / fraction;
  return `, about ${seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`} left`;
}

export function ProgressBar({ running, onCancel }: { running: Running; onCancel(): void }): ReactNode {
  const [now, setNow] = useState(running.startedAt);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  return (
    <div className="progress">
      <progress aria-label="Progress" value={running.fraction} />
      <span>{running.message + timeLeft(running, now)}</span>
      <button className="small" onClick={onCancel}>
        Cancel
      </button>
    </div>
  );
}
