import { median } from '../../app/math/statistics.ts';
import { succeed } from '../support/cli.ts';
import { scratch } from '../support/scratch.ts';
import { report, timed } from './measure.ts';

/** A whole command's median seconds: with no fits kept, and then again with those that it left. */
export async function firstAndAgain(rounds, ...words) {
  const [first, again] = [[], []];
  while (first.length < rounds) {
    process.env.PLIMSOLL_HOME = scratch();
    for (const times of [first, again]) times.push((await timed(() => succeed(...words))).seconds);
  }
  return { first: median(first), again: median(again) };
}

/** Prints seconds, with their ratio to the plain twin's and any budget. */
export function reportBeside(label, seconds, plainSeconds, budget?) {
  const ratio = `${(plainSeconds / seconds).toFixed(1)}× the plain twin's speed`;
  report(label, seconds, 's', budget ? `${ratio}; budget ${budget} s` : ratio);
}
