import { expect } from '@playwright/test'
import { test } from './electron.ts'
import { command, startLongRun } from './longRun.ts'
import { status } from './support.ts'

test('a notification brings the window back to its run, and the window opens as it was left', async ({
  launch,
  space,
}) => {
  const errors = []
  const { electron, page, menu } = await launch(errors)
  await menu('Commands…')
  await command(page, 'dark')
  const end = await startLongRun(page, space)
  const bounds = { x: 60, y: 70, width: 960, height: 600 }
  await electron.evaluate(({ BrowserWindow, Notification }, bounds) => {
    // A test has no desktop to show it on, and none to put another window in front.
    Notification.prototype.show = function () {
      globalThis.told = this
    }
    const [window] = BrowserWindow.getAllWindows()
    window.isFocused = () => false
    window.setBounds(bounds)
  }, bounds)
  await end()
  await expect
    .poll(() => electron.evaluate(() => globalThis.told?.title))
    .toBe('Run 1 finished: Slow <b>one</b>')
  await electron.evaluate(({ BrowserWindow }) => {
    BrowserWindow.getAllWindows()[0].hide()
    globalThis.told.emit('click')
  })
  await expect(status(page)).toHaveText('Finished')
  expect(await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].isVisible())).toBe(
    true,
  )
  await electron.close()

  const again = await launch(errors)
  expect(
    await again.electron.evaluate(({ BrowserWindow, Menu, nativeTheme }) => [
      BrowserWindow.getAllWindows()[0].getBounds(),
      nativeTheme.themeSource,
      Menu.getApplicationMenu().getMenuItemById('Dark').checked,
    ]),
  ).toEqual([bounds, 'dark', true])
  await again.menu('Keyboard Shortcuts')
  await expect(again.page.getByRole('region', { name: 'Anywhere' })).toContainText('New project')
  expect(errors).toEqual([])
})
