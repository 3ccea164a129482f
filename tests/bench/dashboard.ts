import { button, go, status, tab } from '../e2e/support.ts'
import { acceptance, readJson } from '../support/files.ts'
import { cultivar, inTurn, median, printTable, SEEDS, space, whole } from './support.ts'
import { coldTimeToShow, inWindow } from './window.ts'

const rastrigin = readJson(acceptance('rastrigin'))

/** Presses keys at uneven moments, and times each until the next paint. */
async function keyDelays(page) {
  await page.evaluate(() => {
    window.delays = []
    onkeydown = ({ timeStamp }) =>
      requestAnimationFrame(() => setTimeout(() => window.delays.push(performance.now() - timeStamp)))
  })
  for (let key = 0; key < 40; key++) {
    await page.keyboard.press('Shift')
    await page.waitForTimeout([30, 70, 110][key % 3])
  }
  return (await page.evaluate(() => window.delays)).sort((a, b) => a - b)
}

export async function dashboard() {
  await cultivar(
    'run',
    space.project({ ...rastrigin, search: { ...rastrigin.search, population: 10 } }),
    '--generations',
    100_000,
  )
  const charts = [
    ['The fitness chart', '/runs/1', 'canvas[aria-label^=Best]'],
    ["A gene's trace", '/runs/1?tab=Genes', '[aria-label=Trace] canvas'],
  ]
  const rows = await inTurn(charts, async ([title, ...what]) => {
    const times = await inTurn(SEEDS, () => coldTimeToShow(...what))
    return [title, whole(median(times)), whole(Math.max(...times))]
  })
  printTable('A run of 100,000 generations: milliseconds until a chart is painted.', [
    ['Chart', 'Median', 'Worst'],
    ...rows,
  ])

  await cultivar('run', space.project({ ...rastrigin, stop: { seconds: 600 } }), '--generations', 1)
  const delays = await inWindow(async (page) => {
    await go(page, '/runs/1')
    await button(page, 'Continue…').click()
    await page.getByLabel('Another').fill('10000000')
    await button(page, 'Continue').click()
    await status(page).getByText('Running').waitFor()
    return inTurn(['Overview', 'Health', 'Operators', 'Genes', 'Landscape'], async (name) => {
      await tab(page, name)
      await page.locator('canvas').first().waitFor()
      const times = await keyDelays(page)
      return [name, whole(median(times)), whole(times[Math.floor(0.9 * times.length)]), whole(times.at(-1))]
    })
  })
  printTable('Beside rastrigin at full speed: milliseconds from a key to the next paint.', [
    ['Tab', 'Median', '90%', 'Worst'],
    ...delays,
  ])
}
