import { QueryClient, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { InputOf, MethodName, OutputOf } from '../../app/service/api.ts';
import type { WorkspaceState } from '../../app/service/methods/workspaces.ts';
import { call, changes } from './client.ts';
import { createWorkspaceStore, useStore } from './store.ts';

export const queryClient = new QueryClient({
  defaultOptions: {
    queries: { networkMode: 'always', retry: false, staleTime: Infinity, gcTime: 30 * 60_000 },
  },
});
changes.subscribe(() => void queryClient.invalidateQueries());

/** Reads from the engine, and again whenever the workspace changes. */
export function useCall<Name extends MethodName>(
  name: Name,
  input: InputOf<Name>,
  enabled = true,
): UseQueryResult<OutputOf<Name>> {
  return useQuery({
    queryKey: [name, input],
    queryFn: ({ signal }) => call(name, input, { signal }),
    enabled,
  });
}

export function useWorkspace(): WorkspaceState | null {
  return useCall('state', undefined).data?.workspace ?? null;
}

/** The date in the header; null until the user picks one. */
export const chosenAsOf = createWorkspaceStore<string | null>(null);

export function useAsOf(): string | null {
  const workspace = useWorkspace();
  return useStore(chosenAsOf) ?? workspace?.dates?.defaultAsOf ?? null;
}
