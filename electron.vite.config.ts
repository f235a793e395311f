import { createRequire } from 'node:module';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';
import { noticePlugins } from './electron/notices/plugins.ts';

// The oldest runtime that the tests drive is Electron 25: Node 18 and Chrome 114.
// Packages under "dependencies" hold native code or WebAssembly, and stay unbundled.
const commonJs = {
  format: 'cjs',
  entryFileNames: '[name].cjs',
  chunkFileNames: '[name]-[hash].cjs',
} as const;

/** Every thread reads its code first, and one character beyond ASCII doubles a file in memory. Names stay, for stack traces. */
const QUICK_TO_READ = {
  compress: false,
  mangle: false,
  codegen: { removeWhitespace: true, asciiOnly: true },
};

const notices = noticePlugins();

export default defineConfig({
  main: {
    plugins: [notices.collect()],
    // One copy, of version 2. PDFKit is handed fonts that are open already, and never calls its own.
    resolve: { alias: { fontkit: createRequire(import.meta.url).resolve('fontkit') } },
    build: {
      target: 'node18',
      rollupOptions: {
        input: {
          main: 'electron/main.ts',
          engine: 'electron/engine.ts',
          worker: 'app/service/worker.ts',
          cli: 'app/hosts/cli/cli.ts',
        },
        external: ['bufferutil', 'utf-8-validate'],
        output: { ...commonJs, comments: false, minify: QUICK_TO_READ },
      },
    },
  },
  preload: {
    plugins: [notices.collect()],
    build: {
      target: 'node18',
      rollupOptions: { input: { preload: 'electron/preload.ts' }, output: commonJs },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [react(), notices.collect(), notices.write()],
    build: {
      target: 'chrome114',
      minify: true,
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 1500,
      rollupOptions: { input: 'renderer/index.html' },
    },
  },
});
