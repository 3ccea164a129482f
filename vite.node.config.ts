// Builds what runs on Node proper: the package's functions, the command line, the engine process and a run's thread.
import { defineConfig } from 'vite'

export default defineConfig({
  publicDir: false,
  // One bundle starts in half the time of many files. SQLite is a native addon, and stays outside,
  // as do BullMQ and its client, which only a distributed run loads, and resvg, which must match its own WebAssembly.
  ssr: { noExternal: true, external: ['better-sqlite3', 'bullmq', 'ioredis', '@resvg/resvg-wasm'] },
  resolve: { alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' } },
  build: {
    ssr: true,
    target: 'node22',
    outDir: 'out/node',
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      input: {
        api: 'src-main/hosts/api/main.ts',
        cli: 'src-main/hosts/cli/main.ts',
        commandStarter: 'src-main/evaluation/command/starterProcess.ts',
        engineProcess: 'src-main/hosts/desktop/engineProcess.ts',
        flushThread: 'src-main/service/running/flushThread.ts',
        runThread: 'src-main/service/running/runThread.ts',
        scriptWorker: 'src-main/evaluation/script/worker/main.ts',
        scriptWatchdog: 'src-main/evaluation/script/worker/watchdog.ts',
        scriptHooks: 'src-main/evaluation/script/worker/hooks.ts',
      },
    },
  },
})
