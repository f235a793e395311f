import type { ReactNode } from 'react';
import type { OptionSpecs, OptionValues } from '../../../app/results/options.ts';
import { camelCased } from '../../../app/results/spelling.ts';
import { isoDate, parseIsoDate } from '../../../app/series/dates.ts';
import { CRISIS, SCENARIO, type Scenario } from '../../../app/series/documents.ts';
import { DocumentEditor, useDocuments } from '../../parts/DocumentEditor.tsx';
import { OptionsForm } from '../../parts/OptionsForm.tsx';
import { Field } from '../../parts/inputs.tsx';
import { Select } from '../../parts/pickers.tsx';
import { chosenOptions, setOption, useAnalyses } from '../../service/runs.ts';
import { useStore } from '../../service/store.ts';
import { forget } from './forget.ts';

const STRESS = 'stress';

/** A scenario in the shape of the options that describe one. */
type Shocks = {
  market_fall: number | null;
  from: string | null;
  to: string | null;
  asset_loss: number | null;
  losses: Record<string, number>;
  rwa_growth: number | null;
};
type Draft = Shocks & { market: string };

const NO_SHOCKS: Shocks = {
  market_fall: null,
  from: null,
  to: null,
  asset_loss: null,
  losses: {},
  rwa_growth: null,
};
const MARKET_PARTS = [
  { value: 'none', label: 'No market shock', fields: [] },
  { value: 'fall', label: 'A fall in the index', fields: ['market_fall'] },
  { value: 'replay', label: 'A replayed period', fields: ['from', 'to'] },
];

function datesOf(period: Scenario['replay']): Pick<Shocks, 'from' | 'to'> {
  return { from: period ? isoDate(period.start) : null, to: period ? isoDate(period.end) : null };
}

function withMarketPart(shocks: Shocks): Draft {
  if (shocks.from || shocks.to) return { ...shocks, market: 'replay' };
  return { ...shocks, market: shocks.market_fall === null ? 'none' : 'fall' };
}

function draftOf({ replay, marketFall, assetLoss, losses = {}, rwaGrowth }: Scenario): Draft {
  return withMarketPart({
    market_fall: marketFall ?? null,
    asset_loss: assetLoss ?? null,
    losses,
    rwa_growth: rwaGrowth ?? null,
    ...datesOf(replay),
  });
}

function bodyOf(draft: Draft): Scenario | string {
  const { market, marketFall, from, to, assetLoss, losses, rwaGrowth } = camelCased(draft);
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
            <div className="stack">{form(['asset_loss', 'losses', 'rwa_growth'])}</div>
          </div>
        );
      }}
    </DocumentEditor>
  );
}
