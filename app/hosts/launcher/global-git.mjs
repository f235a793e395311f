import { existsSync, mkdirSync, readFileSync, realpathSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm, ROOT } from './checkout.mjs';

/**
 * Mends `npm install --global GIT_URL`. To prepare its temporary clone, npm runs a second install
 * that is global too. That one replaces the package's folder, dependencies and all, with a link to
 * the clone, which npm then deletes. So, just before the clone is packed, put the folder back.
 * @returns {void}
 */
export function restoreGlobalFolder() {
  const {
    npm_config_global: global,
    npm_config_global_prefix: prefix = '',
    _PACOTE_NO_PREPARE_: inSecondInstall,
  } = process.env;
  const folder = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/plimsoll');
  if (
    !global ||
    inSecondInstall ||
    !ROOT.includes('_cacache') ||
    !existsSync(folder) ||
    realpathSync(folder) !== realpathSync(ROOT)
  )
    return;
  const { dependencies, optionalDependencies, peerDependencies } = JSON.parse(
    readFileSync(join(ROOT, 'package.json'), 'utf8'),
  );
  unlinkSync(folder);
  mkdirSync(folder);
  writeFileSync(
    join(folder, 'package.json'),
    JSON.stringify({ dependencies, optionalDependencies, peerDependencies }),
  );
  npm('Restoring dependencies', 'install --no-package-lock --ignore-scripts', folder);
}
