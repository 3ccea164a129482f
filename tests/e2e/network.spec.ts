import { expect } from '@playwright/test'
import { cultivarJson } from '../support/cli.ts'
import { project } from '../support/projects.ts'
import { button, drawnGraph, expectAccessible, exportAs, go, panel, tab, test } from './support.ts'

test('a network is read, fed, edited, scored and bred from', async ({ app, space }) => {
  space.write('rows.csv', 'a,b,y\n1,2,3\n4,5,6\n')
  const described = project(
    { kind: 'neat', biasNode: true, activations: ['identity'], recurrent: true },
    {
      evaluator: { kind: 'table', file: 'rows.csv', targets: ['y'] },
      objectives: [{ name: 'mse', goal: 'minimize' }],
      search: { population: 10 },
      stop: { generations: 2 },
    },
  )
  await cultivarJson(space, 'run', space.project(described))
  const graph = app.getByRole('img', { name: /^A graph of/ })
  const links = (selector = 'edge') =>
    graph.evaluate(
      ({ _cyreg }, only) =>
        _cyreg?.cy.$(only).map((edge) => ({ label: edge.data('label'), ...edge.renderedMidpoint() })) ?? [],
      selector,
    )
  await go(app, '/runs/1')
  await panel(app, 'Best design')
    .getByRole('img', { name: /links$/ })
    .waitFor()

  await go(app, '/runs/1/individuals/1')
  await panel(app, 'Text').getByRole('group').press('ArrowDown')
  await app.keyboard.press('ArrowDown')
  await expect(panel(app, 'Selection')).toContainText(/a → y\s*Innovation\s*1\s*Weight.*enabled/)
  await expect.poll(() => links('edge.chosen')).toHaveLength(1)
  const { x, y } = (await links())[1]
  await graph.click({ position: { x, y } })
  await expect(panel(app, 'Text').locator('.chosen')).toHaveText(/^[+-] \S+ \* b$/)

  await tab(app, 'What if')
  const [form, outputs] = [panel(app, 'What if'), app.getByRole('status', { name: 'Outputs' })]
  for (const [label, weight] of Object.entries({ 'bias → y': '2', 'b → y': '-1', 'a → y': '2' })) {
    await form.getByLabel('Selected node or link').selectOption({ label })
    await form.getByLabel('Weight', { exact: true }).fill('-')
    await form.getByText('is not a number').waitFor()
    await form.getByLabel('Weight', { exact: true }).fill(weight)
    await form.getByText('is not a number').waitFor({ state: 'detached' })
  }
  await button(form, 'Split with a new node').click()
  await form.getByLabel('From').selectOption({ label: 'h4' })
  await form.getByLabel('To', { exact: true }).selectOption({ label: 'h4' })
  await button(form, 'Add the link').click()
  await expect(panel(app, 'After the changes')).toContainText(/added\s*h4 → h4\s*#6\s*1, recurrent/)
  await app.getByLabel('Table row').fill('2')
  await expect(outputs).toHaveText(/y = 5\s*The table has 6/)
  await button(app, 'Next').click()
  await expect
    .poll(async () => (await drawnGraph(app)).nodes.map(({ label }) => label))
    .toEqual(['a\n4', 'b\n5', 'bias\n1', 'y\n13', 'h4\n8'])
  await button(app, 'Reset').click()
  await panel(app, 'Try inputs').getByLabel('b', { exact: true }).fill('0')
  await expect(outputs).toHaveText('y = 10')
  await button(app, 'Score it').click()
  await expect(app.getByRole('status', { name: 'Its score' })).toContainText('→ 1 ')
  await expectAccessible(app)
  await button(panel(app, 'Graph'), 'Export').click()
  expect((await exportAs(app, space, 'SVG…', 'network.svg')).toString()).toContain('a → y: 2, disabled')
  await tab(app, 'Enabled links')
  await expect.poll(async () => (await links()).map(({ label }) => label)).toEqual(['-1', '2', '1', '2', '1'])

  await button(app, 'Breed from it…').click()
  await app.getByLabel('Mutate the copies').uncheck()
  await button(app, 'Start the run').click()
  await expect(app.getByRole('heading', { level: 1 })).toContainText('Run 2')
  await panel(app, 'Best design').getByRole('img').waitFor()
  await go(app, '/runs/2/individuals/10?tab=What matters')
  await button(app, 'Find out').click()
  await expect(panel(app, 'What matters')).toContainText(/bias → y\s*disabled\s*8/)
  await expect.poll(() => links('edge[mark]')).toHaveLength(4)
})
