import { rmSync } from 'node:fs'
import { expect } from '@playwright/test'
import { LONG_SECONDS } from '#shared/subjects/endings.ts'
import { scoredBy } from '../support/projects.ts'
import { button, go, status } from './support.ts'

/** Does what is typed into the open palette, as fast as a typist could. */
export async function command(page, text) {
  await expect(page.getByRole('combobox', { name: 'Command, project or run' })).toBeFocused()
  await page.keyboard.insertText(text)
  await page.keyboard.press('Enter')
}

/** Starts a run from the palette. Gives a function that ends it, as if it had taken long. */
export async function startLongRun(page, space) {
  space.write('gate', '')
  const file = space.project(
    scoredBy('while [ -e gate ]; do sleep 0.05; done; echo 5', {
      name: 'Slow <b>one</b>',
      search: { mu: 2, lambda: 2 },
      stop: { generations: 0 },
    }),
  )
  await go(page, `/design?file=${encodeURIComponent(file)}`)
  await expect(button(page, 'Run')).toBeEnabled()
  await page.keyboard.press('ControlOrMeta+k')
  await command(page, 'run')
  await page.getByRole('dialog').getByRole('button', { name: /run/i }).click()
  await expect(status(page)).toHaveText('Running')
  return async () => {
    // The page takes note of the run at the engine's next report, and the list of runs shows that one has come.
    await go(page, '/runs')
    await expect(page.getByRole('row', { name: /Running/ })).toBeVisible()
    await page.evaluate((seconds) => {
      const { now } = Date
      Date.now = () => now() + 1000 * seconds
    }, LONG_SECONDS)
    rmSync(space.path('gate'))
  }
}
