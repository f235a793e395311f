import type { AnalysisInfo } from '../../results/analysis-info.ts';
import { describeRange, type OptionSpec, type OptionSpecs } from '../../results/options.ts';

function allowed(spec: OptionSpec): string {
  switch (spec.kind) {
    case 'number':
      return describeRange(spec) + (spec.unit ? ` (${spec.unit})` : '');
    case 'numbers':
      return `a list with commas, each ${describeRange(spec)}`;
    case 'overrides':
      return `a list of name:value, each ${describeRange(spec)}`;
    case 'choice':
      return spec.choices.map(({ value }) => value).join(' | ');
    case 'choices':
      return `any of ${spec.choices.map(({ value }) => value).join(',')}`;
    case 'boolean':
      return 'true | false';
    case 'date':
      return 'YYYY-MM-DD';
    case 'name':
      return 'a name';
    case 'names':
      return 'a list of names with commas';
  }
}

export function optionsHelp(options: OptionSpecs): string[] {
  return Object.entries(options).map(([name, spec]) => {
    const preset = spec.default === null || spec.kind === 'overrides' ? '' : String(spec.default);
    return `  ${name}: ${allowed(spec)}${preset && `; default ${preset}`}\n      ${spec.label}. ${spec.help}${spec.assumption ? ' An assumption of the workspace.' : ''}`;
  });
}

/** An analysis's options and tables, from its declaration. */
export function analysisHelp({ title, summary, options, tables }: AnalysisInfo): string {
  const tableLines = Object.entries({ ...tables, exclusions: 'What was left out, and why.' }).map(
    ([name, holds]) => `  ${name}: ${holds}`,
  );
  return [
    '',
    `${title}. ${summary}`,
    '',
    'Options, for --set name=value:',
    ...optionsHelp(options),
    '',
    'Tables, for --table (the first is the default):',
    ...tableLines,
  ].join('\n');
}

export function analysesHelp(analyses: readonly AnalysisInfo[]): string {
  const lines = analyses.map(({ name, summary }) => `  ${name.padEnd(21)}${summary}`);
  return ['', 'Analyses (plimsoll run ANALYSIS --help lists the options of one):', ...lines].join('\n');
}
