import type { AnalysisInfo } from '../../app/analyses/analysis.ts';
import type { OptionValue, OptionValues } from '../../app/analyses/options.ts';
import type { Run } from '../../app/analyses/run.ts';
import { call } from './client.ts';
import { useAsOf, useCall, useWorkspace } from './queries.ts';
import { createWorkspaceStore, useStore } from './store.ts';
import { useWork, type Work } from './work.ts';

export type ListedAnalysis = AnalysisInfo & { explains: boolean };

export function useAnalyses(): ListedAnalysis[] {
  return useCall('listAnalyses', undefined).data ?? [];
}

/** The options that the user has changed from their defaults, by analysis. */
export const chosenOptions = createWorkspaceStore<Record<string, OptionValues>>({});

export function setOption(analysis: string, name: string, value: OptionValue): void {
  chosenOptions.update((all) => ({ ...all, [analysis]: { ...all[analysis], [name]: value } }));
}

export function resetOptions(analysis: string): void {
  chosenOptions.update((all) => ({ ...all, [analysis]: {} }));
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
