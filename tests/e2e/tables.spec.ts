import { expect } from '@playwright/test'
import { readJson } from '../support/files.ts'
import { code, field, newProject, problems } from './editing.ts'
import {
  button,
  chooseFile,
  chooseTarget,
  expectAccessible,
  figure,
  panel,
  saveAs,
  status,
  tab,
  test,
} from './support.ts'

const rows = Array.from({ length: 40 }, (_, row) => [row, 1 + (row % 7), 1 + (row % 5)])
const areas = ['id,width,height,area', ...rows.map((row) => [...row, row[1] * row[2]])].join('\n')

test('a table is dropped in, a column is picked, and the run finds its formula', async ({ app, space }) => {
  await button(app, 'Import…').waitFor()
  const dataTransfer = await app.evaluateHandle((text) => {
    const carried = new DataTransfer()
    carried.items.add(new File([text], 'areas.csv'))
    return carried
  }, areas)
  await app.dispatchEvent('h1', 'drop', { dataTransfer })
  await chooseTarget(app, space.folder, 'areas.csv')

  await expect(field(app, 'Role of id')).toHaveValue('Ignore')
  await expect(button(app, 'Create project')).toBeDisabled()
  await field(app, 'Role of area').selectOption('Predict')
  await expect(app.getByText('Read 40 rows, to predict 1 output from 2 inputs.')).toBeVisible()
  await expectAccessible(app)
  await button(app, 'Create project').click()
  await expect(field(app, 'Inputs')).toHaveText('width, height')
  await button(app, 'Run').click()
  await expect(status(app)).toHaveText('Finished')
  expect(await figure(app, 'Best cost')).toBeLessThan(1e-9)
})

test('a formula project is built in the forms, and saved away from where it began', async ({
  app,
  space,
}) => {
  await newProject(app, 'Formula')
  await button(app, 'Choose a table…').click()
  await chooseFile(app, space.write('data/areas.csv', areas))
  await field(app, 'Role of area').selectOption('Predict')
  await button(app, 'Add r2 as an objective').click()

  await tab(app, 'Structure')
  await button(app, 'sqrt').click()
  await button(app, 'Add node').click()
  const node = app.getByRole('group', { name: 'Node custom' })
  await code(node, 'Formula').fill('k * x1')
  await expect(node).toContainText('"x1" is neither an input nor a parameter')
  await field(node, 'Arity').fill('2')
  await field(node, 'Start of k').fill('0.5 2')
  await expect(problems(app)).toHaveText('No problems.')
  await expect(app.getByRole('group', { name: 'Sample 1' })).toContainText('area = ')
  await expectAccessible(app)
  await tab(app, 'Search')
  await expect(panel(app, 'Pipeline')).toContainText(/Mutate.*Tune\s*levenberg-marquardt/)

  await button(app, 'Save').click()
  await saveAs(app, space.folder, 'areas')
  const { representation, evaluator, objectives } = readJson(space.path('areas.cultivar.json'))
  expect(evaluator).toMatchObject({ file: 'data/areas.csv', targets: ['area'], inputs: ['width', 'height'] })
  expect(representation.nodes).toContain('sqrt')
  expect(representation.customNodes).toEqual([
    { name: 'custom', arity: 2, formula: 'k * x1', parameters: { k: [0.5, 2] } },
  ])
  expect(objectives[2]).toEqual({ name: 'r2', goal: 'maximize' })
})
