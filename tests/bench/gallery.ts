import { example, readJson } from '../support/files.ts'
import { cultivar, inTurn, median, printTable, space, whole } from './support.ts'
import { inWindow, timeToShow } from './window.ts'

const COUNT = 500
const PIXELS_A_SECOND = 2000
const EXAMPLES = ['pressure-vessel', 'tour', 'lighthouse-shapes', 'lighthouse-pixels']

/** Scrolls to the other end. Gives the time of each frame, and the share of tiles that were still blank in them. */
const scroll = (page, direction) =>
  page.evaluate(
    async ([speed, direction]) => {
      const scroller = document.querySelector('[data-place]').closest('[role=group]')
      const length = scroller.scrollHeight - scroller.clientHeight
      const frame = () => new Promise(requestAnimationFrame)
      const startedAt = await frame()
      const times = []
      let [tiles, pictures] = [0, 0]
      for (let last = startedAt, gone = 0; gone < length;) {
        const now = await frame()
        times.push(now - last)
        ;[last, gone] = [now, ((now - startedAt) * speed) / 1000]
        tiles += scroller.querySelectorAll('a').length
        pictures += [...scroller.querySelectorAll('img')].filter(({ complete }) => complete).length
        scroller.scrollTop = direction === 'Down' ? gone : length - gone
      }
      return {
        times: times.sort((first, second) => first - second),
        blank: 1 - pictures / tiles,
        seconds: length / speed,
      }
    },
    [PIXELS_A_SECOND, direction],
  )

export async function gallery() {
  const rows = await inTurn(EXAMPLES, async (name) => {
    const described = readJson(example(name))
    if (described.evaluator)
      described.evaluator.file = example('lighthouse').replace('.cultivar.json', '.png')
    const search = { algorithm: 'generational', population: COUNT }
    await cultivar('run', space.project({ ...described, search }), '--seed', 1, '--generations', 1)
    return inWindow(async (page) => {
      await page.getByRole('heading', { name: 'Examples' }).waitFor()
      const opening = await timeToShow(page, '/runs/1?tab=Gallery', '[data-place] img', 18)
      await page.getByText(`${COUNT} individuals`).waitFor()
      const session = await page.context().newCDPSession(page)
      await session.send('Performance.enable', { timeDomain: 'threadTicks' })
      const work = async () =>
        (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')
          .value
      return inTurn(['Down', 'Up'], async (direction) => {
        const before = await work()
        const { times, blank, seconds } = await scroll(page, direction)
        const busy = (100 * ((await work()) - before)) / seconds
        const figures = [
          median(times),
          times[Math.floor(0.95 * times.length)],
          times.at(-1),
          100 * blank,
          busy,
        ]
        return [
          name,
          direction,
          direction === 'Down' ? whole(opening) : '',
          times.length,
          ...figures.map(whole),
        ]
      })
    })
  })
  printTable(
    `Scrolling a gallery of ${COUNT} at ${whole(PIXELS_A_SECOND)} pixels a second, in milliseconds.`,
    [
      ['Example', 'Way', 'Opening', 'Frames', 'Median', '95%', 'Worst', 'Blank, %', 'Busy, %'],
      ...rows.flat(),
    ],
  )
}
