import path from 'node:path'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import type { Plugin } from 'vite'
import { CONTENT_SECURITY_POLICY } from './src-shared/security.ts'

/** Only in a build: hot reload works by injecting styles. */
const securityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    {
      tag: 'meta',
      attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_SECURITY_POLICY },
      injectTo: 'head-prepend',
    },
  ],
}

// CommonJS and these targets keep everything within reach of Electron 25 too.
const shell = (input: string) => ({
  build: {
    target: 'node18',
    rolldownOptions: { input, output: { format: 'cjs' as const, entryFileNames: 'index.cjs' } },
  },
})

export default defineConfig({
  main: shell('src-main/hosts/desktop/main.ts'),
  preload: shell('src-main/hosts/desktop/preload.ts'),
  renderer: {
    root: 'src-renderer',
    plugins: [vue(), securityPolicy],
    build: {
      target: 'chrome114',
      minify: true,
      license: { fileName: 'licenses.md' },
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 1000,
      rolldownOptions: { input: path.resolve('src-renderer/index.html') },
    },
  },
})
