import type { ReactNode } from 'react';
import { Page } from '../../parts/Page.tsx';
import { useCall, useWorkspace } from '../../service/queries.ts';
import { chooseFilesToImport } from '../../shell/commands.ts';

export function DataScreen(): ReactNode {
  const batches = useCall('listBatches', undefined, !!useWorkspace()).data;
  return (
    <Page title="Data" bar={<button onClick={chooseFilesToImport}>Import files…</button>}>
      <ul className="scroll">
        {batches?.map(({ id, fileName }) => (
          <li key={id}>{fileName}</li>
        ))}
      </ul>
    </Page>
  );
}
