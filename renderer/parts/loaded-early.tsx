import { lazy, useState, type ComponentType, type ReactNode } from 'react';

/**
 * A component whose code is already on its way. Unlike `lazy`, it does not suspend once the code has
 * come: React would then keep the fallback on screen for 300 ms.
 */
export function loadedEarly<Props extends object>(
  loading: Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  let best: ComponentType<Props> = lazy(() => loading);
  // A failure to load is reported by the lazy component.
  loading.then(
    (loaded) => (best = loaded.default),
    () => undefined,
  );
  return function Loaded(props: Props): ReactNode {
    const [Component] = useState(() => best);
    return <Component {...props} />;
  };
}
