// For `npm install -g git+…`, npm runs `npm install` in a temporary clone, to fetch what the build needs. That
// inner npm inherits `-g`. So it fetches nothing, and swaps the folder that the outer npm is filling for a link
// to the clone, which is about to be deleted. Left so, the install reports success and nothing is installed.
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  unlinkSync,
} from 'node:fs'
import path from 'node:path'
import { root } from '../bin/runtime.js'

/** Puts the outer npm's folder back. In any other case, `npm link` among them, it does nothing. */
export function undoLinkToClone() {
  const prefix = process.env.npm_config_global_prefix
  // Only the inner npm has this variable.
  if (!prefix || !process.env._PACOTE_NO_PREPARE_) return
  const packages = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules')
  const place = path.join(packages, 'cultivar')
  if (!existsSync(place) || realpathSync(place) !== realpathSync(root)) return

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
