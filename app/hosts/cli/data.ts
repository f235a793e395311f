import { listed } from '../../display/format.ts';
import { templateAsCsv, TEMPLATES } from '../../import/templates.ts';
import { csvLine, tableAsCsv } from '../../report/csv.ts';
import { tableAsText } from '../../report/text.ts';
import type { Table } from '../../results/result.ts';
import type { Role } from '../../series/batch.ts';
import type { Catalog } from '../../series/catalog.ts';
import { isoDate } from '../../series/dates.ts';
import type { Measure } from '../../series/measures.ts';
import { layerAt } from '../../series/supersede.ts';
import { writeWhole } from '../../service/files.ts';
import {
  changeSettings,
  editEntity,
  entityNamed,
  linkEntities,
  undoImport,
  unlinkEntity,
} from '../../service/import-entities.ts';
import {
  coverageTable,
  entitiesTable,
  importsTable,
  measuresTable,
  outcomesTable,
} from '../../service/import-tables.ts';
import { qualityTable } from '../../service/quality.ts';
import type { Workspace } from '../../service/workspace.ts';
import { assignments, parseCurrency, parseMeasure } from './import-flags.ts';
import { addImportCommand } from './import.ts';
import { collect, positiveInteger, tell, withEngine, workspaceOption } from './terminal.ts';
import { once } from 'node:events';
import { Argument, Option, type Command } from 'commander';

interface Flags {
  workspace: string;
}

const inWorkspace = (flags: Flags, work: (workspace: Workspace) => unknown): Promise<void> =>
  withEngine({}, async (engine) => void (await work(engine.open(flags.workspace))));

/** As stored: amounts in millions of their own currency. A series at a time, as there may be millions of lines. */
async function printSeries(catalog: Catalog, flags: { entity?: string; measure?: Measure }): Promise<void> {
  const entities =
    flags.entity === undefined ? catalog.directory.entities : [entityNamed(catalog, flags.entity)];
  const dates = new Map<number, string>();
  const dateOf = (day: number): string => dates.get(day) ?? (dates.set(day, isoDate(day)), isoDate(day));
  process.stdout.write('entity,measure,date,value,months,currency,estimated\n');
  for (const { key } of entities)
    for (const measure of flags.measure ? [flags.measure] : catalog.measures) {
      const series = catalog.measure(measure).get(key);
      if (!series) continue;
      const start = csvLine([key, measure]).trimEnd();
      const lines = Array.from(series.days, (day, at) => {
        const { months = '', currency = '', estimated = '' } = layerAt(series, at);
        return `${start},${dateOf(day)},${series.values[at]},${months},${currency},${estimated}\n`;
      });
      if (!process.stdout.write(lines.join(''))) await once(process.stdout, 'drain');
    }
}

const LISTINGS: [name: string, help: string, table: (workspace: Workspace) => Table][] = [
  ['imports', 'list the imported files', importsTable],
  [
    'entities',
    'list the firms, indices and other series',
    (workspace) => entitiesTable(workspace.view().catalog),
  ],
  [
    'coverage',
    'count the values of each entity and measure',
    (workspace) => coverageTable(workspace.view().catalog),
  ],
  [
    'outcomes',
    'list the failures, rescues and mergers',
    (workspace) => outcomesTable(workspace.view().catalog),
  ],
  ['quality', 'list what looks wrong in the data', (workspace) => qualityTable(workspace.view().catalog)],
];

export function addDataCommands(program: Command): void {
  const command = (name: string, help: string): Command =>
    program.command(name).description(help).addOption(workspaceOption().makeOptionMandatory());
  addImportCommand(program);

  command('series', 'print stored values as CSV: entity,measure,date,value,months,currency,estimated')
    .option('--entity <key>', 'only this entity, by key, alias, identifier or name')
    .option('--measure <measure>', 'only this measure, as "measures" lists them', parseMeasure)
    .action((flags) => inWorkspace(flags, (workspace) => printSeries(workspace.view().catalog, flags)));

  for (const [name, help, tableOf] of LISTINGS)
    command(name, help)
      .addOption(
        new Option('--format <format>', 'how to print it').choices(['table', 'csv']).default('table'),
      )
      .action((flags: Flags & { format: string }) =>
        inWorkspace(flags, (workspace) => {
          const table = tableOf(workspace);
          process.stdout.write(
            flags.format === 'csv' ? tableAsCsv(table) : tableAsText(table, { currency: null, names: {} }),
          );
        }),
      );

  command('undo', 'take an import out of use, bringing back the values that it revised')
    .argument('<number>', 'as "imports" lists it', positiveInteger)
    .option('--restore', 'put it back in use')
    .action((id: number, flags: Flags & { restore?: boolean }) =>
      inWorkspace(flags, (workspace) => {
        undoImport(workspace, id, !flags.restore);
        tell(`Import ${id} is ${flags.restore ? 'in use again' : 'undone'}.`);
      }),
    );

  command('link', 'join entities into one institution, which keeps the first key')
    .argument('<key>')
    .argument('<others...>')
    .action((principal: string, others: string[], flags: Flags) =>
      inWorkspace(flags, (workspace) => {
        const { key, name, aliases } = linkEntities(workspace, principal, others);
        tell(`${name} now has the keys ${listed([key, ...aliases])}.`);
      }),
    );

  command('unlink', 'make an alias an entity of its own again')
    .argument('<alias>')
    .action((alias: string, flags: Flags) =>
      inWorkspace(flags, (workspace) => unlinkEntity(workspace, alias)),
    );

  command('edit', "change an entity's name, group, role, parent or identifiers; an empty value clears one")
    .argument('<key>')
    .option('--name <name>')
    .option('--group <group>')
    .option('--parent <key>', 'the firm that owns it')
    .addOption(new Option('--role <role>').choices(['firm', 'index', 'series']))
    .option('--id <scheme=code>', 'such as rssd=1039502; may be repeated', collect)
    .action(
      (
        key: string,
        {
          name,
          group,
          role,
          parent,
          id,
          ...flags
        }: Flags & { name?: string; group?: string; role?: Role; parent?: string; id?: string[] },
      ) =>
        inWorkspace(flags, (workspace) =>
          editEntity(workspace, key, { name, group, role, parent, identifiers: assignments('--id', id) }),
        ),
    );

  command('settings', 'show or change the market index and the currency of results')
    .option('--market <key>', 'the market index')
    .option('--currency <code>', 'the currency of results', parseCurrency)
    .action((flags: Flags & { market?: string; currency?: string }) =>
      inWorkspace(flags, (workspace) => {
        if (flags.market ?? flags.currency) changeSettings(workspace, flags);
        const { market, currency } = workspace.view().catalog;
        process.stdout.write(
          csvLine(['market', market?.key ?? null]) + csvLine(['currency', currency ?? null]),
        );
      }),
    );

  program
    .command('measures')
    .description('list the measures that can be imported')
    .action(() => void process.stdout.write(tableAsText(measuresTable(), { currency: null, names: {} })));

  program
    .command('template')
    .description('write a blank CSV file to fill in')
    .addArgument(new Argument('<name>', 'the kind of file').choices(TEMPLATES.map(({ name }) => name)))
    .option('--out <file>', 'where to write it (default: standard output)')
    .action((name: string, { out }: { out?: string }) => {
      const [template] = TEMPLATES.filter((own) => own.name === name);
      if (out) writeWhole(out, templateAsCsv(template));
      else process.stdout.write(templateAsCsv(template));
      tell(template.help);
    });
}
