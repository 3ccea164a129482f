import { ensureBuilt } from '../../scripts/checkout.js'

export default () => ensureBuilt()
