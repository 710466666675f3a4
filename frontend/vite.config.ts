import { env } from 'node:process';
import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { compression } from 'vite-plugin-compression2';

const server = env.RONDO_URL ?? 'http://127.0.0.1:8080';

export default defineConfig({
  plugins: [react(), compression({ algorithms: ['gzip'], skipIfLargerOrEqual: false })],
  resolve: { alias: { '@': fileURLToPath(new URL('src', import.meta.url)) } },
  // sockjs-client expects Node's name for the global object.
  define: { global: 'globalThis' },
  // The content security policy allows no font as a data: URL.
  // The largest chunk is Plotly, which is fetched only for a chart.
  build: { outDir: 'target/dist', assetsInlineLimit: 0, chunkSizeWarningLimit: 1300 },
  server: { proxy: { '/api': { target: server }, '/eventbus': { target: server, ws: true } } },
});
