import { useLayoutEffect, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { fixed, formatPercent } from '../../../../app/display/format.ts';
import { inRange } from '../../../../app/results/options.ts';
import type { Draft, Path } from './draft.ts';

const HEIGHT = 170;
const MARGIN = { left: 60, right: 34, top: 10, bottom: 24 };
const LABEL_WIDTH = 80;

interface Scale {
  low: number;
  high: number;
  /** Between two grid lines. */
  step: number;
}

/** Leaves room to drag a point well above and below the path. */
function scaleFor(values: number[]): Scale {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const room = Math.max(0.4 * (most - least), 0.15 * Math.max(most, -least)) || 0.05;
  const rough = (most - least + 2 * room) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((size) => size * power >= rough) ?? 10);
  const low = step * Math.floor((least - room) / step);
  return { low: least >= 0 ? Math.max(0, low) : low, high: step * Math.ceil((most + room) / step), step };
}

interface Props {
  path: Path;
  periods: Draft['periods'];
  onChange(at: number, value: number): void;
}

/** A path whose points follow the pointer. The grid beside it does the same by keyboard. */
export function PathPlot({ path: { label, values, range }, periods, onChange }: Props): ReactNode {
  const frame = useRef<SVGSVGElement>(null);
  const [width, setWidth] = useState(600);
  // The scale stands still during a drag, or the point would run away from the pointer.
  const [drag, setDrag] = useState<{ at: number; scale: Scale }>();
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(contentRect.width));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);

  const scale = drag?.scale ?? scaleFor(values);
  const { low, high, step } = scale;
  const across = (width - MARGIN.left - MARGIN.right) / Math.max(1, values.length - 1);
  const down = (HEIGHT - MARGIN.top - MARGIN.bottom) / (high - low);
  const x = (at: number): number => MARGIN.left + at * across;
  const y = (value: number): number => MARGIN.top + (high - value) * down;
  const digits = Math.max(0, -Math.floor(Math.log10(step)));
  const shown = (value: number): string =>
    range.unit === 'fraction' ? formatPercent(value, Math.max(0, digits - 2)) : fixed(value, digits);

  const move = ({ clientY, currentTarget }: PointerEvent<SVGSVGElement>, at: number): void => {
    const level = high - (clientY - currentTarget.getBoundingClientRect().top - MARGIN.top) / down;
    const value = Number(Math.min(high, Math.max(low, level)).toFixed(digits + 1));
    if (inRange(value, range)) onChange(at, value);
  };
  const grab = (event: PointerEvent<SVGSVGElement>): void => {
    const at = Math.round(
      (event.clientX - event.currentTarget.getBoundingClientRect().left - MARGIN.left) / across,
    );
    if (at < 0 || at >= values.length) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    setDrag({ at, scale });
    move(event, at);
  };
  const lines = Array.from({ length: Math.round((high - low) / step) + 1 }, (_, at) => low + at * step);
  const every = Math.ceil(LABEL_WIDTH / across);
  return (
    <svg
      ref={frame}
      className="path-plot"
      height={HEIGHT}
      role="img"
      aria-label={`${label}: drag a point to change it`}
      onPointerDown={grab}
      onPointerMove={(event) => drag && move(event, drag.at)}
      onLostPointerCapture={() => setDrag(undefined)}
    >
      {lines.map((value) => (
        <g key={value}>
          <line x1={MARGIN.left} x2={width - MARGIN.right} y1={y(value)} y2={y(value)} />
          <text x={MARGIN.left - 12} y={y(value) + 4} textAnchor="end">
            {shown(value)}
          </text>
        </g>
      ))}
      <polyline points={values.map((value, at) => `${x(at)},${y(value)}`).join(' ')} />
      {values.map((value, at) => (
        <g key={at}>
          <circle cx={x(at)} cy={y(value)} r={drag?.at === at ? 7 : 5} />
          {at % every === 0 && (
            <text x={x(at)} y={HEIGHT - 5} textAnchor="middle">
              {periods[at].label}
            </text>
          )}
        </g>
      ))}
    </svg>
  );
}
