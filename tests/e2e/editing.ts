// The editor's forms, as a user works them.
import { expect } from '@playwright/test'
import { button, panel, tab } from './support.ts'

export const field = (page, name) => page.getByLabel(name, { exact: true })
export const code = (page, name) => page.getByRole('textbox', { name, exact: true })
export const row = (page, name, level = 2) => page.getByRole('treeitem', { name, exact: true, level })
export const problems = (page) => panel(page, 'Problems')

export async function newProject(page, template, name = '') {
  await button(page, 'New project…').click()
  await field(page.getByRole('dialog'), 'Name').fill(name)
  await page.getByRole('button', { name: new RegExp(`^${template}`) }).click()
  await button(page, 'Create').click()
  await page.getByRole('tab', { name: 'Structure' }).waitFor()
}

/** A new entry opens with its name ready to be typed over. */
export async function add(page, kind, name) {
  await button(page, `Add ${kind}`).click()
  await expect(page.locator('#entry-name')).toBeFocused()
  await page.keyboard.type(name)
  await page.keyboard.press('Enter')
}

export async function setRange(page, name, [from, to]) {
  await field(page, `${name} from`).fill(String(from))
  await field(page, `${name} to`).fill(String(to))
}

/** Read from the JSON view, which then is left again. */
export async function projectInEditor(page) {
  const before = await page.getByRole('tab', { selected: true }).first().textContent()
  await tab(page, 'JSON')
  const text = await code(page, 'The project as JSON').innerText()
  await tab(page, before.trim())
  return JSON.parse(text)
}
