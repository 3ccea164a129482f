#!/usr/bin/env node
// Everything in this folder must run on Node 20, and on nothing but Node.
import { existsSync } from 'node:fs'
import path from 'node:path'
import { root, runCommandLine } from './runtime.js'
import { openApplication } from './window.js'

if (!existsSync(path.join(root, 'out', 'node', 'cli.js'))) {
  console.error(
    'This copy of Cultivar has not been built. From a git URL, install it again with --ignore-scripts=false. In a checkout, run "npm run build".',
  )
  process.exit(1)
}

const words = process.argv.slice(2)
await (words.length === 0 ? openApplication() : runCommandLine(words))
