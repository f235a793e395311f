import { counted, fixed } from '../../display/format.ts';
import type { Column, Tone } from '../../results/result.ts';

export const DISTANCE_TO_DEFAULT: Column = {
  key: 'distance_to_default',
  label: 'Distance to default',
  format: 'number',
  headline: true,
  help: 'How many standard deviations its assets can fall in a year before they are worth less than its debt.',
};

/** In standard deviations. Merton’s model puts the chance of default at 2.3% for `close`, and 16% for `veryClose`. */
export const DISTANCES = { close: 2, veryClose: 1 };

export function distanceTone(distance: number): Tone {
  if (distance < DISTANCES.veryClose) return 'alert';
  return distance < DISTANCES.close ? 'warning' : 'neutral';
}

/** To follow a firm's name and "is". */
export function distanceInWords(distance: number): string {
  return `${fixed(Math.abs(distance), 2)} standard deviations ${distance < 0 ? 'past the point of' : 'from'} default`;
}

/** "the nearest of 20 firms", "rank 3 of 20 firms, where 1 is the nearest". */
export function placeInWords(place: number, firms: number): string {
  if (firms === 1) return 'the only firm that can be measured';
  return place === 0
    ? `the nearest of ${counted(firms, 'firm')}`
    : `rank ${place + 1} of ${counted(firms, 'firm')}, where 1 is the nearest`;
}
