import type { AnalysisInfo } from '../../app/results/analysis-info.ts';
import { unmetNeeds } from '../../app/results/needs.ts';
import type { OptionSpec, OptionValue, OptionValues } from '../../app/results/options.ts';
import type { Run } from '../../app/results/run.ts';
import type { OutputOf } from '../../app/service/api.ts';
import { call } from './client.ts';
import { attempt, notify } from './notices.ts';
import { queryClient, useAsOf, useCall, useWorkspace } from './queries.ts';
import { createWorkspaceStore, useStore } from './store.ts';
import { useWork, type Work } from './work.ts';

export type ListedAnalysis = OutputOf<'listAnalyses'>[number];

const NONE: ListedAnalysis[] = [];

export function useAnalyses(): ListedAnalysis[] {
  return useCall('listAnalyses', undefined).data ?? NONE;
}

/** The options that the user has changed from their defaults, by analysis. */
export const chosenOptions = createWorkspaceStore<Record<string, OptionValues>>({});

function specOf(analysis: string, name: string): OptionSpec | undefined {
  const all = queryClient.getQueryData<AnalysisInfo[]>(['listAnalyses', undefined]);
  return all?.find((info) => info.name === analysis)?.options[name];
}

/** An assumption reaches every analysis that takes it; any other option, those that declare it identically. A calculator's reach no bank. */
function sharing(analysis: string, name: string): string[] {
  const all = queryClient.getQueryData<AnalysisInfo[]>(['listAnalyses', undefined]) ?? [];
  const declaration = (spec?: OptionSpec): string => (spec?.assumption ? name : JSON.stringify(spec));
  const own = declaration(specOf(analysis, name));
  const usesData = (each: string): boolean => !!all.find((info) => info.name === each)?.needs.length;
  return [
    analysis,
    ...all
      .filter((info) => own && declaration(info.options[name]) === own)
      .map((info) => info.name)
      .filter((each) => usesData(each) === usesData(analysis)),
  ];
}

export function setOption(analysis: string, name: string, value: OptionValue): void {
  chosenOptions.update((all) => ({
    ...all,
    ...Object.fromEntries(sharing(analysis, name).map((each) => [each, { ...all[each], [name]: value }])),
  }));
}

/** Sets an assumption on every screen, and leaves the workspace's own as it is. */
export function assumeOnScreens(name: string, value: OptionValue): void {
  const all = queryClient.getQueryData<AnalysisInfo[]>(['listAnalyses', undefined]);
  const taker = all?.find(({ options }) => options[name]?.assumption);
  if (taker) setOption(taker.name, name, value);
}

/** Takes options out of the screens' hands, where `applies` says so. */
function forgetChosen(applies: (analysis: string, name: string, value: OptionValue) => boolean): void {
  const kept = (analysis: string, chosen: OptionValues): OptionValues =>
    Object.fromEntries(Object.entries(chosen).filter(([name, value]) => !applies(analysis, name, value)));
  chosenOptions.update((all) =>
    Object.fromEntries(Object.entries(all).map(([each, chosen]) => [each, kept(each, chosen)])),
  );
}

/** Stores assumptions in the workspace. Until that is done, or if it is read-only, the screens keep their own values. */
export async function saveAssumptions(changes: OptionValues, forget: 'saved' | 'all' = 'all'): Promise<void> {
  await call('changeAssumptions', changes);
  await queryClient.refetchQueries({ queryKey: ['listAnalyses'] });
  forgetChosen(
    (analysis, name, value) =>
      name in changes &&
      !!specOf(analysis, name)?.assumption &&
      (forget === 'all' || value === changes[name]),
  );
}

/** A change made in a form. An assumption is also kept in the workspace. */
export function changeOption(analysis: string, name: string, value: OptionValue): void {
  setOption(analysis, name, value);
  if (specOf(analysis, name)?.assumption) attempt(() => saveAssumptions({ [name]: value }, 'saved'));
}

/** The workspace's assumptions stay: they may hold an hour's typing, and every other screen rests on them. */
export function resetOptions({ name: analysis, assumed }: ListedAnalysis): void {
  const names = Object.keys(chosenOptions.get()[analysis] ?? {});
  forgetChosen((each, name) => names.includes(name) && sharing(analysis, name).includes(each));
  if (Object.keys(assumed).length)
    notify(
      'The workspace’s assumptions were kept. Restore them under Assumptions, at the top of the window.',
    );
}

export function withDefaults({ options, assumed }: ListedAnalysis, chosen: OptionValues = {}): OptionValues {
  return {
    ...Object.fromEntries(Object.entries(options).map(([name, spec]) => [name, spec.default])),
    ...assumed,
    ...chosen,
  };
}

/** Every option's present value. */
export function useOptions(info: ListedAnalysis): OptionValues {
  return withDefaults(info, useStore(chosenOptions)[info.name]);
}

/** An analysis at the header's date. `slot` tells apart two uses of one analysis. */
export function useRun(
  info: AnalysisInfo,
  options: OptionValues,
  slot = info.name,
  auto = info.pace === 'live',
): Work<Run> {
  const [asOf, workspace] = [useAsOf(), useWorkspace()];
  const usesData = info.needs.length > 0;
  const request = { analysis: info.name, asOf: usesData ? asOf : null, options };
  const unmet = unmetNeeds(info.needs, workspace?.measures ?? []);
  const work = useWork(slot, [request, usesData && workspace?.revision], auto && !unmet.length, (listeners) =>
    call('runAnalysis', request, listeners),
  );
  return unmet.length
    ? { unmet, stale: false, start: work.start, cancel: work.cancel }
    : { ...work, needs: info.needs };
}
