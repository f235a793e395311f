// A part of the build, not of the app: it writes the licence notices and the bill of materials.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { normalizePath, type Plugin } from 'vite';
import { ABOUT_SCRIPT } from '../../app/display/about.ts';
import { componentsOf, idOf } from './components.ts';
import { describeComponents } from './documents.ts';

const require = createRequire(import.meta.url);

/** The file behind a module. The bundlers' own helpers have none, so their manifests stand in. */
function fileOf(id: string): string {
  const bundler = /^\0(vite|rolldown)\b/.exec(id)?.[1];
  return bundler ? require.resolve(`${bundler}/package.json`) : id.replace(/\?.*/, '');
}

/** `collect` goes into every build, and `write` after it into the last one, which is the renderer's. */
export function noticePlugins(): { collect(): Plugin; write(): Plugin } {
  const files = new Set<string>();
  return {
    collect: () => ({
      name: 'collect-bundled-files',
      generateBundle(_options, bundle) {
        for (const output of Object.values(bundle)) {
          const sources =
            output.type === 'chunk'
              ? output.moduleIds.map(fileOf)
              : output.originalFileNames.map((name) => resolve(this.environment.config.root, name));
          for (const file of sources) if (existsSync(file)) files.add(normalizePath(file));
        }
      },
    }),
    write: () => ({
      name: 'write-notices',
      generateBundle() {
        const components = componentsOf(process.cwd(), files);
        const lacking = components.filter(({ licence, notice }) => !licence || !notice).map(idOf);
        if (lacking.length)
          this.error(
            `No licence was found for ${lacking.join(', ')}: add it in electron/notices/embedded.ts.`,
          );
        const about = describeComponents(components);
        this.emitFile({
          type: 'asset',
          fileName: ABOUT_SCRIPT,
          source: `export default ${JSON.stringify(about)}`,
        });
        const folder = resolve(this.environment.config.build.outDir, '../notices');
        mkdirSync(folder, { recursive: true });
        for (const { name, text } of [about.notices, about.billOfMaterials])
          writeFileSync(join(folder, name), text);
      },
    }),
  };
}
