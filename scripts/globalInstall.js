// For `npm install -g git+…`, npm runs `npm install` in a temporary clone, to fetch what the build needs. That
// inner npm inherits `-g`. So it fetches nothing, and swaps the folder that the outer npm is filling for a link
// to the clone, which is about to be deleted. Left so, the install reports success and nothing is installed.
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs'
import path from 'node:path'
import { root } from '../bin/runtime.js'
import { ensureInstalled } from './checkout.js'

const FOR_CHECKS = /eslint|prettier|playwright|vitest|vue-tsc|fast-check|^globals$|^@types\//

/** Does nothing unless this is that inner npm's script. */
export function mendGlobalInstall() {
  const prefix = process.env.npm_config_global_prefix
  // Only the inner npm has this variable, which tells it from `npm link`.
  if (!prefix || !process.env._PACOTE_NO_PREPARE_) return
  const place = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'cultivar')
  if (!existsSync(place) || realpathSync(place) !== realpathSync(root)) return
  restoreFolder(place)
  installForBuild()
}

function restoreFolder(/** @type {string} */ place) {
  const packages = path.dirname(place)
  const displaced = readdirSync(packages).find((name) => /^\.cultivar-\w{8}$/.test(name))
  unlinkSync(place)
  if (displaced) renameSync(path.join(packages, displaced), place)
  else mkdirSync(place)

  // The outer npm has gone on unpacking dependencies meanwhile, through the link.
  const strays = path.join(root, 'node_modules')
  if (!existsSync(strays)) return
  cpSync(strays, path.join(place, 'node_modules'), { recursive: true })
  rmSync(strays, { recursive: true })
}

/** Without Node and the tools that only check, it takes a third less time. */
function installForBuild() {
  const file = path.join(root, 'package.json')
  const text = readFileSync(file, 'utf8')
  const manifest = JSON.parse(text)
  const wanted = Object.entries(manifest.devDependencies).filter(([name]) => !FOR_CHECKS.test(name))
  const slim = { ...manifest, optionalDependencies: {}, devDependencies: Object.fromEntries(wanted) }
  writeFileSync(file, JSON.stringify(slim))
  ensureInstalled()
  writeFileSync(file, text)
}
