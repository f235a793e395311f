import { useState, type ReactNode } from 'react';
import type { Choices, Setting } from '../../../app/import/choices.ts';
import type { Decision } from '../../../app/import/import-log.ts';
import type { SettingInfo } from '../../../app/import/settings.ts';
import { parseIsoDate } from '../../../app/series/dates.ts';
import { MEASURE_NAMES, MEASURES } from '../../../app/series/measures.ts';
import type { FilePreview } from '../../../app/service/import-preview.ts';
import { Field } from '../../parts/inputs.tsx';
import { Select } from '../../parts/pickers.tsx';
import { useCall } from '../../service/queries.ts';
import { choose } from './start-import.ts';

interface Props {
  file: FilePreview;
  choices: Choices;
}

const MEASURE_CHOICES = MEASURE_NAMES.map((value) => ({ value, label: MEASURES[value].label }));
const COLUMN_CHOICES = [
  ...Object.entries({
    ignore: 'Not read',
    date: 'Date',
    entity: 'Firm or key',
    name: 'Name',
    group: 'Group',
    currency: 'Currency',
    measure: 'Name of the measure',
    value: 'Value',
  }).map(([value, label]) => ({ value, label })),
  ...MEASURE_CHOICES,
];

/** What typed settings must look like before they are sent. */
const TYPED: Partial<Record<Setting, (text: string) => boolean>> = {
  currency: (text) => /^[A-Z]{3}$/.test(text),
  date: (text) => parseIsoDate(text) !== undefined,
  horizon: (text) => /^[1-9]\d?$/.test(text),
  encoding: (text) =>
    /^(utf-(8|16[lb]e)|windows-125\d|iso-8859-([2-8]|1[035]?)|koi8-[ru]|macintosh|ibm866|shift_jis|euc-(jp|kr)|gbk|gb18030|big5)$/i.test(
      text,
    ),
};

export function groundsOf({ source, why }: Decision): string {
  return {
    chosen: 'Your choice.',
    file: 'From the file.',
    remembered: 'As in the last file of this layout.',
    guess: `A guess: ${why}.`,
  }[source];
}

function SettingField({
  file,
  choices,
  setting,
  info,
}: Props & { setting: Setting; info: SettingInfo }): ReactNode {
  const [draft, setDraft] = useState<string>();
  const decisions = file.report.decisions.filter((own) => own.setting === setting);
  const isAsked = file.report.questions.some((question) => question.setting === setting);
  const values = new Set(decisions.map(({ value }) => String(value)));
  const value = String(choices[setting] ?? (values.size === 1 && !isAsked ? [...values][0] : ''));
  const doubtful = decisions.find(({ source }) => source === 'guess') ?? decisions.at(0);
  const set = (text: string): void =>
    choose(file.name, {
      [setting]: (setting === 'confidence' || setting === 'horizon' ? Number(text) : text) || undefined,
    });
  const isValid = (text: string): boolean => !text || (TYPED[setting]?.(text) ?? true);
  const type = (typed: string): void => {
    const text = setting === 'currency' ? typed.toUpperCase() : typed;
    setDraft(text);
    if (isValid(text.trim())) set(text.trim());
  };
  return (
    <div className={isAsked ? 'setting asked' : doubtful?.source === 'guess' ? 'setting guessed' : 'setting'}>
      <Field label={info.label} help={isAsked ? 'Needs your answer.' : doubtful && groundsOf(doubtful)}>
        {(id) =>
          info.options ? (
            <Select
              id={id}
              blank={
                choices[setting]
                  ? 'Let Plimsoll decide'
                  : value
                    ? undefined
                    : isAsked
                      ? 'Choose…'
                      : values.size
                        ? 'Varies'
                        : 'Automatic'
              }
              choices={Object.entries(info.options).map(([own, label]) => ({ value: own, label }))}
              value={value}
              onChange={set}
            />
          ) : (
            <input
              id={id}
              autoComplete="off"
              maxLength={200}
              placeholder={values.size > 1 ? 'Varies' : info.placeholder}
              aria-invalid={!isValid(draft?.trim() ?? '')}
              value={draft ?? value}
              onChange={({ target }) => type(target.value)}
              onBlur={() => setDraft(undefined)}
            />
          )
        }
      </Field>
    </div>
  );
}

/** Every setting that the file had a use for, in a fixed order so that none moves while it is edited. */
export function Settings({ file, choices }: Props): ReactNode {
  const all = useCall('importSettings', undefined).data?.settings;
  const used = new Set<string>([
    ...[...file.report.decisions, ...file.report.questions].map(({ setting }) => setting),
    ...Object.keys(choices),
  ]);
  if (file.entityCount === 1) used.add('entity');
  if (file.entityCount > 0) used.add('role');
  const shown = (Object.entries(all ?? {}) as [Setting, SettingInfo][]).filter(([setting]) =>
    used.has(setting),
  );
  return (
    <div className="settings">
      {shown.map(([setting, info]) => (
        <SettingField key={setting} file={file} choices={choices} setting={setting} info={info} />
      ))}
    </div>
  );
}

/** What each sheet and column is read as. */
export function Columns({ file, choices }: Props): ReactNode {
  const { columns, sheets, questions } = file.report;
  const isAsked = questions.some(({ setting }) => setting === 'columns' || setting === 'sheets');
  const [open, setOpen] = useState(isAsked);
  if (columns.length + sheets.length === 0) return null;
  const set = (kind: 'columns' | 'sheets', name: string, use: string): void => {
    const { [name]: _earlier, ...others } = choices[kind] ?? {};
    choose(file.name, { [kind]: use ? { ...others, [name]: use } : others });
  };
  return (
    <details open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{sheets.length ? 'Sheets and columns' : 'Columns'}</summary>
      <div className="settings">
        {sheets.map(({ name, use }) => (
          <Field key={`sheet ${name}`} label={`Sheet ${name}`}>
            {(id) => (
              <Select
                id={id}
                blank={
                  choices.sheets?.[name]
                    ? 'Let Plimsoll decide'
                    : (MEASURE_CHOICES.find(({ value }) => value === use)?.label ?? (use || 'Not read'))
                }
                choices={[COLUMN_CHOICES[0], ...MEASURE_CHOICES]}
                value={choices.sheets?.[name] ?? null}
                onChange={(own) => set('sheets', name, own)}
              />
            )}
          </Field>
        ))}
        {columns.map(({ label, use, example }) => (
          <Field key={label} label={label} help={example && `Such as ${example}`}>
            {(id) => (
              <Select
                id={id}
                blank={
                  choices.columns?.[label]
                    ? 'Let Plimsoll decide'
                    : sheets.length
                      ? 'As its sheet says'
                      : undefined
                }
                choices={COLUMN_CHOICES}
                value={choices.columns?.[label] ?? (sheets.length ? null : use)}
                onChange={(own) => set('columns', label, own)}
              />
            )}
          </Field>
        ))}
      </div>
    </details>
  );
}
