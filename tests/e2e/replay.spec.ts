import { expect } from '@playwright/test'
import { field, newProject, problems } from './editing.ts'
import { button, expectAccessible, figure, panel, setSeed, status, tab, test } from './support.ts'

test('a new network is run, and watched as it balances its pole', async ({ app }) => {
  await app.emulateMedia({ reducedMotion: 'reduce' })
  await newProject(app, 'Neural network')
  await button(app.getByRole('group', { name: 'Activations of hidden nodes' }), 'tanh').click()
  await expect(app.getByRole('group', { name: 'Search space' })).toContainText('no limit to their size')
  await expectAccessible(app)
  await tab(app, 'Goals')
  await field(app, 'Task').selectOption('cart-pole')
  await field(app, 'Steps').fill('2500')
  await button(problems(app), 'Stop at 2,500').click()
  await setSeed(app, 1)
  await expect(panel(app, 'Pipeline')).toContainText(/Speciate.*Grow.*cart-pole/)
  await button(app, 'Run').click()
  await expect(status(app)).toHaveText('Finished')
  await expect(panel(app, 'Best design')).toContainText('Balanced for all 2,500 steps.')
  await tab(app, 'Species')
  await app.getByRole('img', { name: /^The members of each species/ }).waitFor()

  await tab(app, 'Replay')
  await app.getByRole('link', { name: /^individual \d+/ }).click()
  await app.getByRole('heading', { name: /^Individual \d+/ }).waitFor()
  await tab(app, 'Replay')
  const [slider, cart] = [field(app, 'Step of the replay'), app.locator('[data-figure="Cart"] .value')]
  const step = () => figure(app, 'Step')
  await expect(slider).toHaveAttribute('aria-valuetext', 'Step 0 of 2,500')
  await expectAccessible(app)
  // With reduced motion it has waited all this time.
  expect(await step()).toBe(0)
  const start = await cart.textContent()
  await slider.press('End')
  await slider.press('ArrowLeft')
  await expect.poll(step).toBe(2499)
  await app.getByRole('spinbutton', { name: /^Episode/ }).fill('2')
  await expect.poll(step).toBe(0)
  await expect(cart).not.toHaveText(start)
  await field(app, 'Speed of the replay').selectOption('100× speed')
  await slider.press('Space')
  await expect(button(app, 'Play it again')).toBeVisible()
  await expect.poll(step).toBe(2500)
})
