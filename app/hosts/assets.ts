import { readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** AG Grid and ECharts write inline styles; nothing else inline, and nothing from elsewhere, is allowed. */
function securityHeaders(connect: string): Record<string, string> {
  return {
    'Content-Security-Policy': `default-src 'none'; script-src 'self'; worker-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; font-src 'self'; connect-src ${connect}; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`,
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
    'Cache-Control': 'no-store',
  };
}

export interface Asset {
  body: Buffer;
  headers: Record<string, string>;
}

/** A file of the built renderer, for either window. `connect` is the one address that the page may call. */
export async function rendererAsset(
  folder: string,
  path: string,
  connect = "'none'",
): Promise<Asset | undefined> {
  const file = join(folder, path.replace(/^\/?$/, 'index.html'));
  const type = TYPES[extname(file)];
  if (!type || !file.startsWith(join(folder, sep))) return undefined;
  const body = await readFile(file).catch(() => undefined);
  return body && { body, headers: { 'Content-Type': type, ...securityHeaders(connect) } };
}
