import { expect } from '@playwright/test'
import { readFileSync } from 'node:fs'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { Random } from '#engine/random.ts'
import { example } from '../support/files.ts'
import { button, chooseFile, expectAccessible, figure, panel, status, tab, test } from './support.ts'

test('an image is picked, and the slider goes through its likenesses', async ({ app, space }) => {
  const image = space.write(
    'light house.png',
    readFileSync(example('lighthouse').replace('.cultivar.json', '.png')),
  )
  await button(app, 'Import…').click()
  await chooseFile(app, image)
  await app.getByLabel('Longer side').selectOption('50 pixels')
  await expect(app.getByText('50 by 50 pixels')).toBeVisible()
  await button(app, 'Create project').click()
  await button(app, 'Run').click()
  await expect.poll(() => figure(app, 'Evaluations')).toBeGreaterThan(500)
  await button(app, 'Pause').click()
  await expect(status(app)).toHaveText('Paused')
  await tab(app, 'Likeness')
  await expect(panel(app, 'Target').getByRole('img')).toHaveJSProperty('naturalWidth', 50)
  const error = async () =>
    Number(/[\d.]+/.exec(await app.getByRole('link', { name: /^rmse/ }).textContent())[0])
  const latest = await error()
  await app.getByLabel('Generation slider').fill('0')
  await expect(panel(app, 'Best by generation 0').getByRole('img', { name: 'Individual 1' })).toBeVisible()
  expect(await error()).toBeGreaterThan(latest)
  await expectAccessible(app)
})

test('a browser draws the SVG of shapes as they were scored', async ({ page }) => {
  for (const shape of ['triangle', 'ellipse']) {
    const project = {
      format: 1,
      name: 'Shapes',
      representation: { kind: 'shapes', shape, count: 30, width: 300, height: 200 },
    }
    const { representation } = new LoadedProject('/test.cultivar.json', JSON.stringify(project)).requirePlan()
    const genome = representation.create(new Random(1))
    const drawn = await page.evaluate(async (svg) => {
      const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` })
      await image.decode()
      const context = new OffscreenCanvas(300, 200).getContext('2d')
      context.drawImage(image, 0, 0, 300, 200)
      return [...context.getImageData(0, 0, 300, 200).data].filter((_, at) => at % 4 < 3)
    }, representation.canvas.svg(genome))
    const { pixels } = representation.canvas.paint(genome)
    // The browser smooths edges, and rounds in its own way.
    expect(drawn.filter((value, at) => Math.abs(value - pixels[at]) > 4).length / drawn.length).toBeLessThan(
      0.04,
    )
  }
})
