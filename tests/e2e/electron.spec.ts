import { once } from 'node:events'
import { rmSync } from 'node:fs'
import { expect } from '@playwright/test'
import { Database } from '#store/database.ts'
import { cultivarJson } from '../support/cli.ts'
import { example, isAlive, readJson } from '../support/files.ts'
import { scoredBy } from '../support/projects.ts'
import { test } from './electron.ts'
import { button, drawnGraph, figure, goTo, panel, setSeed, status } from './support.ts'

test('emblems are bred by eye for three generations, and on after a restart', async ({ space, launch }) => {
  const errors = []
  const first = await launch(errors)
  const designs = (page) => page.getByRole('button', { name: /^Design \d+/ })
  const reach = (page, generation) =>
    expect(page.getByRole('heading', { name: `Generation ${generation}` })).toBeVisible()
  const press = async (page, ...keys) => {
    for (const key of keys) await page.keyboard.press(key)
  }
  await first.page.getByRole('link', { name: /Emblem bred by eye/ }).click()
  await button(first.page, 'Run').click()
  await expect(status(first.page)).toHaveText('Waiting for you')
  await expect(button(first.page, 'Breed')).toBeDisabled()
  await expect(designs(first.page).first().locator('img')).toBeInViewport({ ratio: 0.9 })
  await designs(first.page).nth(4).click()
  await button(first.page, 'Breed').click()
  await reach(first.page, 1)
  await expect(designs(first.page).first()).toHaveAccessibleName('Design 5, kept')
  await press(first.page, 'ArrowRight', 'Space', 'ArrowRight', '2', 'Enter')
  await reach(first.page, 2)
  await expect(designs(first.page).first()).toHaveAccessibleName('Design 13, kept')
  await first.page.getByLabel('How far to stray').fill('0.2')
  await button(first.page.getByRole('group', { name: 'Stars for design 24' }), '4 stars').click()
  await press(first.page, 'Enter')
  await reach(first.page, 3)
  await press(first.page, 'ArrowRight', '3')
  await expect(first.page.getByRole('status').filter({ hasText: '1 design chosen' })).toBeVisible()
  await first.electron.close()

  const { page } = await launch(errors)
  await goTo(page, 'Runs')
  await page
    .getByRole('row', { name: /Waiting for you/ })
    .getByRole('link', { name: /Emblem/ })
    .click()
  await expect(designs(page).nth(1)).toHaveAccessibleName('Design 35, 3 stars')
  await expect(page.getByLabel('How far to stray')).toHaveValue('0.2')
  await button(page, 'Breed').click()
  await reach(page, 4)
  const ancestors = await cultivarJson(space, 'lineage', 1, 46)
  expect(ancestors.map(({ id }) => id)).toEqual(expect.arrayContaining([5, 24, 35]))
  expect(errors).toEqual([])
})

test('a newcomer runs an example, opens its best as a graph, quits, comes back and resumes', async ({
  space,
  launch,
}) => {
  const errors = []
  const first = await launch(errors)
  await first.page.getByRole('link', { name: /Garden robot/ }).click()
  await setSeed(first.page, 2)
  await button(first.page, 'Run').click()
  await expect
    .poll(
      async () => {
        const [, from, to] = /from (\d+) .* to (\d+) /.exec(
          await first.page.getByRole('img', { name: /^Best seeds/ }).getAttribute('aria-label'),
        )
        return to - from
      },
      { timeout: 90_000 },
    )
    .toBeGreaterThan(0)
  await button(first.page, 'Open as graph').click()
  const { nodes, references } = await drawnGraph(first.page)
  await expect(panel(first.page, 'Text')).toContainText(nodes[0].label)
  expect(references).toBeGreaterThan(0)
  await first.electron.close()
  const [paused] = await cultivarJson(space, 'runs')
  expect(paused.status).toBe('paused')

  const { page } = await launch(errors)
  await expect(panel(page, 'Recent')).toContainText('Garden robot')
  await goTo(page, 'Runs')
  await page.getByRole('link', { name: 'Garden robot' }).click()
  await expect(status(page)).toHaveText('Paused')
  await button(page, 'Resume').click()
  await expect.poll(() => figure(page, 'Generation')).toBeGreaterThan(paused.generations)
  await button(page, 'Pause').click()
  await expect(status(page)).toHaveText('Paused')

  const undisturbed = await cultivarJson(
    space,
    'run',
    example('garden-robot'),
    '--seed',
    2,
    '--generations',
    await figure(page, 'Generation'),
  )
  await expect(panel(page, 'Settings')).toContainText(undisturbed.digest)
  expect(errors).toEqual([])
})

