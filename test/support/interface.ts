import { ANALYSES } from '../../app/analyses/index.ts';
import { withReleasedSpellings } from '../../app/results/spelling.ts';
import { respelled } from '../../app/results/options.ts';
import { succeed } from './cli.ts';
import { analyse, engineOn, sampleWorkspace } from './engine.ts';

/** Options that make each long analysis short, or bring out its other tables. */
const VARIANTS = {
  'srisk-history': [{ frequency: 'year', from: '2024-01-01' }],
  stress: [{ fireSales: true }],
  'limit-audit': [{ steps: 2 }],
  'leverage-cycle': [
    { runs: 2, steps: 500, maxLeverage: '1,10' },
    { view: 'single', steps: 500 },
  ],
};

/** Every name that a script can rely on, one to a line, as the product offers them now. */
export async function offeredNames() {
  const names = [];
  for (const [, command] of succeed('--help').matchAll(/^ {2}([a-z]+) \[options\]/gm))
    for (const [flag] of succeed(command, '--help').matchAll(/(?<=^ {2}(-\w, )?)--[a-z-]+/gm))
      names.push(`${command} ${flag}`);

  const engine = engineOn(sampleWorkspace());
  for (const { name, options } of ANALYSES) {
    const former = Object.values(options).flatMap((spec) => (spec.formerly ? [[spec.formerly, spec]] : []));
    const accepted = Object.entries(
      withReleasedSpellings({ ...options, ...Object.fromEntries(former) }),
    ).filter(([option]) => Object.keys(respelled(options, { [option]: 0 }))[0] in options);
    for (const [option, { choices }] of accepted)
      names.push(
        `run ${name} option ${option}`,
        ...(choices ?? []).map(({ value }) => `run ${name} option ${option}=${value}`),
      );
    for (const variant of VARIANTS[name] ?? [{}])
      for (const table of (await analyse(engine, name, variant)).tables)
        names.push(...table.columns.map(({ key }) => `run ${name} column ${table.name}.${key}`));
  }
  return [...new Set(names)].sort();
}
