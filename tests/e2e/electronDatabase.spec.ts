import { readFileSync, truncateSync } from 'node:fs'
import { _electron, expect } from '@playwright/test'
import { Database } from '#store/database.ts'
import { root } from '../support/files.ts'
import { button, goTo, test, watchForErrors } from './support.ts'

test('the window says that its database is damaged, starts a new one, and tells of later trouble', async ({
  space,
}) => {
  new Database(space.database).close()
  truncateSync(space.database, 50_000)
  const damaged = readFileSync(space.database)
  const electron = await _electron.launch({
    executablePath: process.env.CULTIVAR_ELECTRON,
    args: [
      root,
      `--user-data-dir=${space.path('profile')}`,
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
    env: { ...process.env, CULTIVAR_NODE: process.execPath, CULTIVAR_DB: space.database },
  })
  try {
    const [page, errors] = [await electron.firstWindow(), []]
    watchForErrors(page, errors)
    await page.getByRole('heading', { name: 'The database of runs will not open' }).waitFor()
    await expect(page.getByRole('main').getByRole('alert')).toContainText(`${space.database} is damaged`)
    await button(page, 'Start a new database').click()
    await expect(page.getByText(`kept as ${space.path('runs set aside.db')}`)).toBeVisible()
    expect(readFileSync(space.path('runs set aside.db')).equals(damaged)).toBe(true)
    await goTo(page, 'Runs')
    await expect(page.getByRole('main').getByRole('alert')).toHaveCount(0)

    const newer = new Database(space.database)
    newer.run('PRAGMA user_version = 99')
    newer.close()
    await expect(page.getByRole('main').getByRole('alert')).toContainText('Update Cultivar')
    expect(errors).toEqual([])
  } finally {
    await electron.close()
  }
})
