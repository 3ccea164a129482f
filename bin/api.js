// The package's entry point. The check comes first, since an old Node would crash in what follows.
import './requireModernNode.js'

export * from '../out/node/api.js'
