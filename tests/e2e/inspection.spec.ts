import { expect } from '@playwright/test'
import { readFileSync } from 'node:fs'
import { cultivar, cultivarJson } from '../support/cli.ts'
import { digits, project, scoredBy } from '../support/projects.ts'
import {
  button,
  drawnGraph,
  expectAccessible,
  exportAs,
  figure,
  openProject,
  panel,
  status,
  tab,
  test,
} from './support.ts'

const heading = (page) => page.getByRole('heading', { level: 1 })
const visit = (page, address) => page.evaluate((hash) => (location.hash = hash), address)
const total = (text) => [...text].reduce((sum, digit) => sum + Number(digit), 0)
const rows = (page) => page.locator('tbody tr')
const column = async (page, index) =>
  (await rows(page).locator(`td:nth-child(${index})`).allTextContents()).map(Number)
const onGraph = (page, name, read) =>
  page
    .getByRole('img', { name })
    .evaluate(
      (container, source) => container._cyreg && container._cyreg.cy.$(source).map((one) => one.data()),
      read,
    )

async function evolve(page, space, content, generations) {
  await cultivar(space, 'run', space.project(content), '--seed', 3, '--generations', generations)
  await heading(page).waitFor()
  return cultivarJson(space, 'show', 1)
}

async function exported(page, space, format) {
  await button(page, 'Export').click()
  await page.getByRole('menuitem', { name: `${format}…` }).click()
  const dialog = page.getByRole('dialog')
  await dialog.getByRole('button', { name: 'Up one folder' }).waitFor()
  await dialog.getByLabel('Folder', { exact: true }).fill(space.folder)
  await button(dialog, 'Go').click()
  const name = await dialog.getByLabel('File name').inputValue()
  await button(dialog, 'Save').click()
  await page.getByText(`Saved ${space.path(name)}`).waitFor()
  return readFileSync(space.path(name))
}

test('from the chart to an individual, its parent and a diff, and back', async ({ app, space }) => {
  const best = await evolve(app, space, digits(), 12)
  const parent = await cultivarJson(space, 'show', 1, best.parents[0])
  const grandparent = await cultivarJson(space, 'show', 1, parent.parents[0])
  await visit(app, '/runs/1')
  const chart = app.getByRole('img', { name: /^Best total/ })
  await chart.click({ position: { x: (await chart.boundingBox()).width - 20, y: 150 } })
  await expect(heading(app)).toHaveText(`Individual ${best.id}`)
  await app.getByRole('link', { name: `Parent ${parent.id}` }).click()
  await expect(heading(app)).toHaveText(`Individual ${parent.id}`)
  await tab(app, 'Compare')

  const diff = panel(app, `Changes from ${grandparent.id}`)
  await diff.waitFor()
  const without = async (tag) => (await diff.locator(`pre > :not(${tag})`).allTextContents()).join('')
  expect([await without('ins'), await without('del')]).toEqual([grandparent.text, parent.text])
  await expect
    .poll(async () => (await onGraph(app, /^A graph of/, '[mark]'))?.length)
    .toBe(await diff.locator('ins').count())
  await expectAccessible(app)

  await app.goBack()
  await expect(panel(app, 'Record')).toContainText(parent.operator)
  await app.goBack()
  await expect(heading(app)).toHaveText(`Individual ${best.id}`)
  await app.goBack()
  await expect(chart).toBeVisible()
})

test('the table scrolls, sorts and filters a whole run, and keeps stars and notes', async ({
  app,
  space,
}) => {
  const best = await evolve(app, space, digits(), 60)
  await visit(app, '/runs/1?tab=Population')
  await expect.poll(async () => (await column(app, 2))[0]).toBe(best.id)
  await app.getByLabel('Generation slider').fill('0')
  await expect.poll(async () => new Set(await column(app, 5))).toEqual(new Set([0]))

  await app.getByRole('spinbutton').fill('')
  await app.keyboard.type('12')
  await expect(app.getByLabel('Generation slider')).toHaveValue('12')

  await app.getByText('Whole run').click()
  await expect.poll(async () => (await column(app, 2)).slice(0, 3)).toEqual([1, 2, 3])
  const count = Number(await app.getByRole('table').getAttribute('aria-rowcount')) - 1
  expect(count).toBeGreaterThan(500)
  await app.getByRole('group', { name: 'Individuals' }).press('End')
  await expect.poll(async () => (await column(app, 2)).at(-1)).toBe(count)
  expect(await rows(app).count()).toBeLessThan(40)
  await rows(app).last().click()
  await expect(heading(app)).toHaveText(`Individual ${count}`)
  await app.getByLabel('Note').fill('<b>the last</b>')
  await app.goBack()
  await expect(rows(app).last()).toContainText('<b>the last</b>')

  await button(app, 'total').click()
  await expect.poll(async () => (await column(app, 3))[0]).toBe(best.fitness[0])
  await app.getByLabel('Filter').fill('totl < 100')
  await app.keyboard.press('Enter')
  await expect(app.getByRole('alert')).toContainText('Unknown name "totl"')
  await app.getByLabel('Filter').fill('total < 100')
  await app.keyboard.press('Enter')
  await expect.poll(async () => (await column(app, 3))[0]).toBeLessThan(100)
  const [starred] = await column(app, 2)
  await button(app, `Star individual ${starred}`).click()
  await expect(button(app, `Star individual ${starred}`)).toHaveAttribute('aria-pressed', 'true')
  await expectAccessible(app)

  await visit(app, '/runs/1?tab=Population&show=starred')
  await app.reload()
  await expect.poll(() => column(app, 2)).toEqual([starred, count])
})

