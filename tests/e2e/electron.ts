import path from 'node:path'
import { _electron } from '@playwright/test'
import { test as base, watchForErrors } from './support.ts'

export const test = base.extend({
  /** Opens the application on the workspace's database, as often as the test likes. */
  async launch({ space }, use) {
    const opened = []
    await use(async (errors = [], heading = 'Projects') => {
      const electron = await _electron.launch({
        executablePath: process.env.CULTIVAR_ELECTRON,
        args: [
          path.join(import.meta.dirname, 'heldStart'),
          `--user-data-dir=${space.path('profile')}`,
          '--disable-gpu',
          ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
        ],
        env: { ...process.env, CULTIVAR_NODE: process.execPath, CULTIVAR_DB: space.database },
        timeout: 30_000,
      })
      opened.push(electron)
      await electron.evaluate(() => globalThis.letStart())
      const page = await electron.firstWindow()
      watchForErrors(page, errors)
      await page.getByRole('heading', { name: heading }).waitFor()
      const menu = (id) =>
        electron.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id)
      return { electron, page, menu }
    })
    await Promise.all(opened.map((electron) => electron.close()))
  },
})
