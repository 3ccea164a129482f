import { readFileSync } from 'node:fs'
import AxeBuilder from '@axe-core/playwright'
import { test as base, expect } from '@playwright/test'
import { serve } from '../support/cli.ts'
import { Workspace } from '../support/files.ts'

/** Collects uncaught errors, and anything that the security policy had to block. */
export function watchForErrors(page, errors) {
  page.on('pageerror', (error) => errors.push(error.message))
  page.on(
    'console',
    (message) =>
      message.type() === 'error' && !message.text().includes('WebSocket') && errors.push(message.text()),
  )
}

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async space({}, use) {
    const space = new Workspace()
    await use(space)
    space.remove()
  },
  async server({ space }, use) {
    const server = await serve(space)
    await use(server)
    await server.stop()
  },
  /** The served application, at its first screen. */
  async app({ page, server }, use) {
    const errors = []
    watchForErrors(page, errors)
    await page.goto(server.url.href)
    await use(page)
    expect(errors).toEqual([])
  },
})

export const button = (page, name) => page.getByRole('button', { name, exact: true })
export const panel = (page, name) => page.getByRole('region', { name, exact: true })
export const status = (page) => page.getByRole('status', { name: 'Run status' })
export async function goTo(page, name) {
  const link = page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name })
  await link.click()
  await expect(link).toHaveAttribute('aria-current', 'page')
}
export const figure = async (page, name) =>
  Number((await page.locator(`[data-figure="${name}"] .value`).textContent()).replaceAll(',', ''))

export async function openProject(page, file) {
  await goTo(page, 'Projects')
  await button(page, 'Open project…').click()
  await chooseFile(page, file)
}

export async function chooseFile(page, file) {
  await page.getByRole('button', { name: 'Up one folder' }).waitFor()
  await page.getByLabel('Path of a folder or a file').fill(file)
  await button(page, 'Go').click()
}

/** What Cytoscape has drawn, from the instance that it keeps on its container. */
export async function drawnGraph(page) {
  const container = page.getByRole('img', { name: /^A graph of/ })
  await container.locator('canvas').first().waitFor({ state: 'attached' })
  return container.evaluate(({ _cyreg: { cy } }) => ({
    nodes: cy.$('.step').map((node) => ({
      label: node.data('label'),
      chosen: node.hasClass('chosen'),
      ...node.renderedPosition(),
      box: node.boundingBox(),
    })),
    references: cy.$('.reference').length,
  }))
}

export async function expectAccessible(page) {
  // Colours are only right once transitions are over; spinners never are.
  await page.waitForFunction(() =>
    document
      .getAnimations()
      .every(
        ({ playState, effect }) => playState !== 'running' || effect.getTiming().iterations === Infinity,
      ),
  )
  const { violations } = await new AxeBuilder({ page })
    // The page has no frames, which are what the newer, slower mode is for.
    .setLegacyMode()
    .options({ preload: false, resultTypes: ['violations'] })
    .analyze()
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')
  expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`))).toEqual(
    [],
  )
}

export const tab = (page, name) => page.getByRole('tab', { name, exact: true }).click()

export async function setSeed(page, seed) {
  await tab(page, 'Search')
  await page.getByLabel('Seed', { exact: true }).fill(String(seed))
}

export async function chooseTarget(page, folder, name) {
  const dialog = page.getByRole('dialog')
  await dialog.getByRole('button', { name: 'Up one folder' }).waitFor()
  await dialog.getByLabel('Folder', { exact: true }).fill(folder)
  await button(dialog, 'Go').click()
  await dialog.getByLabel('File name').fill(name)
  await button(dialog, 'Save').click()
}

export async function saveAs(page, folder, name) {
  await chooseTarget(page, folder, name)
  await expect(page.getByText('Saved', { exact: true })).toBeVisible()
}

export const go = (page, address) => page.evaluate((hash) => void (location.hash = hash), address)

/** Picks an item of the menu that is open, if any is named, and saves in the workspace. Gives the file's bytes. */
export async function exportAs(page, space, item, name) {
  if (item) await page.getByRole('menuitem', { name: item }).click()
  await chooseTarget(page, space.folder, name)
  await expect(page.getByText(`Saved ${space.path(name)}`)).toBeVisible()
  // A message that fades later would fail a check of contrast.
  await page.keyboard.press('Escape')
  await page.locator('.el-message').waitFor({ state: 'detached' })
  return readFileSync(space.path(name))
}
