import { readFileSync, truncateSync } from 'node:fs'
import { expect } from '@playwright/test'
import { Database } from '#store/database.ts'
import { test } from './electron.ts'
import { button, goTo } from './support.ts'

test('the window says that its database is damaged, starts a new one, and tells of later trouble', async ({
  space,
  launch,
}) => {
  new Database(space.database).close()
  truncateSync(space.database, 50_000)
  const damaged = readFileSync(space.database)
  const errors = []
  const { page } = await launch(errors, 'The database of runs will not open')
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
})
