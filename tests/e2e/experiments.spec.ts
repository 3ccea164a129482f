import { rmSync } from 'node:fs'
import { expect } from '@playwright/test'
import { scoredBy } from '../support/projects.ts'
import { button, expectAccessible, openProject, panel, test } from './support.ts'

test('an experiment is set up in the editor, agreed to, paused, resumed and deleted', async ({
  app,
  space,
}) => {
  space.write('gate', '')
  space.write('score.sh', 'while [ -e gate ]; do sleep 0.02; done; cat "$1"')
  const evaluator = { command: ['sh', 'score.sh', '{file}'] }
  await openProject(app, space.project(scoredBy('', { evaluator, stop: { generations: 2 } })))
  await button(app, 'Experiment…').click()
  const dialog = app.getByRole('dialog', { name: 'New experiment' })
  await dialog.getByRole('combobox', { name: 'Vary a setting' }).click()
  await app.getByRole('option', { name: 'Lambda', exact: true }).click()
  const values = dialog.getByLabel('Values of lambda')
  await values.fill('0')
  await values.press('Enter')
  await expect(dialog.getByRole('alert')).toContainText('Variant "lambda 0"')
  await expect(button(dialog, 'Start')).toBeDisabled()
  await values.press('Backspace')
  await values.fill('3')
  await values.press('Enter')
  await dialog.getByLabel('Seeds').fill('1')
  await expect(dialog.getByRole('status', { name: 'Size of the experiment' })).toContainText('2 runs')
  await button(dialog, 'Give each 12 evaluations').click()
  await expect(dialog.getByLabel('Budget of each run')).toHaveValue('12')
  await expectAccessible(app)
  await button(dialog, 'Start').click()
  await button(app, 'Agree and run').click()

  const progress = panel(app, 'Progress')
  const status = progress.getByRole('status', { name: 'Experiment status' })
  await progress.getByRole('link', { name: 'Run 1, running' }).press('ArrowDown')
  await expect(progress.getByRole('link', { name: /^Run 2,/ })).toBeFocused()
  await expectAccessible(app)
  await button(progress, 'Pause').click()
  await expect(status).toHaveText('Paused')
  rmSync(space.path('gate'))
  await button(progress, 'Resume').click()
  await expect(status).toHaveText('Finished')
  await button(progress, 'Delete the experiment').click()
  await button(app.getByRole('dialog'), 'Delete').click()
  await expect(app.getByText('No experiments yet')).toBeVisible()
})
