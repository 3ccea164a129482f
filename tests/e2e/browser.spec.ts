import { readFileSync } from 'node:fs'
import { expect } from '@playwright/test'
import { cultivar, cultivarJson } from '../support/cli.ts'
import { acceptance, example, readJson } from '../support/files.ts'
import { digits, oneNumber, project, scoredBy } from '../support/projects.ts'
import {
  button,
  drawnGraph,
  expectAccessible,
  figure,
  go,
  goTo,
  openProject,
  panel,
  setSeed,
  status,
  test,
} from './support.ts'

test('the register machine runs from the window once its command is agreed to', async ({ app, space }) => {
  // The command line's test runs it to its target.
  const file = acceptance('register-machine')
  space.write('register-machine.awk', readFileSync(file.replace('.cultivar.json', '.awk')))
  await openProject(app, space.project({ ...readJson(file), stop: { generations: 5 } }))
  await setSeed(app, 1)
  await button(app, 'Run').click()
  const dialog = app.getByRole('dialog', { name: 'Let this project run a program?' })
  await expect(dialog).toContainText('awk -f register-machine.awk {file}')
  await expect(dialog).toContainText('Runs a register-machine program')
  await expectAccessible(app)
  await button(app, 'Cancel').click()
  expect(await cultivarJson(space, 'runs')).toEqual([])

  await button(app, 'Run').click()
  await button(app, 'Agree and run').click()
  await expect(status(app)).toHaveText('Finished')
  const best = await cultivarJson(space, 'show', 1)
  expect([await figure(app, 'Best error'), await figure(app, 'Failures')]).toEqual([best.fitness[0], 0])
  await expect(app.getByRole('group', { name: 'Its text' })).toHaveText(best.text)
  await expect(
    app.getByRole('img', { name: /^Best error: from [1-9]\d* in generation 0 to \d+ in generation 5/ }),
  ).toBeVisible()
})

test('a run pauses, steps, resumes, stops and continues', async ({ app, space }) => {
  await openProject(app, space.project(digits({ stop: { generations: 1e9 } })))
  await button(app, 'Run').click()
  await expect.poll(() => figure(app, 'Generation')).toBeGreaterThan(0)
  await button(app, 'Pause').click()
  await expect(status(app)).toHaveText('Paused')
  const paused = await figure(app, 'Generation')
  await button(app, 'Step').click()
  await expect.poll(() => figure(app, 'Generation')).toBe(paused + 1)
  await button(app, 'Resume').click()
  await expect.poll(() => figure(app, 'Generation')).toBeGreaterThan(paused + 1)
  await button(app, 'Stop').click()
  await expect(status(app)).toHaveText('Stopped')

  // What the command line does to the same database shows without a reload.
  const total = (await figure(app, 'Generation')) + 5
  await cultivar(space, 'resume', 1, '--generations', total)
  await button(app, 'Continue…').click()
  await app.getByLabel('Another').fill('7')
  await button(app, 'Continue').click()
  await expect.poll(() => figure(app, 'Generation')).toBe(total + 7)
})

test('the chart opens an individual, whose graph and text select each other', async ({ app, space }) => {
  await cultivar(space, 'run', example('garden-robot'), '--seed', 2, '--generations', 3)
  await goTo(app, 'Runs')
  await app.getByRole('link', { name: 'Garden robot' }).click()
  const chart = app.getByRole('img', { name: /^Best seeds/ })
  await chart.click({ position: { x: (await chart.boundingBox()).width - 30, y: 150 } })
  const best = await cultivarJson(space, 'show', 1)
  await expect(app.getByRole('heading', { level: 1 })).toHaveText(`Individual ${best.id}`)

  const { nodes, references } = await drawnGraph(app)
  const lines = best.text.match(/(?<=^ {2}).+/gm)
  expect(nodes.map(({ label }) => label)).toEqual(lines)
  expect(references).toBe(best.text.match(/jump|call/g).length)
  const overlaps = (a, b) => a.x1 < b.x2 && b.x1 < a.x2 && a.y1 < b.y2 && b.y1 < a.y2
  expect(nodes.filter((a) => nodes.some((b) => a !== b && overlaps(a.box, b.box)))).toEqual([])

  await app.getByRole('img', { name: /^A graph of/ }).click({ position: { x: nodes[1].x, y: nodes[1].y } })
  await expect(panel(app, 'Text').locator('.chosen')).toContainText(lines[1])
  await panel(app, 'Text').getByRole('group').press('ArrowDown')
  await expect.poll(async () => (await drawnGraph(app)).nodes.findIndex(({ chosen }) => chosen)).toBe(2)
  await panel(app, 'Selection').getByRole('button', { name: 'main' }).click()
  await expect(panel(app, 'Text').locator('.chosen')).toHaveCount(lines.indexOf('repeat') + 1)

  await app.getByRole('link', { name: `Parent ${best.parents[0]}` }).click()
  await expect(app.getByRole('heading', { level: 1 })).toHaveText(`Individual ${best.parents[0]}`)
  await app.goBack()
  await app.reload()
  await expect(panel(app, 'Record')).toContainText(best.operator)
})

