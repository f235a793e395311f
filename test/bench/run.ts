// `npm run bench [-- WORD...]` runs the cases whose names hold one of the words, or all of them.
// A *.bench.ts file exports `cases`, by name; those in its `optional` run only when asked for.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { removeScratch, scratch } from '../support/scratch.ts';

const words = process.argv.slice(2);

if (words[0] === '--case') {
  process.env.PLIMSOLL_HOME = scratch();
  const { cases, optional } = await import(`./${words[1]}`);
  try {
    await { ...cases, ...optional }[words[2]]();
  } finally {
    removeScratch();
  }
} else {
  console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}`);
  for (const file of readdirSync(import.meta.dirname).filter((name) => name.endsWith('.bench.ts'))) {
    const { cases, optional } = await import(`./${file}`);
    const names = words.length
      ? Object.keys({ ...cases, ...optional }).filter((name) => words.some((word) => name.includes(word)))
      : Object.keys(cases);
    for (const name of names) {
      console.log(`\n${name}`);
      const { status } = spawnSync(
        process.execPath,
        [...process.execArgv, import.meta.filename, '--case', file, name],
        { stdio: 'inherit' },
      );
      if (status !== 0) process.exitCode = 1;
    }
  }
}
