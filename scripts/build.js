import { ensureBuilt } from './checkout.js'

ensureBuilt()
