import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { call } from '../service/client.ts';
import { saveFile } from '../service/host.ts';
import { attempt } from '../service/notices.ts';

/** Saves one of the importer's blank templates. */
export function TemplateButton({ name, className }: { name: string; className?: string }): ReactNode {
  return (
    <button
      className={className}
      onClick={() => attempt(async () => saveFile(await call('template', { name })))}
    >
      <Download size={15} aria-hidden /> Save {name}.csv
    </button>
  );
}
