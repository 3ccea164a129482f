import { expect } from '@playwright/test'
import { reals } from '../support/genes.ts'
import { project } from '../support/projects.ts'
import { field, problems } from './editing.ts'
import { button, expectAccessible, openProject, panel, status, tab, test } from './support.ts'

const source = `export default ({ values: { x } }) => ({ score: x[2], width: x[0], depth: x[1],
  picture: '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><circle r="' + x[0] + '"/></svg>' })`

test('a map is set up in the editor, drawn by its evaluator, and explored by keyboard', async ({
  app,
  space,
}) => {
  const described = project(
    { kind: 'genes', genes: [reals(3)] },
    {
      evaluator: { kind: 'script', source },
      objectives: [{ name: 'score', goal: 'maximize' }],
      stop: { generations: 1 },
      seed: 1,
    },
  )
  await openProject(app, space.project(described))
  await tab(app, 'Search')
  await field(app, 'Algorithm').selectOption('map-elites')
  await expect(problems(app)).toContainText('A map needs one or two axes')
  for (const [index, name] of ['width', 'depth'].entries()) {
    await button(app, 'Add axis').click()
    const axis = app.getByRole('group', { name: `Axis ${index + 1}` })
    await axis.getByLabel('Name').fill(name)
    await axis.getByLabel('Bins').fill('4')
  }
  await app.getByLabel('Range from').first().fill('0')
  await app.getByLabel('Range to').first().fill('2')
  await expect(problems(app)).toContainText('No problems')
  await expectAccessible(app)

  await tab(app, 'Goals')
  await button(app, 'Try it').click()
  await button(app, 'Agree and run').click()
  await expect(app.getByAltText('What the evaluator drew')).toBeVisible()
  await button(app, 'Use them').click()
  await button(app, 'Run').click()
  await expect(status(app)).toHaveText('Finished')

  await tab(app, 'Map')
  const [map, cell] = [app.getByRole('application', { name: /^Map of width and depth/ }), panel(app, 'Cell')]
  await expect(panel(app, 'Map')).toContainText('8 of 16 cells (50%)')
  await expect(map.locator('img')).toHaveCount(8)
  await expectAccessible(app)
  await map.press('End')
  await expect(cell).toContainText('No design of this kind')
  await tab(app, 'Heat map')
  await app.getByLabel('Generation', { exact: true }).fill('0')
  for (const key of ['Home', 'PageDown', 'ArrowUp']) await map.press(key)
  await expect(cell).toContainText(/under 0.5.*0.25 to 0.5/s)
  const name = await cell.getByRole('link').textContent()
  await map.press('Enter')
  await expect(app.getByRole('heading', { level: 1 })).toContainText(name)
  await app.goBack()
  await expect(cell.getByRole('link')).toHaveText(name)
})
