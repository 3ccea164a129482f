#!/usr/bin/env node
// Everything in this folder must run on Node 20, and on nothing but Node.
import { runCommandLine } from './runtime.js'
import { openApplication } from './window.js'

const words = process.argv.slice(2)
await (words.length === 0 ? openApplication() : runCommandLine(words))
