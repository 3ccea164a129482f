import { expect } from '@playwright/test'
import { cultivarJson } from '../support/cli.ts'
import { csvOf, regression } from '../support/regression.ts'
import { button, drawnGraph, expectAccessible, exportAs, go, panel, tab, test } from './support.ts'

test('a formula is followed from its run to its fit, its graph, a change and a comparison', async ({
  app,
  space,
}) => {
  space.write(
    'data.csv',
    csvOf('a,b,y', 50, (row) => [1 + row / 7, 2 + (row % 5), (1 + row / 7) / (2 + (row % 5))]),
  )
  const project = regression({
    representation: { nodes: ['add', 'sub', 'mul', 'div', 'sin'] },
    evaluator: { validation: 0.2 },
    stop: { generations: 300 },
  })
  await cultivarJson(space, 'run', space.project(project))
  await go(app, '/runs/1')
  await expect(panel(app, 'Best design')).toContainText(/Validation: mse .*, r2 1\./)
  await app.getByRole('link', { name: 'See the fit' }).click()
  await expect(panel(app, 'Predicted against actual')).toContainText('50 rows.')
  await expect(panel(app, 'Measures').getByRole('row', { name: 'r2 1 1' })).toBeVisible()
  await app.getByLabel('Residuals against', { exact: true }).selectOption('by b')
  await app.getByRole('img', { name: 'Residuals against b' }).waitFor()
  await expectAccessible(app)

  await tab(app, 'Error by size')
  const simplest = app.getByRole('listitem').filter({ hasText: 'The simplest' })
  await expect(simplest).toContainText('Size 1')
  await expectAccessible(app)
  await simplest.getByRole('link').click()

  const labels = async (only = () => true) =>
    (await drawnGraph(app)).nodes.filter(only).map(({ label }) => label)
  await expect.poll(labels).toEqual(['a', 'b', '÷', 'y'])
  const [text, graph] = [panel(app, 'Text'), app.getByRole('img', { name: /^A graph of/ })]
  await text.getByText('b', { exact: true }).click()
  await expect.poll(() => labels(({ chosen }) => chosen)).toEqual(['b'])
  const { x, y } = (await drawnGraph(app)).nodes[2]
  await graph.click({ position: { x, y } })
  await expect(text.locator('.chosen')).toHaveText(['a', '/', 'b'])
  await button(panel(app, 'Graph'), 'Export').click()
  expect((await exportAs(app, space, 'SVG…', 'graph.svg')).toString()).toMatch(/>1<.*>2<.*>÷</s)
  await tab(app, 'Grid')
  await expect.poll(async () => (await labels()).length).toBe(33)
  await expectAccessible(app)

  await tab(app, 'What if')
  await panel(app, 'What if').getByLabel('function').selectOption('sin')
  await expect(panel(app, 'What if').getByRole('combobox')).toHaveCount(2)
  await panel(app, 'What if').getByLabel('function').selectOption('mul')
  await expect(panel(app, 'What if').getByRole('combobox')).toHaveCount(3)
  await expect(panel(app, 'After the changes').locator('del, ins')).toHaveText(['/', '*'])
  await button(app, 'Score it').click()
  await expect(app.getByRole('status', { name: 'Its score' })).toContainText('worse')
  await tab(app, 'What matters')
  await button(app, 'Find out').click()
  await expect(panel(app, 'What matters').getByRole('listitem')).toHaveText([/n\d+ div\s*bypassed/])
  await tab(app, 'Compare')
  await expect(app.getByRole('group', { name: 'The difference' })).toContainText(/\d+ out, \d+ changed/)
})