test('failures are listed with their error output', async ({ app, space }) => {
  await evolve(
    app,
    space,
    scoredBy('if [ $((n % 2)) = 1 ]; then echo "$n is odd" >&2; exit 1; fi; echo $n'),
    2,
  )
  await visit(app, '/runs/1?tab=Population&show=failures')
  await expect(rows(app).first()).toContainText(/[13579] is odd/)
  await expect(rows(app).filter({ hasNotText: 'is odd' })).toHaveCount(0)
})

test('a changed design is scored and joins the run; knockouts colour the graph', async ({ app, space }) => {
  const best = await evolve(app, space, digits(), 3)
  const place = [...best.text].findIndex((digit) => digit !== '9')
  const changed = `${best.text.slice(0, place)}9${best.text.slice(place + 1)}`
  await visit(app, `/runs/1/individuals/${best.id}?tab=What+matters`)
  await expect(panel(app, 'What matters')).toContainText(/takes \d+ evaluations/)
  await button(app, 'Find out').click()
  await expect(panel(app, 'What matters').locator('li strong')).toHaveText([...best.text].sort().reverse())
  expect((await onGraph(app, /^A graph of/, '[mark]')).map(({ label }) => label).join('')).toBe(
    best.text.replaceAll('0', ''),
  )
  await expectAccessible(app)

  await tab(app, 'What if')
  await panel(app, 'Text').locator('pre span').nth(place).click()
  const enter = async (value) => {
    await panel(app, 'What if').getByRole('textbox').fill(value)
    await app.keyboard.press('Enter')
  }
  await enter('12')
  await expect(panel(app, 'What if').getByRole('alert')).toContainText('12')
  await expect(button(app, 'Score it')).toBeDisabled()
  await enter('9')
  await button(app, 'Score it').click()
  await expect(app.getByRole('status', { name: 'Its score' })).toContainText(
    `${best.fitness[0]} → ${total(changed)}`,
  )
  await expectAccessible(app)
  await button(app, 'Add to this run').click()
  await app.getByText('It joins the next generation').waitFor()
  await button(app, 'Start a new run from it').click()
  await expect(heading(app)).toHaveText('Run 2: Test')
  await expect.poll(() => figure(app, 'Generation')).toBeGreaterThan(0)
  expect((await cultivarJson(space, 'show', 2, 1)).text).toBe(changed)

  await cultivar(space, 'resume', 1, '--generations', 4)
  await visit(app, `/runs/1?tab=Population&show=run&filter=${encodeURIComponent('operator == "edit"')}`)
  await expect(rows(app).locator('code')).toHaveText([changed])
  await expect(status(app)).toHaveText('Finished')
})

