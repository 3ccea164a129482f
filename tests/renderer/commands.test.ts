import { expect, test } from 'vitest'
import { runSearchOf, searchCommands } from '#renderer/features/commands/search.ts'
import { shortcutGroups } from '#renderer/features/commands/shortcutGroups.ts'
import { capsOf, isPressed, KEYS } from '#shared/shortcuts.ts'

const group = (title, labels, rest = {}) => ({
  title,
  commands: labels.map((label) => ({ label: label.split('|')[0], words: label.split('|')[1] })),
  ...rest,
})
const found = (groups, typed) =>
  searchCommands(groups, typed).flatMap(({ commands }) => commands.map(({ label }) => label))

test('the closest match comes first, whatever the case, the accents and the order of words', () => {
  const groups = [
    group('Actions', ['Prune…', 'Save as…', 'Save', 'Dark theme|appearance']),
    group('Screens', ['Runs']),
    group('Projects', ['Brücke (2)', 'A long run'], { mostUnasked: 1 }),
  ]
  expect(found(groups, 'run')).toEqual(['Runs', 'A long run', 'Prune…'])
  expect(found(groups, 'SAVE')).toEqual(['Save', 'Save as…'])
  expect(found(groups, ' theme  dark ')).toEqual(['Dark theme'])
  expect(found(groups, 'appear')).toEqual(['Dark theme'])
  expect(found(groups, 'brucke (')).toEqual(['Brücke (2)'])
  expect(found(groups, '.*')).toEqual([])
  expect(found(groups, '').slice(-2)).toEqual(['Runs', 'Brücke (2)'])
})

test('runs that the engine found by their tags stay, below closer matches', () => {
  const groups = [group('Runs', ['Run 3: Tour'], { isSearched: true }), group('Tabs', ['Final'])]
  expect(found(groups, 'final')).toEqual(['Final', 'Run 3: Tour'])
  expect(['run 12', 'Run 3: Tour', 'run', 'runner'].map(runSearchOf)).toEqual(['12', '3 Tour', '', 'runner'])
})

test('keys are named and heard as each system has them', () => {
  expect(capsOf(KEYS.saveAs, false)).toEqual(['Ctrl', 'Shift', 'S'])
  expect(capsOf(KEYS.saveAs, true)).toEqual(['⇧', '⌘', 'S'])
  expect(capsOf('Ctrl+Space', true)).toEqual(['⌃', 'Space'])
  const press = (key, held) => ({
    key,
    ctrlKey: false,
    metaKey: false,
    altKey: false,
    shiftKey: false,
    ...held,
  })
  const heard = (keys, event) => [false, true].map((isMac) => isPressed(keys, event, isMac))
  expect(heard(KEYS.palette, press('k', { ctrlKey: true }))).toEqual([true, false])
  expect(heard(KEYS.palette, press('K', { metaKey: true }))).toEqual([false, true])
  expect(heard(KEYS.palette, press('K', { ctrlKey: true, shiftKey: true }))).toEqual([false, false])
  expect(heard(KEYS.palette, press('k', { ctrlKey: true, altKey: true }))).toEqual([false, false])
  expect(heard(KEYS.shortcuts, press('/', { ctrlKey: true, shiftKey: true }))).toEqual([true, false])
})

test('the list has every key of the menus, but none that a browser keeps for itself', () => {
  const listed = (hasMenus) => Object.values(shortcutGroups(false, hasMenus)).flat(2)
  expect(listed(true)).toEqual(expect.arrayContaining(Object.values(KEYS)))
  expect(listed(false)).not.toContain(KEYS.new)
})
