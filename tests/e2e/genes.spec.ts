import { expect } from '@playwright/test'
import { cultivarJson } from '../support/cli.ts'
import { acceptance } from '../support/files.ts'
import { button, chooseFile, expectAccessible, figure, openProject, panel, status, test } from './support.ts'

test('a table of places is imported and run', async ({ app, space }) => {
  await button(app, 'Import…').click()
  await chooseFile(app, space.write('square.csv', 'town;x;y\nA;0;0\nB;1,5;1\nC;0;1\nD;1,5;0\n'))
  await expect(app.getByRole('button', { name: /^A tour/, pressed: true })).toBeVisible()
  await expect(app.getByText(space.path('square.cultivar.json'))).toBeVisible()
  await button(app, 'Create project').click()
  await button(app, 'Done').click()
  await expect(app.getByRole('heading', { level: 1 })).toHaveText('square')
  await button(app, 'Run').click()
  await expect(status(app)).toHaveText('Finished')
  expect(await figure(app, 'Best length')).toBe(5)
})

test('a Pareto run shows its front, whose points open as genes against their ranges', async ({
  app,
  space,
}) => {
  await openProject(app, acceptance('zdt1'))
  await button(app, 'Run').click()
  await expect(status(app)).toHaveText('Finished')
  const chart = app.getByRole('img', { name: 'A Pareto front of 100 individuals' })
  await chart.waitFor()
  await expectAccessible(app)
  await chart.click()
  await expect(panel(app, 'Genes')).toContainText('30 values')
  const { text } = await cultivarJson(space, 'show', 1, /\d+$/.exec(app.url())[0])
  await expect(panel(app, 'Text')).toContainText(text)
  await app.getByRole('img', { name: /each value against its range/ }).hover({ position: { x: 2, y: 50 } })
  await expect(panel(app, 'Genes')).toContainText(`x[0] = ${Number(JSON.parse(text).x[0].toPrecision(6))}`)
  await expectAccessible(app)
})