test('a broken project shows its problems and cannot run; a failing one shows why', async ({
  app,
  space,
}) => {
  await openProject(app, space.project(digits({ search: { lamda: 3 } })))
  await expect(panel(app, 'Problems')).toContainText(
    'search.lamda Unknown field "lamda". Did you mean "lambda"?',
  )
  await expect(button(app, 'Run')).toBeDisabled()

  await cultivar(space, 'run', space.project(scoredBy('echo no simulator >&2; exit 1')))
  await goTo(app, 'Runs')
  await app.getByRole('row', { name: /Failed/ }).click()
  await expect(app.getByRole('alert').first()).toContainText('no simulator')
  await expect(app.getByText('None is scored and within the rules')).toBeVisible()
  await expectAccessible(app)
})

test("users' text stays text, and an infinite score is shown as one", async ({ app, space }) => {
  const markup = '<img src=x onerror=alert(1)>'
  const representation = oneNumber(5)
  representation.macros.value.text = `${markup}{n}`
  await openProject(
    app,
    space.project(
      project(representation, {
        name: markup,
        objectives: [{ name: 'f', goal: 'maximize', formula: '1 / sum(value.n)' }],
        stop: { generations: 3 },
      }),
    ),
  )
  await button(app, 'Run').click()
  await expect(app.locator('[data-figure="Best f"]')).toHaveText('∞')
  await expect(app.getByRole('heading', { level: 1 })).toHaveText(`Run 1: ${markup}`)
  await button(app, 'Open as graph').click()
  await expect(panel(app, 'Text')).toContainText(`${markup}0`)
  await expect(app.locator('main img')).toHaveCount(0)
})

test('every screen is accessible, light and dark', async ({ app, space }) => {
  await goTo(app, 'Runs')
  await expect(app.getByText('No runs yet')).toBeVisible()
  await cultivar(space, 'run', example('pangram'), '--generations', 20)
  for (const next of ['Dark theme', 'Light theme']) {
    for (const [go, landmark] of [
      [() => goTo(app, 'Projects'), panel(app, 'Examples').getByRole('link').first()],
      [
        () =>
          panel(app, 'Examples')
            .getByRole('link', { name: /pangram/ })
            .click(),
        app.getByRole('group', { name: 'Sample 1' }),
      ],
      [() => goTo(app, 'Runs'), app.getByRole('table')],
      [
        () => app.getByRole('link', { name: 'Shortest pangram' }).click(),
        app.getByRole('group', { name: 'Its text' }),
      ],
      [() => button(app, 'Open as graph').click(), panel(app, 'Record')],
    ]) {
      await go()
      await landmark.waitFor()
      await expectAccessible(app)
    }
    const background = () => app.evaluate(() => getComputedStyle(document.body).backgroundColor)
    const before = await background()
    await button(app, next).click()
    await expect.poll(background).not.toBe(before)
  }
})

test('the page says so when the server goes', async ({ app, server }) => {
  await panel(app, 'Examples').getByRole('link').first().waitFor()
  // These two screens load in the background, and must have come before the server goes.
  await go(app, '/runs/1')
  await app.getByRole('heading', { name: 'Run 1' }).waitFor()
  await goTo(app, 'Compare')
  await app.getByRole('heading', { name: 'Experiments' }).waitFor()
  await app.evaluate(() => document.fonts.ready)
  await server.stop()
  await expect(app.getByRole('alert').first()).toContainText('The connection to Cultivar is lost')
})
