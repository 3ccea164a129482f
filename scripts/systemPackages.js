import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import path from 'node:path'

/** The full path of a program on the PATH, or nothing. */
export function findProgram(/** @type {string[]} */ ...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter)
  const endings = process.platform === 'win32' ? ['.exe'] : ['']
  const files = names.flatMap((name) =>
    folders.flatMap((folder) => endings.map((ending) => path.join(folder, name + ending))),
  )
  return files.find((file) => existsSync(file))
}

/** A Python that can import a module. Debian's packages belong to its own, which may not be the first on the PATH. */
export function findPythonWith(/** @type {string} */ module) {
  // To import it would take seconds.
  const look = 'import importlib.util, sys; assert importlib.util.find_spec(sys.argv[1])'
  return ['/usr/bin/python3', 'python3'].find(
    (python) => spawnSync(python, ['-c', look, module]).status === 0,
  )
}

export function hasLibrary(/** @type {string} */ name) {
  return process.platform !== 'linux' || String(spawnSync('/sbin/ldconfig', ['-p']).stdout).includes(name)
}

/**
 * Installs what is missing when it can, as root on Debian; otherwise names the command that would.
 * @param {Record<string, () => unknown>} needs Debian packages, each with a test for having its equal.
 * @returns {Promise<string[]>} Those still missing.
 */
export async function ensureSystemPackages(needs) {
  const findMissing = () => Object.keys(needs).filter((name) => !needs[name]())
  let missing = findMissing()
  if (missing.length > 0 && process.getuid?.() === 0 && findProgram('apt-get')) {
    console.error(`Installing ${missing.join(', ')}…`)
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
    // One process for both, so that it goes on while the caller is busy.
    const steps = 'apt-get -qq update; apt-get -qq install -y --no-install-recommends "$@"'
    await once(
      spawn('sh', ['-c', steps, 'sh', ...missing], { env, stdio: ['ignore', 'ignore', 'inherit'] }),
      'exit',
    )
    missing = findMissing()
  }
  if (missing.length > 0)
    console.error(
      `Some system packages are missing. On Debian or Ubuntu: sudo apt-get install ${missing.join(' ')}`,
    )
  return missing
}
