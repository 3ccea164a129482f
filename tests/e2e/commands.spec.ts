import { expect } from '@playwright/test'
import { command, startLongRun } from './longRun.ts'
import { button, expectAccessible, status, test } from './support.ts'

test('the palette starts and finds a run, the browser tells of its end, and the keys are listed', async ({
  app,
  space,
}) => {
  const field = app.getByRole('combobox', { name: 'Command, project or run' })
  await button(app, 'Find').click()
  await field.fill('theme')
  await field.press('ArrowDown')
  const dark = app.getByRole('option', { name: 'Dark theme' })
  await field.press('ArrowDown')
  await expect(field).toHaveAttribute('aria-activedescendant', await dark.getAttribute('id'))
  await expectAccessible(app)
  await field.press('Enter')
  await expect(app.locator('html')).toHaveClass('dark')
  await expect(button(app, 'Find')).toBeFocused()

  // A browser with no screen has nowhere to show a notification, and is never behind another window.
  await app.evaluate(() => {
    document.hasFocus = () => false
    window.Notification = class {
      static permission = 'granted'
      constructor(title, { body }) {
        window.told = Object.assign(this, { title, body, close() {} })
      }
    }
  })
  const end = await startLongRun(app, space)
  await end()
  const card = app.getByRole('alert').filter({ hasText: 'Run 1 finished: Slow <b>one</b>' })
  await expect(card).toContainText('Best: score 5.')
  expect(await app.evaluate(() => window.told.title)).toBe('Run 1 finished: Slow <b>one</b>')
  await app.evaluate(() => window.told.onclick())
  await expect(status(app)).toHaveText('Finished')
  await expect(card).toBeHidden()

  await app.keyboard.press('?')
  await expect(app.getByRole('region', { name: 'Anywhere' })).toContainText('Commands')
  await app.keyboard.press('ControlOrMeta+k')
  await command(app, 'zdt1')
  await expect(app.getByRole('heading', { level: 1 })).toHaveText('Two objectives: ZDT1')
  await app.keyboard.press('ControlOrMeta+k')
  await command(app, 'run 1')
  await expect(app.getByRole('heading', { level: 1 })).toHaveText('Run 1: Slow <b>one</b>')
})
