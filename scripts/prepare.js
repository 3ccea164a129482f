// npm runs this before it packs the checkout, and in its own clone when it installs from a git URL.
import { ensureBuilt } from './checkout.js'
import { mendGlobalInstall } from './globalInstall.js'

mendGlobalInstall()
ensureBuilt()
