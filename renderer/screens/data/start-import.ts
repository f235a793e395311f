import { call } from '../../service/client.ts';
import { contentOf } from '../../service/host.ts';
import { goTo } from '../../shell/navigation.ts';

/** Takes files that the user has picked or dropped, on any screen. */
export async function startImport(files: File[]): Promise<void> {
  goTo('data');
  await call('stageFiles', { files: await Promise.all(files.map(contentOf)) });
  await call('commitImport', {});
}
