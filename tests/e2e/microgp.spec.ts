import { expect } from '@playwright/test'
import { writeUgp3Project } from '../support/ugp3Projects.ts'
import { button, chooseFile, expectAccessible, figure, status, test } from './support.ts'

test('a MicroGP folder is imported with a report, edited, tried and run', async ({ app, space }) => {
  await button(app, 'Import MicroGP folder…').click()
  await chooseFile(app, writeUgp3Project(space, { main: '<option name="merge" value="0 1"/>' }))
  await expect(button(app, 'digits.xml.i686')).toBeVisible()
  await button(app, 'Use this folder').click()
  await expect(app.getByLabel('File name')).toHaveValue('digits.cultivar.json')
  await app.getByRole('dialog').getByRole('button', { name: 'Save' }).click()
  await expect(app.getByRole('dialog', { name: 'What the import changed' })).toContainText('Left out merge')
  await expectAccessible(app)
  await button(app, 'Done').click()

  await app.getByRole('tab', { name: 'Goals' }).click()
  await expect(app.getByLabel('Fitness file', { exact: true })).toHaveValue('out.txt')
  const command = app.getByLabel('Command', { exact: true })
  await expect(command).toHaveValue("sh 'sum it.sh'")
  await command.fill('sh "sum it.sh" 2>&1')
  await app.getByRole('button', { name: /^Try/ }).click()
  await expect(app.getByRole('dialog')).toContainText(
    /sh "sum it.sh" 2>&1\s*It runs through the shell[^]*awk/,
  )
  await button(app, 'Agree and run').click()
  await button(app, 'Run').click()
  await expect(status(app)).toHaveText('Finished')
  expect(await figure(app, 'Best fitness')).toBeGreaterThan(25)
})
