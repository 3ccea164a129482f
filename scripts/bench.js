import { modernNode, root, runToEnd } from '../bin/runtime.js'
import { ensureBuilt } from './checkout.js'

ensureBuilt()
process.exitCode = await runToEnd(modernNode(), ['tests/bench/main.ts', ...process.argv.slice(2)], {
  cwd: root,
})
