import { expect } from '@playwright/test'
import { button, expectAccessible, panel, status, tab, test } from './support.ts'

test('a new project is bred by eye: rerolled, enlarged, and stepped back in', async ({ app }) => {
  const designs = app.getByRole('button', { name: /^Design \d+/ })
  await button(app, 'New project…').click()
  await app.getByRole('button', { name: /^Breed by eye/ }).click()
  await button(app, 'Create').click()
  await button(app, 'Run').click()
  await expect(status(app)).toHaveText('Waiting for you')
  await button(app, 'Show me others').click()
  await expect(designs.first()).toHaveAccessibleName('Design 13')

  await expect(button(app, 'Contact sheet')).toBeVisible()

  await app.getByRole('button', { name: 'Generation 0', exact: true }).click()
  await button(app, 'Enlarge design 2').click()
  await expect(app.getByRole('dialog', { name: 'Design 2' })).toBeVisible()
  for (const key of ['ArrowRight', '4', 'Escape']) await app.keyboard.press(key)
  await expect(app.getByRole('button', { name: 'Design 3, 4 stars' })).toBeFocused()
  await expectAccessible(app)
  await app.keyboard.press('Enter')
  await expect(panel(app, 'Gallery')).toContainText('Bred from 1 design of generation 0')
  await expect(button(app, 'Generation 2, from 0')).toHaveAttribute('aria-current', 'true')

  await tab(app, 'Lineage')
  await expect(panel(app, 'The story of 25')).toContainText('individual 3, generation 0')
})
