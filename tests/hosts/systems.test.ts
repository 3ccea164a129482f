// What macOS, Windows and an AppImage need, as far as any one system can show it.
import { chmodSync, readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { afterEach, expect, test, vi } from 'vitest'
import { programFor } from '#evaluation/command/programs.ts'
import { loginPath } from '#hosts/desktop/loginPath.ts'
import { example, root } from '../support/files.ts'
import { workspace } from '../support/vitest.ts'

afterEach(() => void vi.unstubAllEnvs())

test.skipIf(process.platform === 'win32')("the login shell's PATH is found among whatever it prints", () => {
  const space = workspace()
  space.write('.profile', 'printf "Welcome"; PATH="/opt/my tools:/bin"')
  const bare = { HOME: space.folder, PATH: '/bin' }
  expect(loginPath({ ...bare, SHELL: '/bin/sh' })).toBe('/opt/my tools:/bin')
  expect(loginPath({ ...bare, SHELL: space.path('no such shell') })).toBe('/bin')
})

test.skipIf(process.platform === 'win32')("on Windows, python3 is a real Python and not the Store's", () => {
  const space = workspace()
  const install = (name) => chmodSync(space.write(name, ''), 0o755)
  vi.stubEnv('PATH', [space.path('WindowsApps'), space.path('Python')].join(path.delimiter))
  install('WindowsApps/python3')
  install('WindowsApps/python')
  expect(programFor('python3', 'win32')).toBe('python3')
  install('Python/py')
  expect(programFor('python3', 'win32')).toBe(space.path('Python/py'))
  install('Python/python')
  expect(programFor('python3', 'win32')).toBe(space.path('Python/python'))
  expect([programFor('python3', 'darwin'), programFor('awk', 'win32')]).toEqual(['python3', 'awk'])
})

test.runIf(process.platform === 'linux')(
  "an AppImage's examples are kept where they last, as shipped",
  async () => {
    const space = workspace()
    const examplesWhenMountedAt = async (folder) => {
      vi.stubEnv('APPDIR', folder).resetModules()
      return (await import('#service/installation.ts')).installation.examples
    }
    vi.stubEnv('XDG_DATA_HOME', space.folder).stubEnv('APPIMAGE', 'Cultivar.AppImage')
    // A terminal that is itself an AppImage passes these variables on.
    expect(await examplesWhenMountedAt('/another')).toBe(path.join(root, 'resources', 'examples'))
    const mount = path.dirname(root)
    const copy = path.join(await examplesWhenMountedAt(mount), 'tour.cultivar.json')
    expect(copy).toBe(space.path('cultivar/examples/tour.cultivar.json'))
    writeFileSync(copy, 'From an older version')
    await examplesWhenMountedAt(mount)
    expect(readFileSync(copy, 'utf8')).toBe(readFileSync(example('tour'), 'utf8'))
  },
)
