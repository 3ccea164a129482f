import { code, row } from '../e2e/editing.ts'
import { openProject } from '../e2e/support.ts'
import { range } from '../support/genes.ts'
import { project } from '../support/projects.ts'
import { median, printTable, space } from './support.ts'
import { inWindow } from './window.ts'

const names = range(200).map((index) => `op${index}`)
const library = {
  kind: 'library',
  parameters: {
    r: { type: 'choice', values: [...'abcdefgh'] },
    n: { type: 'integer', min: 0, max: 65535 },
    to: { type: 'localRef' },
  },
  macros: {
    head: { text: '\n' },
    ...Object.fromEntries(
      names.map((name, index) => [
        name,
        { text: `${name} {a}, {b}, ${index % 5 ? '{n:04x}' : '{to}'}\n`, parameters: { a: 'r', b: 'r' } },
      ]),
    ),
  },
  sections: {
    main: { kind: 'sequence', items: [{ macro: 'head' }, { section: 'body' }] },
    body: { kind: 'pool', size: [50, 100], items: names.map((macro) => ({ macro })) },
  },
}

export async function editor() {
  const timings = await inWindow(async (page) => {
    await openProject(
      page,
      space.project(project(library, { objectives: [{ name: 'size', goal: 'minimize' }] })),
    )
    await row(page, 'head').click()
    await code(page, 'Text').focus()
    await page.evaluate(() => {
      const list = document.querySelector('[aria-label="Random samples"]')
      const afterPaint = (work) => requestAnimationFrame(() => setTimeout(work))
      window.timings = []
      addEventListener(
        'keydown',
        ({ timeStamp }) => {
          const timing = { pressed: timeStamp }
          const typed = 'x'.repeat(window.timings.push(timing))
          afterPaint(() => (timing.key = performance.now() - timeStamp))
          const watcher = new MutationObserver(() => {
            if (!list.textContent.includes(typed)) return
            watcher.disconnect()
            afterPaint(() => (timing.samples = performance.now() - timeStamp))
          })
          watcher.observe(list, { subtree: true, childList: true, characterData: true })
        },
        true,
      )
    })
    // Uneven pauses, so that some keys land while the slower check is under way.
    for (const key of range(60)) {
      await page.keyboard.press('x')
      await page.waitForTimeout([80, 130, 220, 400][key % 4])
    }
    return page.evaluate(() => window.timings)
  })
  const line = (title, figure) => {
    const sorted = timings.map((timing) => Math.round(timing[figure])).sort((a, b) => a - b)
    return [
      title,
      `${median(sorted)} ms`,
      `${sorted[Math.floor(0.9 * sorted.length)]} ms`,
      `${sorted.at(-1)} ms`,
    ]
  }
  printTable('Typing in a library of 200 macros, 60 keys.', [
    ['From a key until', 'Median', '90%', 'Worst'],
    line('The next paint', 'key'),
    line('New samples are painted', 'samples'),
  ])
}
