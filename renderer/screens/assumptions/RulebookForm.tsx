import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { RATIO_LABELS, REGULATORY_RATIOS, type RegulatoryRatio } from '../../../app/bank/ratios.ts';
import type { Level, Rulebook, RulePeriod } from '../../../app/bank/rulebook.ts';
import { DateInput, Field, NumberInput, OptionalNumberInput } from '../../parts/inputs.tsx';
import { Select } from '../../parts/pickers.tsx';
import './assumptions.css';

const FRACTION = { min: 0, max: 1, unit: 'fraction' };
const LEVELS: { value: Level; label: string }[] = [
  { value: 'sound', label: 'Sound' },
  { value: 'restricted', label: 'Restricted' },
  { value: 'breach', label: 'Below the minimum' },
  { value: 'severe', label: 'Far below it' },
];

const replaced = <Item,>(items: Item[], at: number, item: Item): Item[] =>
  items.map((old, index) => (index === at ? item : old));

/** A ratio with no threshold left is no longer tested. */
function withThreshold(
  period: RulePeriod,
  ratio: RegulatoryRatio,
  count: number,
  at: number,
  value: number | null,
): RulePeriod {
  const old = period.tests.find((test) => test.ratio === ratio) ?? {
    ratio,
    thresholds: new Array<null>(count).fill(null),
  };
  const tests = [
    ...period.tests.filter((test) => test !== old),
    { ...old, thresholds: replaced(old.thresholds, at, value) },
  ];
  return { ...period, tests: tests.filter(({ thresholds }) => thresholds.some((each) => each !== null)) };
}

/** Changes the list of categories, and each test's thresholds with it. */
function withCategories(
  draft: Rulebook,
  categories: Rulebook['categories'],
  change: (thresholds: (number | null)[]) => (number | null)[],
): Rulebook {
  const periods = draft.periods.map((period) => ({
    ...period,
    tests: period.tests.map((test) => ({ ...test, thresholds: change(test.thresholds) })),
  }));
  return { ...draft, categories, periods };
}

export function RulebookForm({
  draft,
  onChange,
}: {
  draft: Rulebook;
  onChange(draft: Rulebook): void;
}): ReactNode {
  const { categories, periods } = draft;
  const [chosen, setChosen] = useState(Infinity);
  const at = Math.min(chosen, periods.length - 1);
  const period = periods[at];
  const last = categories.length - 1;
  const setPeriod = (changed: RulePeriod): void =>
    onChange({ ...draft, periods: replaced(periods, at, changed) });
  const addPeriod = (): void => {
    const latest = periods[periods.length - 1];
    onChange({ ...draft, periods: [...periods, { ...latest, from: `${parseInt(latest.from) + 1}-01-01` }] });
    setChosen(Infinity);
  };
  const removeCategory = (index: number): void =>
    onChange(
      withCategories(
        draft,
        categories.filter((_, each) => each !== index),
        (old) => old.filter((_, each) => each !== Math.min(index, last - 1)),
      ),
    );
  return (
    <div className="stack rulebook">
      <div className="rulebook-period">
        <Field label="Period">
          {(id) => (
            <Select
              id={id}
              choices={periods.map(({ from }, index) => ({ value: String(index), label: `From ${from}` }))}
              value={String(at)}
              onChange={(index) => setChosen(Number(index))}
            />
          )}
        </Field>
        <Field label="For filings from">
          {(id) => (
            <DateInput
              id={id}
              value={period.from}
              onChange={(from) => from && setPeriod({ ...period, from })}
            />
          )}
        </Field>
        <Field label="Conservation buffer">
          {(id) => (
            <NumberInput
              id={id}
              range={FRACTION}
              value={period.buffer}
              onChange={(buffer) => setPeriod({ ...period, buffer })}
            />
          )}
        </Field>
        <Field label="Community bank ratio">
          {(id) => (
            <OptionalNumberInput
              id={id}
              range={FRACTION}
              value={period.communityBankRatio ?? null}
              onChange={(ratio) => setPeriod({ ...period, communityBankRatio: ratio ?? undefined })}
            />
          )}
        </Field>
      </div>
      <table className="plain">
        <caption className="note">
          The least ratio for each category, best first. A bank that misses every line is in the last.
        </caption>
        <thead>
          <tr>
            <th>Category</th>
            <th>Counts as</th>
            {REGULATORY_RATIOS.map((ratio) => (
              <th key={ratio}>{RATIO_LABELS[ratio]}</th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {categories.map((category, index) => {
            const edit = (changes: Partial<typeof category>): void =>
              onChange({ ...draft, categories: replaced(categories, index, { ...category, ...changes }) });
            return (
              <tr key={index}>
                <td>
                  <input
                    aria-label={`Name of category ${index + 1}`}
                    value={category.name}
                    onChange={({ target }) => edit({ name: target.value })}
                  />
                </td>
                <td>
                  <Select
                    label={`${category.name} counts as`}
                    choices={LEVELS}
                    value={category.level}
                    onChange={(level) => edit({ level: level as Level })}
                  />
                </td>
                {REGULATORY_RATIOS.map((ratio) => (
                  <td key={ratio}>
                    {index < last && (
                      <OptionalNumberInput
                        label={`${RATIO_LABELS[ratio]} for ${category.name}`}
                        range={FRACTION}
                        value={period.tests.find((test) => test.ratio === ratio)?.thresholds[index] ?? null}
                        onChange={(value) => setPeriod(withThreshold(period, ratio, last, index, value))}
                      />
                    )}
                  </td>
                ))}
                <td>
                  <button
                    className="icon"
                    aria-label={`Remove ${category.name}`}
                    disabled={last < 2}
                    onClick={() => removeCategory(index)}
                  >
                    <X size={14} />
                  </button>
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      <div className="editor-buttons">
        <button
          onClick={() =>
            onChange(
              withCategories(draft, [...categories, { name: 'New category', level: 'severe' }], (old) => [
                ...old,
                null,
              ]),
            )
          }
        >
          Add a worse category
        </button>
        <button onClick={addPeriod}>Add a later period</button>
        <button
          disabled={periods.length < 2}
          onClick={() => onChange({ ...draft, periods: periods.filter((each) => each !== period) })}
        >
          Remove this period
        </button>
      </div>
      <Field label="Source">
        {(id) => (
          <textarea
            id={id}
            rows={2}
            value={draft.source}
            onChange={({ target }) => onChange({ ...draft, source: target.value })}
          />
        )}
      </Field>
    </div>
  );
}
