import type { AnalysisInfo } from '../../app/results/analysis-info.ts';
import type { OptionValue, OptionValues } from '../../app/results/options.ts';
import type { Run } from '../../app/results/run.ts';
import { call } from './client.ts';
import { queryClient, useAsOf, useCall, useWorkspace } from './queries.ts';
import { createWorkspaceStore, useStore } from './store.ts';
import { useWork, type Work } from './work.ts';

export type ListedAnalysis = AnalysisInfo & { explains: boolean };

const NONE: ListedAnalysis[] = [];

export function useAnalyses(): ListedAnalysis[] {
  return useCall('listAnalyses', undefined).data ?? NONE;
}

/** The options that the user has changed from their defaults, by analysis. */
export const chosenOptions = createWorkspaceStore<Record<string, OptionValues>>({});

/** Analyses that declare an option identically share it, so that one k holds on every screen. */
function sharing(analysis: string, name: string): string[] {
  const all = queryClient.getQueryData<AnalysisInfo[]>(['listAnalyses', undefined]) ?? [];
  const declaration = (info?: AnalysisInfo): string => JSON.stringify(info?.options[name]);
  const own = declaration(all.find((info) => info.name === analysis));
  return [analysis, ...all.filter((info) => own && declaration(info) === own).map((info) => info.name)];
}

export function setOption(analysis: string, name: string, value: OptionValue): void {
  chosenOptions.update((all) => ({
    ...all,
    ...Object.fromEntries(sharing(analysis, name).map((each) => [each, { ...all[each], [name]: value }])),
  }));
}

export function resetOptions(analysis: string): void {
  const names = Object.keys(chosenOptions.get()[analysis] ?? {});
  const kept = (each: string, chosen: OptionValues): OptionValues =>
    Object.fromEntries(
      Object.entries(chosen).filter(
        ([name]) => !names.includes(name) || !sharing(analysis, name).includes(each),
      ),
    );
  chosenOptions.update((all) =>
    Object.fromEntries(Object.entries(all).map(([each, chosen]) => [each, kept(each, chosen)])),
  );
}

export function withDefaults({ options }: AnalysisInfo, chosen: OptionValues = {}): OptionValues {
  return {
    ...Object.fromEntries(Object.entries(options).map(([name, spec]) => [name, spec.default])),
    ...chosen,
  };
}

/** Every option's present value. */
export function useOptions(info: AnalysisInfo): OptionValues {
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
  return useWork(slot, [request, usesData && workspace?.revision], auto, (listeners) =>
    call('runAnalysis', request, listeners),
  );
}
