import { readFileSync } from 'node:fs'
import { expect } from '@playwright/test'
import { cultivarJson } from '../support/cli.ts'
import { acceptance, readJson } from '../support/files.ts'
import { genes, reals } from '../support/genes.ts'
import { digits } from '../support/projects.ts'
import {
  button,
  expectAccessible,
  exportAs,
  figure,
  go,
  openProject,
  panel,
  status,
  tab,
  test,
} from './support.ts'

const bowl = (generations) =>
  genes([reals(2, -5, 5)], 'sum(x^2)', {
    search: { algorithm: 'generational', population: 30 },
    stop: { generations },
    seed: 3,
  })
const chart = (page, title) => panel(page, title).getByRole('img')

test('every tab charts a saved run, a brush filters the table, and charts export', async ({ app, space }) => {
  await cultivarJson(space, 'run', space.project(bowl(2000)))
  await go(app, '/runs/1')

  await button(app, 'Export Fitness').click()
  const whole = (await exportAs(app, space, 'CSV…', 'whole.csv')).toString().trim().split('\r\n')
  expect(whole[0]).toBe(
    'Generation,Evaluations,Seconds,Best so far,Best,Mean,Median,Worst,Upper quartile,Lower quartile',
  )
  expect(whole.at(-1)).toMatch(/^2000,58030,/)
  expect(whole.some((row) => row.startsWith('201,'))).toBe(false)
  const { x, y, width } = await chart(app, 'Fitness').boundingBox()
  await app.mouse.move(x + 0.1 * width, y + 100)
  await app.mouse.down()
  await app.mouse.move(x + 0.3 * width, y + 100, { steps: 3 })
  await app.mouse.up()
  await button(app, 'Show the whole run').waitFor()
  await button(app, 'Export Fitness').click()
  const png = await exportAs(app, space, 'PNG…', 'chart.png')
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 2280])
  await button(app, 'Export Fitness').click()
  expect((await exportAs(app, space, 'CSV…', 'close.csv')).toString()).toContain('\r\n201,')

  await tab(app, 'Health')
  await expect(app.getByRole('img', { name: /, by generation$/ })).toHaveCount(6)
  await tab(app, 'Operators')
  await expect(panel(app, 'Operators').getByRole('row').nth(1)).toContainText(/\d+\.\d%/)
  await expectAccessible(app)

  await tab(app, 'Genes')
  await app.getByLabel('Generation slider').fill('0')
  const lines = chart(app, 'Parallel coordinates')
  await expect(chart(app, 'Histogram')).toHaveAccessibleName('The values of x[0] in generation 0')
  await lines.scrollIntoViewIfNeeded()
  const box = await lines.boundingBox()
  await app.mouse.move(box.x + box.width / 6, box.y + 5)
  await app.mouse.down()
  await app.mouse.move(box.x + box.width / 6, box.y + box.height / 2)
  await app.mouse.up()
  await expect(app.getByLabel('Filter', { exact: true })).toHaveValue(/^x\[0\] >= .* and x\[0\] <= /)
  await expect(lines).toHaveAccessibleName(/30 members, of which (\d|[12]\d) pass/)
  const passing = /of which (\d+)/.exec(await lines.getAttribute('aria-label'))[1]
  await expect(panel(app, 'Population').getByRole('status')).toHaveText(`${passing} individuals`)
  await expectAccessible(app)
})

test('a run is slowed, stepped by Enter on its landscape, changed, and goes on', async ({ app, space }) => {
  await openProject(app, space.project(bowl(3)))
  await button(app, 'Run').click()
  await expect(status(app)).toHaveText('Finished')
  await app.getByLabel('Speed').selectOption({ label: '1 generation a second' })

  await button(app, 'Settings…').click()
  const dialog = app.getByRole('dialog')
  await dialog.getByLabel('Elites', { exact: true }).fill('30')
  await expect(dialog.getByText('leaves no room for children')).toBeVisible()
  await expect(button(dialog, 'Apply')).toBeDisabled()
  await dialog.getByLabel('Population', { exact: true }).fill('40')
  await dialog.getByLabel('Generations', { exact: true }).fill('500')
  await expect(dialog.getByRole('status')).toContainText(
    'population 30 → 40; elites 1 → 30; generations 3 → 500',
  )
  await expectAccessible(app)
  await button(dialog, 'Apply and go on').click()
  await expect(app.locator('[data-figure="Time left"]')).toContainText('min')
  await button(app, 'Pause').click()
  await expect(status(app)).toHaveText('Paused')
  await expect(panel(app, 'Log')).toContainText('Settings changed: population 30 → 40')

  const generation = await figure(app, 'Generation')
  await tab(app, 'Landscape')
  await expect(chart(app, 'Landscape')).toHaveAccessibleName(
    `A map of f, with 40 members of generation ${generation}`,
  )
  await app.keyboard.press('Enter')
  await expect(chart(app, 'Landscape')).toHaveAccessibleName(new RegExp(`generation ${generation + 1}$`))
  await expect(status(app)).toHaveText('Paused')
  await button(app, 'Resume').click()
  await app.getByLabel('Speed').selectOption({ label: 'Full speed' })
  await expect(status(app)).toHaveText('Finished')
})

test('fronts have a slider, libraries their macros, and tours a map', async ({ app, space }) => {
  await cultivarJson(
    space,
    'run',
    space.project({ ...readJson(acceptance('zdt1')), stop: { generations: 150 } }),
  )
  await cultivarJson(space, 'run', space.project(digits({ stop: { generations: 5 } })))
  const tour = (await cultivarJson(space, 'examples')).find(({ file }) => file.endsWith('tour.cultivar.json'))
  await cultivarJson(space, 'run', tour.file, '--generations', 1)

  await go(app, '/runs/1?tab=Front')
  await expect(chart(app, 'Pareto front')).toHaveAccessibleName(/of (9\d|100) individuals/)
  await app.getByLabel('Generation slider').fill('0')
  await expect(chart(app, 'Pareto front')).toHaveAccessibleName(/of [12]?\d individuals/)
  await app.getByLabel('Reference').fill('1, 1')
  // What is being typed outlasts the chart's updates.
  await cultivarJson(space, 'resume', 1, '--generations', 160)
  await expect(app.getByLabel('Generation slider')).toHaveAttribute('max', '160')
  await app.getByLabel('Reference').blur()
  await expect(chart(app, 'Hypervolume')).toHaveAccessibleName(/from 0 to 0\.6/)

  await go(app, '/runs/2?tab=Macros')
  await button(app, 'Export Macro frequencies').click()
  await exportAs(app, space, 'CSV…', 'macros.csv')
  expect(readFileSync(space.path('macros.csv'), 'utf8')).toMatch(/^\ufeffGeneration,"digit: .*\r\n0,\d/)

  await go(app, '/runs/3')
  await expect(app.getByRole('img', { name: 'A route through 60 places' })).toBeVisible()
})
