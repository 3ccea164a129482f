// Starts the application when the test says so. Playwright can hang if a window loads while it is
// attaching; it holds back its own Electron until then, but not one that is named by its path.
const path = require('node:path')
const { app } = require('electron')

const ready = app.whenReady()
const allowed = new Promise((resolve) => (globalThis.letStart = resolve))
app.whenReady = () => allowed.then(() => ready)

const root = path.join(__dirname, '..', '..', '..')
app.setAppPath(root)
require(path.join(root, require(path.join(root, 'package.json')).main))
