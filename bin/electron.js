// Finding Electron, whose package holds only the means to download it.
import { spawnSync } from 'node:child_process'
import { accessSync, constants, cpSync, existsSync, readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import path from 'node:path'
import { modernNode, packageFolder, packagePlaces } from './runtime.js'

const DOWNLOAD_MILLISECONDS = 600_000

function binaryIn(/** @type {string} */ folder) {
  const note = path.join(folder, 'path.txt')
  const binary = existsSync(note) && path.join(folder, 'dist', readFileSync(note, 'utf8'))
  return binary && existsSync(binary) ? binary : undefined
}

function isWritable(/** @type {string} */ folder) {
  try {
    accessSync(folder, constants.W_OK)
    return true
  } catch {
    return false
  }
}

function userCache() {
  if (process.platform === 'darwin') return path.join(homedir(), 'Library', 'Caches', 'cultivar')
  return path.join(process.env.XDG_CACHE_HOME || path.join(homedir(), '.cache'), 'cultivar')
}

/**
 * The Electron named by CULTIVAR_ELECTRON, or else the official one, which is fetched on first use.
 * @returns {string | undefined}
 */
export function findElectron(mayDownload = true) {
  if (process.env.CULTIVAR_ELECTRON) return process.env.CULTIVAR_ELECTRON
  const installed = packageFolder('electron')
  if (!installed) return undefined
  const { version } = JSON.parse(readFileSync(path.join(installed, 'package.json'), 'utf8'))
  // Electron unpacks beside its installer, and after `sudo npm install -g` only root may write there.
  const folder = isWritable(installed) ? installed : path.join(userCache(), `electron-${version}`)
  const found = binaryIn(installed) ?? binaryIn(folder)
  if (found || !mayDownload) return found

  console.error(`Downloading Electron ${version}, which is needed only once…`)
  try {
    if (folder !== installed) cpSync(installed, folder, { recursive: true })
  } catch (error) {
    console.error(String(error))
    return undefined
  }
  const { stderr } = spawnSync(modernNode(), [path.join(folder, 'install.js')], {
    env: { ...process.env, NODE_PATH: packagePlaces.join(path.delimiter) },
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
    timeout: DOWNLOAD_MILLISECONDS,
  })
  const cause = /^\w*Error\b.*/m.exec(stderr ?? '')
  if (cause) console.error(cause[0])
  return binaryIn(folder)
}