test('the page is isolated, sandboxed and under its security policy', async ({ launch }) => {
  const { electron, page } = await launch()
  const preferences = await electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  )
  expect(preferences).toMatchObject({ contextIsolation: true, sandbox: true, nodeIntegration: false })
  const seen = await page.evaluate(() => {
    document.head.append(
      Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }),
    )
    return [typeof window.require, typeof window.process, typeof window.ran, window.open('about:blank')]
  })
  expect(seen).toEqual(['undefined', 'undefined', 'undefined', null])
})

test('a dead engine is reported and restarted, its run resumes, and no evaluator outlives either it or a quit', async ({
  space,
  launch,
}) => {
  const { electron, page, menu } = await launch()
  space.write('score.sh', 'test -e hang && { sleep 600 & echo $! >> pids; echo $$ >> pids; wait; }; cat')
  const evaluator = { command: ['sh', 'score.sh'] }
  const file = space.project(scoredBy('', { evaluator, seed: 1, stop: { generations: 1e9 } }))
  const evaluators = () => space.lines('pids').filter(isAlive).length
  async function hang() {
    space.write('hang', '')
    await expect.poll(evaluators).toBeGreaterThan(1)
  }
  // The native dialog is the one part that a test cannot click.
  await electron.evaluate(
    ({ dialog }, file) => void (dialog.showOpenDialog = async () => ({ filePaths: [file] })),
    file,
  )
  await menu('Dark')
  await expect(page.locator('html')).toHaveClass('dark')
  await menu('Open Project…')
  await button(page, 'Run').click()
  await button(page, 'Agree and run').click()
  await expect.poll(() => figure(page, 'Generation')).toBeGreaterThan(0)

  await hang()
  const database = new Database(space.database)
  process.kill(database.number('SELECT owner_pid FROM runs'), 'SIGKILL')
  database.close()
  await expect(status(page)).toHaveText('Interrupted')
  await expect(page.getByText('The engine stopped (SIGKILL) and has been restarted.')).toBeVisible()
  await expect.poll(evaluators).toBe(0)
  rmSync(space.path('hang'))
  const reached = await figure(page, 'Generation')
  await button(page, 'Resume run 1, Test').click()
  await expect.poll(() => figure(page, 'Generation')).toBeGreaterThan(reached)
  await menu('Runs')
  await expect(page.getByRole('row', { name: /Running/ })).toBeVisible()

  await hang()
  await electron.close()
  expect(evaluators()).toBe(0)
  rmSync(space.path('hang'))
  const paused = await cultivarJson(space, 'runs').then(([run]) => run)
  expect(paused.status).toBe('paused')
  const budget = ['--generations', paused.generations + 1]
  const [resumed, whole] = await Promise.all([
    cultivarJson(space, 'resume', 1, ...budget),
    cultivarJson(space, 'run', file, ...budget),
  ])
  expect(resumed.digest).toBe(whole.digest)
})

test('unsaved work outlives a crash, and the menus undo and save it', async ({ space, launch }) => {
  const first = await launch()
  await first.menu('New Project…')
  await first.page.getByRole('button', { name: /^Numbers/ }).click()
  await button(first.page, 'Create').click()
  await first.page.getByLabel('Max of x').fill('77')
  await first.page.getByLabel('Min of x').fill('-99')
  await first.menu('Undo')
  const database = new Database(space.database)
  await expect.poll(() => database.get('SELECT source FROM drafts').source).toContain('"min": -5, "max": 77')
  database.close()
  const shell = first.electron.process()
  shell.kill('SIGKILL')
  await once(shell, 'exit')

  const { electron, page, menu } = await launch()
  await expect(panel(page, 'Recent')).toContainText('Unsaved work')
  await panel(page, 'Recent').getByRole('link').click()
  await expect(page.getByLabel('Max of x')).toHaveValue('77')
  const filePath = space.path('mine.cultivar.json')
  await electron.evaluate(
    ({ dialog }, filePath) => void (dialog.showSaveDialog = async () => ({ filePath })),
    filePath,
  )
  await menu('Save')
  await expect(page.getByText('Saved', { exact: true })).toBeVisible()
  expect(readJson(filePath).representation.genes[0].max).toBe(77)
})
