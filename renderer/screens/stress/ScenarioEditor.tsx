import type { ReactNode } from 'react';
import type { OptionSpecs, OptionValues } from '../../../app/results/options.ts';
import { isoDate, parseIsoDate } from '../../../app/series/dates.ts';
import { CRISIS, SCENARIO, type Scenario } from '../../../app/series/documents.ts';
import { OptionsForm } from '../../parts/OptionsForm.tsx';
import { Field } from '../../parts/inputs.tsx';
import { Select } from '../../parts/pickers.tsx';
import { chosenOptions, setOption, useAnalyses } from '../../service/runs.ts';
import { useStore } from '../../service/store.ts';
import { DocumentEditor, useDocuments } from './DocumentEditor.tsx';
import { forget } from './forget.ts';

const STRESS = 'stress';

/** A scenario in the shape of the options that describe one. */
type Shocks = {
  marketFall: number | null;
  from: string | null;
  to: string | null;
  assetLoss: number | null;
  losses: Record<string, number>;
  rwaGrowth: number | null;
};
type Draft = Shocks & { market: string };

const NO_SHOCKS: Shocks = {
  marketFall: null,
  from: null,
  to: null,
  assetLoss: null,
  losses: {},
  rwaGrowth: null,
};
const MARKET_PARTS = [
  { value: 'none', label: 'No market shock', fields: [] },
  { value: 'fall', label: 'A fall in the index', fields: ['marketFall'] },
  { value: 'replay', label: 'A replayed period', fields: ['from', 'to'] },
];

function datesOf(period: Scenario['replay']): Pick<Shocks, 'from' | 'to'> {
  return { from: period ? isoDate(period.start) : null, to: period ? isoDate(period.end) : null };
}

function withMarketPart(shocks: Shocks): Draft {
  if (shocks.from || shocks.to) return { ...shocks, market: 'replay' };
  return { ...shocks, market: shocks.marketFall === null ? 'none' : 'fall' };
}

function draftOf({ replay, ...scenario }: Scenario): Draft {
  return withMarketPart({ ...NO_SHOCKS, ...scenario, ...datesOf(replay) });
}

function bodyOf({ market, marketFall, from, to, assetLoss, losses, rwaGrowth }: Draft): Scenario | string {
  const scenario = { assetLoss: assetLoss ?? undefined, losses, rwaGrowth: rwaGrowth ?? undefined };
  if (market === 'fall')
    return marketFall === null ? 'Say how far the market falls.' : { ...scenario, marketFall };
  if (market === 'none')
    return assetLoss === null && rwaGrowth === null && Object.keys(losses).length === 0
      ? 'Set at least one shock.'
      : scenario;
  const [start, end] = [parseIsoDate(from ?? ''), parseIsoDate(to ?? '')];
  if (start === undefined || end === undefined || end <= start)
    return 'Give the period a start, and a later end.';
  return { ...scenario, replay: { start, end } };
}

/** Runs a saved scenario as it stands, with nothing in the side panel to change it. */
function runAsSaved(name: string): void {
  for (const [option, value] of Object.entries({ ...NO_SHOCKS, crisis: null, scenario: name }))
    setOption(STRESS, option, value);
}

export function ScenarioEditor({ onClose }: { onClose(): void }): ReactNode {
  const [saved, crises] = [useDocuments(SCENARIO), useDocuments(CRISIS)];
  const specs = useAnalyses().find(({ name }) => name === STRESS)?.options;
  const inPanel: OptionValues = useStore(chosenOptions)[STRESS] ?? {};
  if (!saved || !crises || !specs) return null;

  const fieldsFor = (names: string[]): OptionSpecs =>
    Object.fromEntries(names.map((name) => [name, { ...specs[name], advanced: false }]));
  const crisisDates = (name: unknown): Partial<Shocks> => {
    const crisis = crises.find((each) => each.name === name);
    return crisis ? datesOf(crisis.body) : {};
  };
  // A new scenario begins as whatever has been tried out in the side panel.
  const tried = Object.fromEntries(
    Object.keys(NO_SHOCKS).flatMap((name) =>
      (inPanel[name] ?? null) === null ? [] : [[name, inPanel[name]]],
    ),
  );
  return (
    <DocumentEditor
      title="Scenarios"
      noun="scenario"
      kind={SCENARIO}
      saved={saved}
      first={typeof inPanel.scenario === 'string' ? inPanel.scenario : undefined}
      blank={withMarketPart({ ...NO_SHOCKS, ...crisisDates(inPanel.crisis), ...tried })}
      draftOf={draftOf}
      bodyOf={bodyOf}
      onSaved={runAsSaved}
      onDeleted={(name) => forget(name, [STRESS], ['scenario', 'compare'])}
      onClose={onClose}
    >
      {(draft, setDraft) => {
        const form = (names: string[]): ReactNode => (
          <OptionsForm
            specs={fieldsFor(names)}
            values={draft}
            onChange={(name, value) => setDraft({ ...draft, [name]: value })}
          />
        );
        const crisis = crises.find(
          ({ body }) => isoDate(body.start) === draft.from && isoDate(body.end) === draft.to,
        );
        return (
          <div className="two-columns">
            <div className="stack">
              <Field label="Market part">
                {(id) => (
                  <Select
                    id={id}
                    choices={MARKET_PARTS}
                    value={draft.market}
                    onChange={(market) => setDraft({ ...draft, market })}
                  />
                )}
              </Field>
              {draft.market === 'replay' && crises.length > 0 && (
                <Field label="Ready-made period">
                  {(id) => (
                    <Select
                      id={id}
                      blank="Your own dates"
                      choices={crises.map(({ name }) => ({ value: name, label: name }))}
                      value={crisis?.name ?? null}
                      onChange={(name) => setDraft({ ...draft, from: null, to: null, ...crisisDates(name) })}
                    />
                  )}
                </Field>
              )}
              {form(MARKET_PARTS.find(({ value }) => value === draft.market)?.fields ?? [])}
            </div>
            <div className="stack">{form(['assetLoss', 'losses', 'rwaGrowth'])}</div>
          </div>
        );
      }}
    </DocumentEditor>
  );
}