test('a graph is searched, collapsed and exported, and leads to its macro', async ({ app, space }) => {
  const content = digits()
  content.representation.macros.digit.text = '<{d}>&\n'
  const best = await evolve(app, space, content, 3)
  const lines = best.text.trim().split('\n')
  await visit(app, `/runs/1/individuals/${best.id}`)
  await app.getByRole('searchbox').fill(lines.at(-1))
  await expect(panel(app, 'Graph').getByRole('status')).toHaveText(
    `1 of ${lines.filter((line) => line === lines.at(-1)).length}`,
  )
  await button(app, 'Collapse all frames').click()
  expect((await drawnGraph(app)).nodes).toMatchObject([
    { label: `+ main: ${lines.length} nodes`, chosen: true },
  ])
  await button(app, 'Expand all frames').click()

  expect(String(await exported(app, space, 'Text'))).toBe(best.text)
  expect(String(await exported(app, space, 'DOT')).match(/->/g)).toHaveLength(lines.length - 1)
  expect((await exported(app, space, 'PNG')).subarray(1, 4).toString()).toBe('PNG')
  const textsIn = async (format, selector) =>
    app.evaluate(
      ([source, wanted]) =>
        [...new DOMParser().parseFromString(source, 'text/xml').querySelectorAll(wanted)].map(
          (one) => one.textContent,
        ),
      [String(await exported(app, space, format)), selector],
    )
  expect(await textsIn('SVG', 'text')).toEqual(['main', ...lines])
  expect(await textsIn('GraphML', '[key=node-label]')).toEqual(lines)

  await panel(app, 'Selection').getByRole('link', { name: 'digit' }).click()
  await expect(app.getByLabel('Name', { exact: true }).first()).toHaveValue('digit')
})

test('a long lineage opens folded, unfolds, and tells its story', async ({ app, space }) => {
  const genes = { kind: 'genes', genes: [{ name: 'x', type: 'integer', min: 0, max: 1000, count: 40 }] }
  const best = await evolve(
    app,
    space,
    project(genes, { objectives: [{ name: 'total', goal: 'maximize', formula: 'sum(x)' }] }),
    150,
  )
  await visit(app, '/runs/1?tab=Lineage')
  const shown = async () =>
    ((await onGraph(app, /^A family of/, '.relative')) ?? []).map(({ individual }) => individual)
  await expect.poll(shown).toContain(best.id)
  const folded = await shown()
  expect(folded.length).toBeLessThanOrEqual(12)
  await button(app, 'Unfold').click()
  await expect.poll(async () => (await shown()).length).toBeGreaterThan(folded.length)
  await button(app, 'Show parents').click()
  await expect.poll(shown).toEqual(expect.arrayContaining(best.parents))

  const story = panel(app, 'The story of the best')
  await expect(story).toContainText(`The founder: individual ${folded[0]},`)
  await story.getByLabel('Step', { exact: true }).press('ArrowRight')
  await expect(story).toContainText(/Gain 1 of \d+.*better\)/s)
  await app.keyboard.press('End')
  await expect(story).toContainText(`individual ${best.id},`)
  await expect(story).toContainText(/\d+ values? changed/)

  await app.getByLabel('Common ancestor with').fill(String(best.parents[0]))
  await app.keyboard.press('Enter')
  await expect(app.getByText('The latest ancestor that they share')).toContainText(
    `individual ${best.parents[0]},`,
  )
  await app.getByRole('img', { name: /founder's share/ }).waitFor()
  await button(app, 'Export Founders').click()
  const [names, first] = (await exportAs(app, space, 'CSV…', 'founders.csv')).toString().split('\r\n')
  expect(names).toContain(`,#${folded[0]}: % of population,`)
  const [generation, ...shares] = first.split(',').map(Number)
  expect([generation, shares.reduce((total, share) => total + share)]).toEqual([0, expect.closeTo(100)])
  await expectAccessible(app)

  await story.getByRole('link').click()
  await button(app, 'Which parent gave what').click()
  await expect(panel(app, 'Genes')).toContainText(`from ${best.parents[1]}`)
  await expectAccessible(app)
  await app.goBack()
  await expect(story).toContainText(`individual ${best.id},`)
  await expect.poll(shown).toEqual(expect.arrayContaining(best.parents))
})

test('a changed design pauses a live run to join it', async ({ app, space }) => {
  await openProject(
    app,
    space.project(
      scoredBy('', { evaluator: { command: ['cat', '{file}'] }, max: 1e9, stop: { seconds: 600 } }),
    ),
  )
  await button(app, 'Run').click()
  await app.getByRole('dialog').getByRole('button').last().click()
  await tab(app, 'Population')
  await rows(app).first().locator('td').last().click()
  await tab(app, 'What if')
  await panel(app, 'Text').locator('pre span').click()
  await panel(app, 'What if').getByRole('textbox').fill('7')
  await button(app, 'Pause the run and add it').click()
  await app.getByText('It joins the next generation').waitFor()
  await expect(button(app, 'Add to this run')).toBeDisabled()
  await visit(app, `/runs/1?tab=Population&show=run&filter=${encodeURIComponent('operator == "edit"')}`)
  await expect(status(app)).toHaveText('Paused')
  await button(app, 'Step').click()
  await button(app, /^Take in/).click()
  await expect(rows(app).locator('code')).toHaveText(['7'])
})
