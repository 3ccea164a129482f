import { historyKeys, KEYS, SCREENS } from '#shared/shortcuts.ts'

/** What is done, and then the keys for it. */
export type Shortcut = [action: string, ...keys: string[]]

const ARROWS = '← ↑ ↓ →'

export const BY_EYE_SHORTCUTS: Shortcut[] = [
  ['Move', ARROWS],
  ['Pick', 'Space'],
  ['Stars', '1–5'],
  ['Enlarge', 'E'],
  ['Breed', 'Enter'],
  ['Reroll', 'R'],
]

/** `hasMenus` is false in a browser, which keeps those keys for itself. */
export function shortcutGroups(isMac: boolean, hasMenus: boolean): Record<string, Shortcut[]> {
  const inMenus: Shortcut[] = [
    ...SCREENS.map(({ label, keys }): Shortcut => [label, keys]),
    ['New project', KEYS.new],
    ['Open a project', KEYS.open],
    ['Import', KEYS.import],
  ]
  return {
    Anywhere: [
      ['Commands', KEYS.palette],
      ['This list', '?', KEYS.shortcuts],
      ...(hasMenus ? inMenus : []),
      ['Back, forward', ...Object.values(historyKeys(isMac))],
      ['Along a row of tabs', 'Left', 'Right'],
      ['Close a dialog', 'Esc'],
    ],
    'Breeding by eye': BY_EYE_SHORTCUTS,
    Design: [
      ['Save', KEYS.save],
      ['Save as', KEYS.saveAs],
      ['Undo', KEYS.undo],
      ['Redo', KEYS.redo],
      ['Names for a formula', 'Ctrl+Space'],
    ],
    "A library's outline": [
      ['Move, fold, unfold', ARROWS],
      ['Rename', 'F2', 'Enter'],
      ['Reorder', 'CmdOrCtrl+Up', 'CmdOrCtrl+Down'],
      ['Into, out of a section', 'CmdOrCtrl+Right', 'CmdOrCtrl+Left'],
      ['Duplicate', 'CmdOrCtrl+D'],
      ['Copy, paste', 'CmdOrCtrl+C', 'CmdOrCtrl+V'],
      ['Delete', 'Delete'],
    ],
    'A run': [
      ['One generation, when paused', 'Enter'],
      ['Zoom the fitness chart', 'Plus', '-'],
      ['Pan the fitness chart', 'Left', 'Right'],
      ['Move in a gallery or a map', ARROWS],
      ['Open the design there', 'Enter'],
      ["Play, on a replay's slider", 'Space'],
      ["Through a lineage's story", 'Left', 'Right'],
    ],
    'An individual': [
      ['Select along its text', 'Up', 'Down'],
      ['Select nothing', 'Esc'],
      ['Next match of a search', 'Enter'],
      ['Previous match', 'Shift+Enter'],
    ],
  }
}
