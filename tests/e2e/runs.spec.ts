import { expect } from '@playwright/test'
import { cultivar, cultivarJson } from '../support/cli.ts'
import { digits } from '../support/projects.ts'
import { button, chooseFile, expectAccessible, goTo, status, tab, test } from './support.ts'

const dialog = (page) => page.getByRole('dialog')
const expectListed = (page, runs) =>
  expect(page.locator('tbody td:nth-child(2)')).toHaveText(runs.map(String))

async function choose(page, run, item) {
  await button(page, `Actions for run ${run}`).click()
  await page.getByRole('menuitem', { name: item }).click()
}

test('runs are described, found, sorted, compared, deleted and restored', async ({ app, space }) => {
  const file = space.project(digits())
  for (const generations of [9, 2, 5]) await cultivar(space, 'run', file, '--generations', generations)
  await goTo(app, 'Runs')
  await choose(app, 1, 'Name, tags and note…')
  await app.getByLabel('Name', { exact: true }).fill('<b>Long</b>')
  await dialog(app).getByLabel('Tags').fill('paper, old')
  await app.getByLabel('Note').fill('The baseline')
  await button(app, 'Save').click()
  await expect(app.getByRole('link', { name: '<b>Long</b>' })).toBeVisible()

  await app.getByLabel('Search runs').fill('BASELINE')
  await expectListed(app, [1])
  await app.getByLabel('Search runs').fill('')
  await button(app, 'Generations').click()
  await app.reload()
  await expectListed(app, [1, 3, 2])
  const paper = button(app.getByRole('group', { name: 'Tags' }), 'paper')
  await paper.click()
  await expectListed(app, [1])
  await paper.click()
  await expectListed(app, [1, 3, 2])

  await app.getByLabel('Select all on this page').check()
  await expectAccessible(app)
  await app.getByLabel('Select run 1').uncheck()
  await button(app, 'Delete').click()
  await expectListed(app, [1])
  await button(app, 'Undo').click()
  await expectListed(app, [1, 3, 2])

  await choose(app, 2, 'Delete')
  await app.getByText('Recently deleted (1)').click()
  await expectListed(app, [2])
  await app.getByLabel('Select run 2').check()
  await button(app, 'Delete for good…').click()
  await button(app, 'Delete for good').click()
  await expect(app.getByText('No deleted runs')).toBeVisible()
  await app.goBack()
  await expectListed(app, [1, 3])
  await app.getByLabel('Select all on this page').check()
  await button(app, 'Compare').click()
  await expect.poll(() => decodeURIComponent(app.url())).toContain('?group=<b>Long</b>=1&group=Test=3')
})

test('a run is exported, imported, forked and pruned', async ({ app, space }) => {
  await cultivar(space, 'run', space.project(digits()), '--seed', 1, '--generations', 20)
  await goTo(app, 'Runs')
  await choose(app, 1, 'Export run…')
  await button(app, 'Up one folder').waitFor()
  await app.getByLabel('Folder', { exact: true }).fill(space.folder)
  await button(app, 'Go').click()
  await button(app, 'Save').click()
  await expect(app.getByText(/^Saved .*Test run 1.cultivar-run/)).toBeVisible()
  await button(app, 'Import run…').click()
  await chooseFile(app, space.path('Test run 1.cultivar-run'))
  await expectListed(app, [2, 1])

  const { dropped } = await cultivarJson(space, 'prune', 2)
  await choose(app, 2, 'Prune…')
  await expect(dialog(app)).toContainText(`${dropped.toLocaleString('en-US')} individuals`)
  await expectAccessible(app)
  await button(app, 'Prune').click()
  await app.getByRole('cell', { name: 'pruned' }).click()
  await tab(app, 'Population')
  await app.getByText('Whole run').click()
  await expect(app.getByText('only those kept are listed')).toBeVisible()

  await goTo(app, 'Runs')
  await choose(app, 1, 'Fork…')
  await dialog(app).getByLabel('Generation').fill('8')
  await button(app, 'Fork').click()
  await expect(app.getByRole('heading', { level: 1 })).toHaveText('Run 3: Test, fork at 8')
  await button(app, 'Resume').click()
  await expect(status(app)).toHaveText('Finished')
})
