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

const notices = noticePlugins();

export default defineConfig({
  main: {
    plugins: [notices.collect()],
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
        // Every command reads this code first, and a quarter of it would be comments.
        output: { ...commonJs, comments: false },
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
