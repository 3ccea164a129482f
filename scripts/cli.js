import { runCommandLine } from '../bin/runtime.js'
import { ensureBuilt } from './checkout.js'

const words = process.argv.slice(2)
ensureBuilt(words.includes('serve') ? ['node', 'renderer'] : ['node'])
// npm runs scripts in the checkout, but paths mean what they meant where the command was typed.
if (process.env.npm_lifecycle_event === 'cli' && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD)
await runCommandLine(words)
