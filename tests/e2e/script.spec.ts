import { expect } from '@playwright/test'
import { project } from '../support/projects.ts'
import { code, field, problems } from './editing.ts'
import { button, exportAs, openProject, panel, status, tab, test } from './support.ts'

test('a script is written in the window, agreed to and run, and its measures are charted', async ({
  app,
  space,
}) => {
  const genes = { kind: 'genes', genes: [{ name: 'x', type: 'real', min: 0, max: 1 }] }
  const objectives = [{ name: 'score', goal: 'maximize' }]
  await openProject(app, space.project(project(genes, { objectives, stop: { generations: 4 } })))
  await tab(app, 'Goals')
  await field(app, 'Evaluator').selectOption('script')
  await expect(code(app, 'Script')).toContainText('return { score: total }')
  const write = async (text) => {
    await code(app, 'Script').press('ControlOrMeta+a')
    await app.keyboard.press('Delete')
    await app.keyboard.insertText(text)
  }
  await write('\nexport default ) => 1')
  await expect(problems(app)).toContainText('Line 2: Unexpected token')

  const source = 'export default ({ values }) => ({ score: values.x, wheels: 4 })'
  await write(source)
  await expect(problems(app)).not.toContainText('Line 2')
  await button(app, 'Run').click()
  await expect(app.getByRole('dialog')).toContainText(source)
  await button(app, 'Agree and run').click()
  await expect(status(app)).toHaveText('Finished')

  await tab(app, 'Measures')
  await app.getByRole('img', { name: 'wheels, by generation' }).waitFor()
  await panel(app, 'wheels')
    .getByRole('button', { name: /^Export/ })
    .click()
  expect(String(await exportAs(app, space, /CSV/, 'wheels.csv'))).toContain('\n0,4,4,4,4')
})
