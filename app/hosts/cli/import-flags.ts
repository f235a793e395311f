import { listed } from '../../display/format.ts';
import { usageProblem } from '../../errors.ts';
import { currencyOf, unitOf } from '../../import/cells/units.ts';
import {
  CHOICES,
  COLUMN_ROLES,
  FLOW_MONTHS,
  RATE_UNITS,
  YEAR_ENDS,
  type Choices,
} from '../../import/choices.ts';
import type { InputFile } from '../../import/files/containers.ts';
import { scheduleIn } from '../../import/filings/schedules.ts';
import { isMeasure, type Measure } from '../../series/measures.ts';
import { collect, positiveInteger } from './terminal.ts';
import { basename, resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';

export type ReadingFlags = Omit<Choices, 'unit' | 'columns' | 'sheets'> & {
  unit?: Choices;
  column?: string[];
  sheet?: string[];
};

export function parseMeasure(text: string): Measure {
  if (!isMeasure(text))
    throw new InvalidArgumentError('Give a name that "plimsoll measures" lists, such as total_assets.');
  return text;
}

function parseUnit(text: string, earlier: Choices = {}): Choices {
  const unit = text === '1' ? 'ones' : unitOf(text.toLowerCase());
  if (!unit)
    throw new InvalidArgumentError(
      'Give ones, thousands, millions, billions, lakhs, crores or the like; or for rates, fraction or percent.',
    );
  return { ...earlier, [RATE_UNITS.some((own) => own === unit) ? 'rateUnit' : 'unit']: unit };
}

export function parseCurrency(text: string): string {
  const code = currencyOf(text) ?? text.toUpperCase();
  if (!/^[A-Z]{3}$/.test(code)) throw new InvalidArgumentError('Give a three-letter code such as EUR.');
  return code;
}

export function assignments(flag: string, texts: string[] | undefined): Record<string, string> | undefined {
  const pairs = texts?.map((text) => {
    const at = text.lastIndexOf('=');
    if (at < 1) throw usageProblem(`${flag} takes NAME=VALUE, and was given "${text}".`);
    return [text.slice(0, at), text.slice(at + 1)];
  });
  return pairs && Object.fromEntries(pairs);
}

export function choicesOf({ unit, column, sheet, ...flags }: ReadingFlags): Choices {
  const checked = CHOICES.safeParse({
    ...flags,
    ...unit,
    columns: assignments('--column', column),
    sheets: assignments('--sheet', sheet),
  });
  if (checked.success) return JSON.parse(JSON.stringify(checked.data));
  const [{ path, message }] = checked.error.issues;
  throw usageProblem(`--${String(path[0]).replace(/(?<=column|sheet)s$/, '')} is not valid: ${message}.`);
}

/** Adds the flags that say how a file is to be read. */
export function withReadingFlags(command: Command): Command {
  const choice = (flags: string, help: string, values: readonly string[]): Option =>
    new Option(flags, help).choices(values);
  return command
    .option('--measure <measure>', 'what the numbers are, as "measures" lists them', parseMeasure)
    .option('--entity <key>', 'whose figures a one-firm file holds')
    .option(
      '--unit <unit>',
      'ones, thousands, millions, billions, lakhs, crores, ten-thousands or hundred-millions; for returns, fraction or percent',
      parseUnit,
    )
    .option('--currency <code>', 'the currency of amounts, such as EUR', parseCurrency)
    .option('--market <key>', 'the series that is the market index')
    .addOption(choice('--date-order <order>', 'for dates such as 01/02/2020', ['dmy', 'mdy', 'ymd']))
    .addOption(choice('--decimal <mark>', 'for numbers such as 1,234', ['point', 'comma']))
    .addOption(choice('--returns <kind>', 'the kind of returns', ['simple', 'log']))
    .option('--confidence <level>', 'the confidence level of VaR, such as 0.95', (text) =>
      parseFloat(text) > 1 ? parseFloat(text) / 100 : parseFloat(text),
    )
    .option('--horizon <days>', 'the holding period of VaR', positiveInteger)
    .addOption(
      choice(
        '--months <months>',
        'what a flow such as net income covers; ytd is the year to date',
        FLOW_MONTHS,
      ),
    )
    .addOption(choice('--year-end <month>', 'the month in which fiscal years end', YEAR_ENDS))
    .option('--date <date>', 'YYYY-MM-DD, for a table with no column of dates')
    .addOption(
      choice('--dates <reading>', 'whether 1 January stands for its month, quarter or year', [
        'as-written',
        'period-end',
      ]),
    )
    .addOption(choice('--date-system <year>', 'where serial dates count from', ['1900', '1904']))
    .addOption(choice('--role <role>', 'what the entities are', ['firm', 'index', 'series']))
    .option('--encoding <name>', 'the code page of a file that is not Unicode, such as windows-1250')
    .option('--column <heading=use>', `a measure, or ${COLUMN_ROLES.join(', ')}; may be repeated`, collect)
    .option('--sheet <name=use>', 'a measure, or ignore; may be repeated', collect)
    .option('--skip-bad-rows', 'leave out cells and rows that cannot be read, and record them')
    .option('--overwrite', 'let a later file replace values of an earlier one in this import');
}

/** The choices of `--for FILE:FLAG=VALUE`, by the name of a reading. A file in an archive is `archive.zip/file.csv`. */
export function choicesByFile(texts: string[] = [], files: InputFile[]): Record<string, Choices> {
  const words = new Map<string, string[]>();
  for (const text of texts) {
    const [, path, flag] = /^(.+?):(?:--)?([a-z-]+(?:=.*)?)$/.exec(text) ?? [];
    if (!flag)
      throw usageProblem(
        `--for takes FILE:FLAG=VALUE, such as a.csv:unit=thousands, and was given "${text}".`,
      );
    const own = basename(resolve(path));
    const name = files.some((file) => path.startsWith(`${file.name}/`))
      ? path
      : files.find((file) => file.name === own || file.members?.some((member) => member.name === own))?.name;
    if (!name)
      throw usageProblem(
        `--for names ${path}, which is not being imported: choose among ${listed(
          files.map((file) => file.name),
          5,
        )}.`,
      );
    const isInFolder = name !== path && name !== own && !scheduleIn(own);
    const reading = isInFolder ? `${name}/${own}` : name;
    words.set(reading, [...(words.get(reading) ?? []), `--${flag}`]);
  }
  const parse = (own: string[]): Choices => {
    const command = withReadingFlags(new Command())
      .helpOption(false)
      .configureOutput({ outputError: () => {} });
    command.exitOverride(({ message }) => {
      throw usageProblem(`--for is not valid: ${message.replace(/^error: /, '').split('\n')[0]}`);
    });
    return choicesOf(command.parse(own, { from: 'user' }).opts());
  };
  return Object.fromEntries([...words].map(([name, own]) => [name, parse(own)]));
}
