import { pathToFileURL } from 'node:url'
import { expect } from '@playwright/test'
import { cultivarJson } from '../support/cli.ts'
import { genes, reals } from '../support/genes.ts'
import { expectAccessible, test, watchForErrors } from './support.ts'

test("a report stands alone, and users' text stays text in it", async ({ page, space }) => {
  const [name, objective, choice] = [
    '</title><b>"A" & $& population=20,mutation.geneProbability=0.02',
    '</text><i>f',
    '</pre><img src="missing.png">',
  ]
  const file = space.project(
    genes([reals(3), { name: 'label', type: 'choice', values: [choice] }], '', {
      objectives: [
        { name: objective, goal: 'minimize', formula: 'sum(x^2)' },
        { name: 'g', goal: 'minimize', formula: 'sum((x - 1)^2)' },
      ],
    }),
  )
  for (const seed of [1, 2]) await cultivarJson(space, 'run', file, '--seed', seed, '--generations', 3 * seed)
  const groups = ['--group', `${name}=1`, '--group', 'B=2']
  const { verdict, warnings } = await cultivarJson(space, 'compare', ...groups, '--report', 'report.html')

  const [url, errors, requests] = [pathToFileURL(space.path('report.html')).href, [], []]
  watchForErrors(page, errors)
  page.on('request', (request) => requests.push(request.url()))
  await page.goto(url)
  await expect(page).toHaveTitle(`Comparison of ${name} and B`)
  await expect(page.locator('.verdict')).toHaveText(verdict)
  await expect(page.getByRole('listitem')).toHaveText(warnings)
  await expect(page.locator('pre')).toContainText([JSON.stringify(choice), JSON.stringify(choice)])
  await expect(page.getByRole('img')).toHaveCount(4)
  await expect(page.getByRole('img').last()).toContainText(`${objective} (minimize)`)
  await expect(page.locator('script, img, link, i')).toHaveCount(0)
  const clipped = await page.locator('svg > *').evaluateAll((parts) =>
    parts
      .filter((part) => {
        const [own, frame] = [part, part.parentElement].map((element) => element.getBoundingClientRect())
        const isOutside =
          own.left < frame.left || own.right > frame.right || own.top < frame.top || own.bottom > frame.bottom
        return own.width > 0 && isOutside
      })
      .map((part) => part.outerHTML),
  )
  expect([clipped, errors, requests]).toEqual([[], [], [url]])
  await expectAccessible(page)
})
