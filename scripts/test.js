// Everything that a change must pass. With --skip-nothing, a check that cannot run is a failure.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import path from 'node:path'
import { root, runToEnd } from '../bin/runtime.js'
import { findElectron, hasDisplay } from '../bin/window.js'
import { ensureBuilt, ensureInstalled, toolEnvironment } from './checkout.js'
import { ensureSystemPackages, findProgram, findPythonWith, hasLibrary } from './systemPackages.js'

// The headless shell comes first, as it opens a page at a fraction of the whole browser's cost.
const findChromium = () =>
  process.env.CULTIVAR_CHROMIUM ||
  findProgram('chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome', 'chrome')

const FOR_ELECTRON = {
  xvfb: () => process.platform !== 'linux' || findProgram('xvfb-run'),
  xauth: () => process.platform !== 'linux' || findProgram('xauth'),
  'libgtk-3-0': () => hasLibrary('libgtk-3.so.0'),
  libnss3: () => hasLibrary('libnss3.so'),
  libasound2: () => hasLibrary('libasound.so.2'),
  libgbm1: () => hasLibrary('libgbm.so.1'),
}
const FOR_UNIT_TESTS = {
  gcc: () => findProgram('gcc'),
  'libc6-dev': () => process.platform !== 'linux' || existsSync('/usr/include/stdio.h'),
  python3: () => findProgram('python3'),
  'python3-scipy': () => findPythonWith('scipy'),
  'python3-numpy': () => findPythonWith('numpy'),
  'python3-sympy': () => findPythonWith('sympy'),
  'python3-torch': () => findPythonWith('torch'),
  mawk: () => findProgram('awk'),
  'redis-server': () => findProgram('redis-server'),
  openssl: () => findProgram('openssl'),
  procps: () => findProgram('ps'),
  'util-linux': () => process.getuid?.() !== 0 || findProgram('setpriv'),
  git: () => findProgram('git'),
}

/** The official Electron, or where there is one beside the checkout, a runtime that needs no download of its own. */
function electronForTests() {
  const supplier = path.join(root, '..', 'shared', 'tools', 'electron-runtime')
  const supplied = () =>
    String(spawnSync('bash', [supplier], { stdio: ['ignore', 'pipe', 'inherit'] }).stdout ?? '').trim()
  return findElectron(false) || (existsSync(supplier) && supplied()) || findElectron()
}

/** Each of these uses one core, so the lists go side by side. */
const INSPECTIONS = [
  [
    { name: 'Format', command: ['prettier', '--check', '--log-level', 'warn', '.'] },
    { name: 'Lint', command: ['eslint', '--max-warnings', '0', '.'] },
  ],
  [
    { name: 'Types: engine', command: ['tsc', '-p', 'tsconfig.engine.json'] },
    { name: 'Types: Node', command: ['tsc', '-p', 'tsconfig.node.json'] },
    { name: 'Types: window', command: ['vue-tsc', '-p', 'tsconfig.web.json'] },
  ],
]

/** @type {string[]} */
const skipped = []
/** @type {string[]} */
const failed = []

/**
 * @param {{ name: string, command: string[] }[]} steps
 * @param {NodeJS.ProcessEnv} [more]
 */
async function takeInTurn(steps, more) {
  for (const { name, command } of steps) {
    console.log(`\n== ${name}`)
    const code = await runToEnd(command[0], command.slice(1), {
      cwd: root,
      env: { ...toolEnvironment(), ...more },
      shell: process.platform === 'win32',
    })
    if (code !== 0) failed.push(name)
  }
}

// Only the tests need the system's packages, which install meanwhile.
const installing = ensureSystemPackages({
  'chromium-headless-shell': findChromium,
  ...FOR_ELECTRON,
  ...FOR_UNIT_TESTS,
})
ensureInstalled()
// The inspections need no build, and it leaves a core idle.
const inspecting = Promise.all(INSPECTIONS.map((steps) => takeInTurn(steps)))
ensureBuilt()
await inspecting
const missing = await installing

const unitLacks = missing.filter((name) => name in FOR_UNIT_TESTS).join(', ')
if (unitLacks) skipped.push(`The unit tests that need ${unitLacks}`)
const electron = electronForTests()
const display =
  findProgram('xvfb-run') && findProgram('xauth') ? ['xvfb-run', '-a', '-s', '-screen 0 1920x1080x24'] : []
const electronLacks = missing
  .filter((name) => name in FOR_ELECTRON && (name.startsWith('lib') || !hasDisplay()))
  .join(', ')
const browsers = Object.entries({
  electron: electron ? electronLacks : 'an Electron binary (set CULTIVAR_ELECTRON)',
  chromium: findChromium() ? '' : 'Chromium',
}).flatMap(([project, lacks]) => {
  if (lacks) skipped.push(`The tests in ${project}, for lack of ${lacks}`)
  return lacks ? [] : [`--project=${project}`]
})
await takeInTurn(
  [
    { name: 'Unit tests', command: ['vitest', 'run'] },
    ...(browsers.length > 0
      ? [{ name: 'Tests of the window', command: [...display, 'playwright', 'test', ...browsers] }]
      : []),
  ],
  {
    CULTIVAR_CHROMIUM: findChromium(),
    CULTIVAR_ELECTRON: electron,
    // The tests start the same few programs a thousand times.
    NODE_COMPILE_CACHE: path.join(root, 'node_modules', '.cache', 'compiled'),
  },
)

console.log()
for (const line of skipped) console.log(`Skipped: ${line}`)
console.log(failed.length > 0 ? `Failed: ${failed.join(', ')}` : 'Every check that ran passed.')
process.exitCode =
  failed.length > 0 || (skipped.length > 0 && process.argv.includes('--skip-nothing')) ? 1 : 0
