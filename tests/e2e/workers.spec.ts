import { expect } from '@playwright/test'
import which from 'which'
import { scoredBy } from '../support/projects.ts'
import { spawnWorker, startRedis } from '../support/redis.ts'
import { button, expectAccessible, figure, openProject, panel, status, tab, test } from './support.ts'

test('Redis is set up in the window, and a run waits for a worker and then shows its throughput', async ({
  app,
  space,
}) => {
  test.skip(!which.sync('redis-server', { nothrow: true }), 'It needs redis-server.')
  const server = await startRedis({ password: 'open-sesame' })
  let worker
  try {
    const file = space.project(scoredBy('echo $n', { stop: { generations: 2 } }))
    await openProject(app, file)
    await tab(app, 'Search')
    await button(app, 'Set up…').click()
    const dialog = app.getByRole('dialog')
    await dialog.getByLabel('Redis URL').fill(server.url)
    await button(dialog, 'Test').click()
    await expect(dialog.getByRole('alert')).toContainText('needs a password')
    await dialog.getByLabel('Password').fill('open-sesame')
    await button(dialog, 'Test').click()
    await expect(dialog.getByRole('status')).toContainText('Connected. This project has no worker yet')
    await button(dialog, 'Save').click()
    await expect(app.getByRole('group', { name: 'Other machines' })).toContainText(server.url)

    await button(app, 'Run').click()
    await app.getByRole('dialog').getByRole('button', { name: /run/i }).click()
    await expect(app.getByRole('status').filter({ hasText: 'Waiting for a worker' })).toBeVisible()
    await tab(app, 'Workers')
    await expect(panel(app, 'Workers')).toContainText('No worker yet')
    worker = await spawnWorker(
      space,
      file,
      '--redis',
      server.url.replace('//', '//:open-sesame@'),
      '--name',
      '<b>lab</b>',
    )
    await expect(status(app)).toHaveText('Finished')
    const cells = panel(app, 'Workers').getByRole('cell')
    const evaluations = String(await figure(app, 'Evaluations'))
    await expect(cells).toHaveText(['<b>lab</b>', /\d/, evaluations, /[1-9]/, '100%'])
    await expectAccessible(app)
  } finally {
    await worker?.stop()
    await server.stop()
  }
})
