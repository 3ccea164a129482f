import { chromium } from '@playwright/test'
import { findProgram } from '../../scripts/systemPackages.js'
import { serve } from '../support/cli.ts'
import { space } from './support.ts'

/** Runs `work` on the served application, in a real browser, on the benchmark's database. */
export async function inWindow(work) {
  const server = await serve(space)
  const browser = await chromium.launch({
    executablePath:
      process.env.CULTIVAR_CHROMIUM || findProgram('chromium', 'chromium-browser', 'google-chrome'),
  })
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } })
    await page.goto(server.url.href)
    return await work(page)
  } finally {
    await browser.close()
    await server.stop()
  }
}

/** Milliseconds from going to an address until `count` elements match the selector and are painted. */
export const timeToShow = (page, address, selector, count = 1) =>
  page.evaluate(
    async ([address, selector, count]) => {
      const frame = () => new Promise(requestAnimationFrame)
      const startedAt = performance.now()
      location.hash = address
      do await frame()
      while (document.querySelectorAll(selector).length < count)
      await frame()
      await new Promise((resolve) => setTimeout(resolve))
      return performance.now() - startedAt
    },
    [address, selector, count],
  )

/** The same in a new server and a new page, a second after the first screen has shown. */
export const coldTimeToShow = (...what) =>
  inWindow(async (page) => {
    await page.getByRole('heading', { name: 'Examples' }).waitFor()
    await page.waitForTimeout(1000)
    return timeToShow(page, ...what)
  })
