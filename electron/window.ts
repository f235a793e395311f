import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { app, BrowserWindow, nativeTheme, protocol, screen, session } from 'electron';
import { z } from 'zod';
import { rendererAsset } from '../app/hosts/assets.ts';
import { writeWhole } from '../app/service/files.ts';

const SCHEME = 'plimsoll';
export const PAGE_URL = `${SCHEME}://app/`;

const PLACE = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximised: z.boolean() });
const placeFile = (): string => join(app.getPath('userData'), 'window.json');

/** Must run before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ]);
}

/** The page comes from the build alone; it gets no network and no permission but writing to the clipboard. */
export function lockDownSession(): void {
  const { defaultSession } = session;
  protocol.handle(SCHEME, async ({ url }) => {
    const asset = await rendererAsset(join(__dirname, '../renderer'), new URL(url).pathname);
    return asset
      ? new Response(new Uint8Array(asset.body), { headers: asset.headers })
      : new Response(null, { status: 404 });
  });
  defaultSession.webRequest.onBeforeRequest(({ url }, respond) =>
    respond({ cancel: !/^(plimsoll|blob|data|devtools):/.test(url) }),
  );
  defaultSession.setPermissionRequestHandler((_page, permission, respond) =>
    respond(permission === 'clipboard-sanitized-write'),
  );
  defaultSession.setPermissionCheckHandler((_page, permission) => permission === 'clipboard-sanitized-write');
  // The spelling checker would download dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
}

/** Where the window last was, if that is still on a screen. */
function rememberedPlace(): z.output<typeof PLACE> | undefined {
  try {
    const place = PLACE.parse(JSON.parse(readFileSync(placeFile(), 'utf8')));
    const { x, y, width, height } = screen.getDisplayMatching(place).workArea;
    return place.x < x + width && place.x + place.width > x && place.y >= y && place.y < y + height
      ? place
      : undefined;
  } catch {
    return undefined;
  }
}

export function createWindow(): BrowserWindow {
  const place = rememberedPlace();
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    ...place,
    minWidth: 1024,
    minHeight: 640,
    title: 'Plimsoll',
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#0e1621' : '#f3f5f8',
    webPreferences: {
      preload: join(__dirname, '../preload/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      spellcheck: false,
    },
  });
  if (place?.maximised) window.maximize();
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.on('close', () => {
    try {
      writeWhole(
        placeFile(),
        JSON.stringify({ ...window.getNormalBounds(), maximised: window.isMaximized() }),
      );
    } catch {
      // Forgetting where the window was must not stop it from closing.
    }
  });
  void window.loadURL(PAGE_URL);
  return window;
}
