import type { ReactNode } from 'react';
import { Page } from '../../parts/Page.tsx';
import { call } from '../../service/client.ts';
import { saveFile } from '../../service/host.ts';
import { attempt } from '../../service/notices.ts';
import { useAsOf } from '../../service/queries.ts';

export function BriefingsScreen(): ReactNode {
  const asOf = useAsOf();
  const save = async (): Promise<boolean> => saveFile((await call('makeBriefing', { plan: {}, asOf })).file);
  return (
    <Page title="Briefings">
      <div className="scroll">
        <button onClick={() => attempt(save)}>Save PDF</button>
      </div>
    </Page>
  );
}
