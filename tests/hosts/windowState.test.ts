import { expect, test } from 'vitest'
import { placeWindow, readWindowState, writeWindowState } from '#hosts/desktop/windowState.ts'
import { workspace } from '../support/vitest.ts'

const box = (x, y, width, height) => ({ x, y, width, height })
const [main, left] = [box(0, 30, 1920, 1050), box(-1366, 0, 1366, 728)]

test.each([
  ['a first start', undefined, [main, left], box(320, 155, 1280, 800)],
  ['a first start on a small display', undefined, [left], box(-1323, 0, 1280, 728)],
  ['a place that is still there', box(-1300, 20, 1000, 600), [main, left], box(-1300, 20, 1000, 600)],
  ['a display that has gone', box(-1300, 20, 1000, 600), [main], box(460, 255, 1000, 600)],
  ['a window across two', box(-900, 100, 1000, 600), [main, left], box(-1000, 100, 1000, 600)],
  ['a display that has shrunk', box(100, 0, 3000, 2000), [main], main],
  ['a size below the least', box(10, 40, 5, 5), [main], box(10, 40, 900, 560)],
])('the window is wholly in sight after %s', (_, wanted, displays, placed) => {
  expect(placeWindow(wanted, displays)).toEqual(placed)
})

test('the state is read back, and a damaged or unwritable file stops nothing', () => {
  const space = workspace()
  const file = space.path('window.json')
  const state = { bounds: main, isMaximized: true, theme: 'dark' }
  writeWindowState(file, state)
  expect(readWindowState(file)).toEqual(state)
  for (const text of ['', 'null', '{"bounds', '{"bounds":{"x":"1"},"isMaximized":1,"theme":"pink"}']) {
    space.write('window.json', text)
    expect(readWindowState(file)).toEqual({ isMaximized: false, theme: 'auto' })
  }
  expect(() => writeWindowState(space.path('no/such/folder'), state)).not.toThrow()
})
