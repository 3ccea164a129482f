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
