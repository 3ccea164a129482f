import { openApplication } from '../bin/window.js'
import { ensureBuilt } from './checkout.js'

ensureBuilt()
await openApplication()
