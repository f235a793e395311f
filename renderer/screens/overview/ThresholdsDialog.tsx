import type { ReactNode } from 'react';
import type { OptionValues } from '../../../app/results/options.ts';
import { THRESHOLDS_DOCUMENT } from '../../../app/results/saved-thresholds.ts';
import { Dialog } from '../../parts/Dialog.tsx';
import { OptionsForm } from '../../parts/OptionsForm.tsx';
import { call } from '../../service/client.ts';
import { attempt } from '../../service/notices.ts';
import { setOption, useOptions, type ListedAnalysis } from '../../service/runs.ts';

/** The overview follows each change at once; the workspace keeps them when the dialog closes. */
export function ThresholdsDialog({ info, onClose }: { info: ListedAnalysis; onClose(): void }): ReactNode {
  const values = useOptions(info);
  const specs = Object.fromEntries(
    Object.entries(info.options).filter(([name]) => /^(watch|critical)_/.test(name)),
  );
  const restore = (): void =>
    Object.entries(specs).forEach(([name, spec]) => setOption(info.name, name, spec.default));
  const close = (): void => {
    const body: OptionValues = Object.fromEntries(Object.keys(specs).map((name) => [name, values[name]]));
    attempt(() => call('saveDocument', { ...THRESHOLDS_DOCUMENT, body }));
    onClose();
  };
  return (
    <Dialog
      title="Watchlist thresholds"
      onClose={close}
      actions={
        <>
          <button onClick={restore}>Restore defaults</button>
          <button className="primary" onClick={close}>
            Done
          </button>
        </>
      }
    >
      <div className="two-columns">
        <OptionsForm
          specs={specs}
          values={values}
          onChange={(name, value) => setOption(info.name, name, value)}
        />
      </div>
      <p className="note">
        The capital ratio, the crisis and the leverage limit are the workspace’s assumptions, at the top of
        the window.
      </p>
    </Dialog>
  );
}
