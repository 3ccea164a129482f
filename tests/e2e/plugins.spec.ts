import { expect } from '@playwright/test'
import { cultivarJson } from '../support/cli.ts'
import { genes, reals } from '../support/genes.ts'
import { ofSquares, squares } from '../support/plugins.ts'
import { field, problems, projectInEditor } from './editing.ts'
import { button, chooseFile, expectAccessible, go, openProject, panel, status, tab, test } from './support.ts'

async function agree(app, within = app) {
  await button(within, 'Review the plug-ins…').click()
  const question = app.getByRole('dialog', { name: 'Let these plug-ins run?' })
  await expect(question).toContainText('A square number.')
  await button(question, 'Agree').click()
}

test('a plug-in is added, agreed to, used in the forms and removed; a run with another version asks again', async ({
  app,
  space,
}) => {
  space.write('own.ts', squares(space))
  const search = { algorithm: 'plus', crossover: { kind: 'none' } }
  await openProject(app, space.project(genes([reals(8)], 'sum(x)', { search, stop: { generations: 5 } })))
  await button(app, 'Plug-ins').click()
  const dialog = app.getByRole('dialog', { name: 'Plug-ins', exact: true })
  await button(dialog, 'Add a plug-in…').click()
  await chooseFile(app, space.path('own.ts'))
  await expect(problems(app)).toContainText('wait for your consent')
  expect(space.lines('loads')).toEqual([])
  await agree(app, dialog)
  await expect(panel(dialog, 'own.ts')).toContainText('climb')
  await expectAccessible(app)
  await button(dialog, 'Done').click()

  await field(panel(app, 'The selected gene'), 'Type').selectOption('square')
  await field(app, 'From').fill('100')
  await expect(app.getByRole('group', { name: 'Sample 1' })).toContainText(/\[1\d{4}, /)
  await tab(app, 'Search')
  await field(app, 'Mutation').selectOption('climb')
  await button(app, 'Run').click()
  await expect(status(app)).toHaveText('Finished')
  await tab(app, 'Operators')
  await expect(app.getByText('climb').first()).toBeVisible()

  await app.goBack()
  await app.goBack()
  await button(app, 'Plug-ins').click()
  await button(dialog, 'Remove own.ts').click()
  await button(dialog, 'Done').click()
  await expect(problems(app)).toContainText('"square"')
  expect(await projectInEditor(app)).not.toHaveProperty('plugins')

  space.write('own.ts', squares(space, 9))
  const { run } = await cultivarJson(space, 'run', space.write('other.cultivar.json', ofSquares()))
  const { length } = space.lines('loads')
  await go(app, `/runs/${run}`)
  await expect(app.getByText('This run has plug-ins')).toBeVisible()
  expect(space.lines('loads')).toHaveLength(length)
  await agree(app)
  await expect(panel(app, 'Best design')).toContainText('8 values')
})
