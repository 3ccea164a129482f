// Builds installers for this system into dist. Its arguments go to electron-builder.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { root } from '../bin/runtime.js'
import { ensureBuilt, mustRun, npm, toolEnvironment } from './checkout.js'

/** Fetched on demand. As a dependency, it would slow every `npm ci` and every install from git. */
const BUILDER = 'electron-builder@26.18.1'
const CONTENTS = [
  'out',
  'resources/examples',
  'resources/icon.png',
  'resources/project.schema.json',
  'LICENSE',
  'NOTICES.md',
  'package-lock.json',
]

const manifestOf = (/** @type {string} */ folder) =>
  JSON.parse(readFileSync(path.join(root, folder, 'package.json'), 'utf8'))

/** The checkout itself will not do: it depends on Electron and on Node, which an installer has in other ways. */
function gatherApplication(/** @type {string} */ folder) {
  rmSync(folder, { recursive: true, force: true })
  for (const name of CONTENTS) cpSync(path.join(root, name), path.join(folder, name), { recursive: true })
  const { name, productName, version, description, author, license, type, main, dependencies } =
    manifestOf('.')
  delete dependencies.electron
  // It is bundled, and a dependency only for the types of plug-ins.
  delete dependencies.zod
  const manifest = { name, productName, version, description, author, license, type, main, dependencies }
  writeFileSync(
    path.join(folder, 'package.json'),
    JSON.stringify({ ...manifest, desktopName: 'cultivar-studio.desktop' }, null, 2),
  )
  const flags = ['--omit=optional', '--ignore-scripts', '--prefer-offline', '--loglevel=error']
  mustRun(npm('install', ...flags), process.env, folder)
}

ensureBuilt()
gatherApplication(path.join(root, 'dist', 'app'))
const electronVersion = `--config.electronVersion=${manifestOf('node_modules/electron').version}`
mustRun(
  npm('exec', '--yes', '--loglevel=error', '--', BUILDER, electronVersion, ...process.argv.slice(2)),
  toolEnvironment(),
)
