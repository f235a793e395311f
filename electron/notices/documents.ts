import { randomUUID } from 'node:crypto';
import { VERSION } from '../../app/version.ts';
import type { About, NoticeGroup } from '../../app/display/about.ts';
import { idOf, type Component } from './components.ts';

const RULE = '='.repeat(78);
const INTRODUCTION = `Plimsoll ${VERSION} includes these libraries and fonts, each under its own licence.

Electron is a part of the desktop app only. It holds Chromium and Node.js, whose notices are in the
file LICENSES.chromium.html, which is installed with the app.`;

/** Many small packages share one notice, which is then given once. */
function groupsOf(components: Component[]): NoticeGroup[] {
  const groups = new Map<string, NoticeGroup>();
  for (const component of components) {
    const { licence, notice } = component;
    const group = groups.get(licence + notice) ?? { names: [], licence, notice };
    group.names.push(idOf(component));
    groups.set(licence + notice, group);
  }
  return [...groups.values()];
}

function noticesText(groups: NoticeGroup[]): string {
  const sections = groups.map(({ names, licence, notice }) =>
    [RULE, ...names, `Licence: ${licence}`, RULE, '', notice].join('\n'),
  );
  return `${[INTRODUCTION, ...sections].join('\n\n')}\n`;
}

/** In the JSON form of CycloneDX 1.6. */
function billOfMaterials(components: Component[]): string {
  const held = (holder?: string): string[] => components.filter(({ inside }) => inside === holder).map(idOf);
  const bill = {
    bomFormat: 'CycloneDX',
    specVersion: '1.6',
    serialNumber: `urn:uuid:${randomUUID()}`,
    version: 1,
    metadata: {
      timestamp: new Date().toISOString(),
      component: { type: 'application', 'bom-ref': 'plimsoll', name: 'plimsoll', version: VERSION },
    },
    components: components.map((component) => {
      const { name, kind, version, licence, author, onNpm } = component;
      return {
        type: kind === 'font' ? 'file' : kind,
        'bom-ref': idOf(component),
        name,
        version,
        authors: author && [{ name: author }],
        licenses: [{ expression: licence }],
        purl: onNpm ? `pkg:npm/${name.replace('@', '%40')}${version ? `@${version}` : ''}` : undefined,
      };
    }),
    dependencies: [
      { ref: 'plimsoll', dependsOn: held() },
      ...components
        .filter(({ name, inside }) => !inside && held(name).length)
        .map((holder) => ({ ref: idOf(holder), dependsOn: held(holder.name) })),
    ],
  };
  return `${JSON.stringify(bill, null, 2)}\n`;
}

export function describeComponents(components: Component[]): About {
  const groups = groupsOf(components);
  return {
    groups,
    notices: { name: 'THIRD-PARTY-NOTICES.txt', text: noticesText(groups) },
    billOfMaterials: { name: 'sbom.cdx.json', text: billOfMaterials(components) },
  };
}
