import { once } from 'node:events'
import { createServer } from 'node:http'
import { pathToFileURL } from 'node:url'
import { expect } from '@playwright/test'
import { PNG } from 'pngjs'
import { cultivarJson } from '../support/cli.ts'
import { project } from '../support/projects.ts'
import { button, exportAs, go, openProject, panel, status, tab, test } from './support.ts'

/** A green square, among every way to call `address`. */
const drawing = (
  address,
) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9" onload="fetch('${address}/event')">
<script>fetch('${address}/script')</script>
<style>@import url(${address}/import);</style>
<image href="${address}/image" width="1" height="1"/>
<foreignObject width="1" height="1"><img xmlns="http://www.w3.org/1999/xhtml" src="${address}/img"/></foreignObject>
<rect id="n{n}" width="9" height="9" fill="#00ff00"/></svg>`

/** The colour in the middle of an image element. */
const middleOf = (image) =>
  image.evaluate(async (element) => {
    await element.decode()
    const context = new OffscreenCanvas(9, 9).getContext('2d')
    context.drawImage(element, 0, 0, 9, 9)
    return [...context.getImageData(4, 4, 1, 1).data]
  })
const GREEN = [0, 255, 0, 255]

test('a macro with a script and a remote address is drawn everywhere, and does nothing', async ({
  app,
  space,
  context,
}) => {
  const hits = []
  const listener = createServer((request, response) => (hits.push(request.url), response.end()))
  await once(listener.listen(0, '127.0.0.1').unref(), 'listening')
  const text = drawing(`http://127.0.0.1:${listener.address().port}`)
  const library = {
    kind: 'library',
    root: 'main',
    macros: { all: { text, parameters: { n: { type: 'integer', min: 0, max: 1e6 } } } },
    sections: { main: { kind: 'sequence', items: [{ macro: 'all' }] } },
  }
  const described = project(library, {
    objectives: [{ name: 'length', goal: 'maximize', formula: 'len(text)' }],
    search: { mu: 120, lambda: 10 },
    stop: { generations: 1 },
    seed: 1,
  })
  await openProject(app, space.project(described))
  await tab(app, 'Preview')
  const sample = app.getByRole('img', { name: 'Picture of sample 1' })
  await app.getByLabel('Show as').selectOption('html')
  await expect(sample).toHaveJSProperty('naturalWidth', 480)
  await app.getByLabel('Show as').selectOption('svg')
  await expect(sample).toHaveJSProperty('naturalWidth', 512)
  expect(await middleOf(sample)).toEqual(GREEN)
  await button(app, 'Run').click()
  await expect(status(app)).toHaveText('Finished')
  expect(await middleOf(panel(app, 'Best design').getByRole('img'))).toEqual(GREEN)

  await tab(app, 'Lineage')
  expect(await middleOf(panel(app, 'The story of the best').getByRole('img'))).toEqual(GREEN)
  const family = app.getByRole('img', { name: /^A family of/ })
  await expect
    .poll(() => family.evaluate((element) => element._cyreg?.cy.$('.pictured').style('background-image')))
    .toContain('00ff00')

  // Only the tiles in view exist, and the keys reach the rest.
  await tab(app, 'Gallery')
  await app.getByLabel('Generation slider').fill('0')
  await app.getByLabel('Order').selectOption('Oldest first')
  const tiles = panel(app, 'Gallery').getByRole('link')
  await expect(tiles.first().getByRole('img')).toHaveAccessibleName('Individual 1')
  expect(await middleOf(tiles.first().getByRole('img'))).toEqual(GREEN)
  expect(await tiles.count()).toBeLessThan(60)
  await button(app, 'Contact sheet').click()
  await exportAs(app, space, 'SVG…', 'sheet.svg')
  await tiles.first().press('End')
  await app.keyboard.press('ArrowLeft')
  await expect(tiles.filter({ hasText: '#119' })).toBeFocused()
  await app.keyboard.press('Enter')
  await expect(panel(app, 'Picture').getByRole('img')).toHaveAccessibleName('Individual 119')
  await expect(panel(app, 'Text').locator('.syntax-keyword', { hasText: 'script' })).toHaveCount(2)
  await button(app, 'Save picture').click()
  const { data } = PNG.sync.read(await exportAs(app, space, 'PNG…', 'design.png'))
  expect([...data.subarray(-4)]).toEqual(GREEN)
  await go(app, '/runs/1/individuals/119?tab=Compare&against=1')
  await expect(panel(app, 'Picture').getByRole('img')).toHaveCount(2)

  await Promise.all([
    cultivarJson(space, 'export', 1, '-o', 'design.svg'),
    cultivarJson(
      space,
      'run',
      space.write('page.cultivar.json', { ...described, preview: { kind: 'html' } }),
    ),
  ])
  await cultivarJson(space, 'compare', '--group', 'a=1', '--group', 'b=2', '--report', 'report.html')
  const viewer = await context.newPage()
  const open = (name) => viewer.goto(pathToFileURL(space.path(name)).href)
  for (const [name, selector, count] of [
    ['design.svg', 'rect', 1],
    ['sheet.svg', 'image', 120],
    ['report.html', 'img', 2],
  ]) {
    await open(name)
    await expect(viewer.locator(selector)).toHaveCount(count)
  }
  expect(hits).toEqual([])

  // As it was printed, it does call: so the silence above is no accident.
  space.write('printed.svg', text)
  await open('printed.svg')
  await expect.poll(() => hits.toSorted()).toEqual(['/event', '/image', '/img', '/import', '/script'])
  listener.close()
})
