#!/usr/bin/env node
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import nodeModule from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  ensureBuilt,
  ensureInstalled,
  IS_CHECKOUT,
  isBuilt,
  isBuiltSinceInstall,
  ROOT,
} from './checkout.mjs';
import { hasDisplay, runDesktop } from './desktop.mjs';

/**
 * better-sqlite3 13 crashes without Node-API 10, which a major version does not promise: Node 22.13
 * and 23.5 lack it. A checkout may also run its TypeScript unbuilt.
 */
const NODE_SUITS = Number(process.versions.napi) >= 10 && (!IS_CHECKOUT || !!process.features.typescript);

/** The binary of the optional `node` package. @returns {string | undefined} */
function bundledNode() {
  try {
    const folder = dirname(nodeModule.createRequire(import.meta.url).resolve('node/package.json'));
    // On Windows, bin/node is there too, as a text file.
    const binary = join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
    return existsSync(binary) ? binary : undefined;
  } catch {
    return undefined;
  }
}

/** @returns {never} */
function askForNewerNode() {
  console.error(
    `Plimsoll cannot run on Node ${process.version}: install Node 24 or later, or install Plimsoll again with its optional dependencies.`,
  );
  process.exit(1);
}

/** Starts this launcher again under a newer Node, and ends as that does. @returns {void} */
function switchNode() {
  const node = bundledNode();
  if (!node || node === process.execPath) askForNewerNode();
  // A locked-down machine may refuse to start a program from the user's own folders.
  const child = spawn(node, process.argv.slice(1), { stdio: 'inherit' }).on('error', askForNewerNode);
  process.on('SIGINT', () => child.kill('SIGINT')).on('SIGTERM', () => child.kill('SIGTERM'));
  child.on('exit', (status) => process.exit(status ?? 1));
}

/** @param {string[]} words @returns {Promise<void>} */
async function runCommand(words) {
  if (words[0] === 'serve') ensureBuilt();
  process.argv.splice(2, Infinity, ...words);
  const { directory } = nodeModule.enableCompileCache();
  // Worker threads find the cache through the environment.
  if (directory) process.env.NODE_COMPILE_CACHE ??= directory;
  // The build starts faster; while it is out of date, the source runs as it is.
  await import(pathToFileURL(join(ROOT, isBuilt() ? 'out/main/cli.cjs' : 'app/hosts/cli/cli.ts')).href);
}

/** @param {string[]} files @returns {Promise<void>} */
async function openWorkstation(files) {
  ensureBuilt();
  const obstacle = runDesktop(files.map((file) => resolve(file)));
  if (!obstacle) return;
  console.error(`${obstacle}, so Plimsoll will run in your browser instead.`);
  await runCommand(['serve', ...files.flatMap((file) => ['-w', file]), ...(hasDisplay() ? ['--open'] : [])]);
}

// npm runs a script from the package's root, but paths are meant from where the user typed them.
if (['cli', 'start', 'demo'].includes(process.env.npm_lifecycle_event ?? '') && process.env.INIT_CWD)
  process.chdir(process.env.INIT_CWD);
if (!isBuiltSinceInstall()) ensureInstalled();
const words = process.argv.slice(2);
const files = ['-w', '--workspace'].includes(words[0]) ? words.slice(1) : words;
if (!NODE_SUITS) switchNode();
else if (words.length === 0 || (files.length === 1 && (files !== words || /\.plimsoll$/i.test(files[0]))))
  await openWorkstation(files);
else await runCommand(words);
