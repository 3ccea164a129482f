// Cultivar as a stranger gets it: installed by the host's own Node and npm, outside the checkout.
import { chmodSync, existsSync, readFileSync, realpathSync } from 'node:fs'
import path from 'node:path'
import { expect } from '@playwright/test'
import { execa } from 'execa'
import { root } from '../support/files.ts'
import { test } from './support.ts'

test.skip(process.platform === 'win32', 'Electron is started through a shell script.')
test.describe.configure({ timeout: 600_000 })

const THRIFTY = ['--prefer-offline', '--no-audit', '--no-fund']

/** The PATH without the checkout's tools, and above all without its Node. */
const hostPath = process.env.PATH.split(path.delimiter)
  .filter((folder) => {
    const node = path.join(folder, 'node')
    return !(existsSync(node) ? realpathSync(node) : folder).includes('node_modules')
  })
  .join(path.delimiter)

const onHost = (space, environment = {}) =>
  execa({
    cwd: space.folder,
    env: { PATH: hostPath, CULTIVAR_DB: space.database, CULTIVAR_NODE: undefined, ...environment },
  })

/** Runs an example that is scored by a TypeScript file, and draws its best as a PNG. */
async function expectToRun(space, cultivar) {
  const ask = async (...words) => JSON.parse((await onHost(space)(cultivar, [...words, '--json'])).stdout)
  const { file } = (await ask('examples')).find(({ file }) => file.endsWith('truss-bridge.cultivar.json'))
  expect(file).toContain(realpathSync(space.folder))
  const result = await ask('run', file, '--seed', '1', '--generations', '2', '--workers', '1')
  expect(result).toMatchObject({ status: 'finished', generations: 2, failures: 0 })
  await ask('export', '1', '-o', 'best.png')
  expect(readFileSync(space.path('best.png'), 'latin1').slice(1, 4)).toBe('PNG')
}

/** One question to Chromium's debugger, which unlike an attachment cannot hold up a page that is loading. */
async function textOfWindow(profile) {
  const [port] = readFileSync(path.join(profile, 'DevToolsActivePort'), 'utf8').split('\n')
  const pages = await (await fetch(`http://127.0.0.1:${port}/json/list`)).json()
  const socket = new WebSocket(pages.find(({ type }) => type === 'page').webSocketDebuggerUrl)
  const expression = `document.querySelector('main').innerText`
  return new Promise((resolve, reject) => {
    socket.onopen = () =>
      socket.send(JSON.stringify({ id: 1, method: 'Runtime.evaluate', params: { expression } }))
    socket.onmessage = ({ data }) => resolve(JSON.parse(data).result?.result.value)
    socket.onclose = reject
  }).finally(() => socket.close())
}

async function expectToOpen(space, cultivar) {
  // The command must be bare, so the debugger's flags are added on the way to Electron.
  const electron = space.write(
    'electron',
    '#!/bin/sh\nexec "$REAL_ELECTRON" "$@" --remote-debugging-port=0 --user-data-dir="$PROFILE" --disable-gpu\n',
  )
  chmodSync(electron, 0o755)
  const profile = space.path('profile')
  const environment = {
    CULTIVAR_ELECTRON: electron,
    REAL_ELECTRON: process.env.CULTIVAR_ELECTRON,
    PROFILE: profile,
  }
  const application = onHost(space, environment)(cultivar, { reject: false })
  try {
    // The examples are listed by the engine, so it has started too.
    await expect(async () => expect(await textOfWindow(profile)).toMatch(/^Projects.*Garden robot/s)).toPass({
      timeout: 60_000,
    })
  } finally {
    application.kill()
    await application
  }
}

test('installed globally from a git URL, it runs a project and opens its window', async ({ space }) => {
  // A repository of its own holds the working tree, with whatever is not yet committed.
  const repository = space.path('repository')
  await execa('git', ['init', '--quiet', repository])
  const git = (...words) =>
    execa('git', ['--git-dir', path.join(repository, '.git'), '--work-tree', root, ...words], { cwd: root })
  await git('add', '--all')
  await git(
    '-c',
    'user.name=Test',
    '-c',
    'user.email=',
    'commit',
    '--no-gpg-sign',
    '--message',
    'The working tree',
  )

  const prefix = space.path('global')
  await onHost(space)('npm', [
    'install',
    '--global',
    '--prefix',
    prefix,
    ...THRIFTY,
    `git+file://${repository}`,
  ])
  const cultivar = path.join(prefix, 'bin', 'cultivar')
  await expectToRun(space, cultivar)
  await expectToOpen(space, cultivar)
})

test('installed in a project from the tarball, with no install scripts, it does the same', async ({
  space,
}) => {
  const host = onHost(space)
  const [{ filename, files }] = JSON.parse((await host('npm', ['pack', '--json', root])).stdout)
  const names = files.map((file) => file.path)
  expect(names).toEqual(
    expect.arrayContaining(['LICENSE', 'NOTICES.md', 'out/node/licenses.md', 'out/renderer/licenses.md']),
  )
  expect(names.filter((name) => /^(tests|scripts|src-.*(?<!\.d\.ts)$)/.test(name))).toEqual([])

  space.write('package.json', { private: true })
  await host('npm', ['install', '--ignore-scripts', ...THRIFTY, `./${filename}`])
  const cultivar = space.path('node_modules/.bin/cultivar')
  await expectToRun(space, cultivar)
  await expectToOpen(space, cultivar)

  // A program needs a modern Node. The tests run on one, and an old one is told so.
  const program = space.write(
    'program.mjs',
    `import { openRun } from 'cultivar'\nconsole.log(typeof openRun(1).run)`,
  )
  expect((await host(process.execPath, [program])).stdout).toBe('function')
  const isModern = Number((await host('node', ['-p', 'process.versions.napi'])).stdout) >= 10
  const { all } = await host('node', [program], { reject: false, all: true })
  expect(all).toContain(isModern ? 'function' : 'needs Node 22.14 or newer. This is v')
})
