// The keys of the application's commands. The menus, the palette and the list of shortcuts all read them here.

/** Written as Electron's accelerators are. */
export const KEYS = {
  palette: 'CmdOrCtrl+K',
  shortcuts: 'CmdOrCtrl+/',
  new: 'CmdOrCtrl+N',
  open: 'CmdOrCtrl+O',
  import: 'CmdOrCtrl+I',
  save: 'CmdOrCtrl+S',
  saveAs: 'CmdOrCtrl+Shift+S',
  undo: 'CmdOrCtrl+Z',
  redo: 'CmdOrCtrl+Shift+Z',
} as const

export const historyKeys = (isMac: boolean): { back: string; forward: string } =>
  isMac ? { back: 'Cmd+[', forward: 'Cmd+]' } : { back: 'Alt+Left', forward: 'Alt+Right' }

export const SCREENS = [
  { label: 'Projects', path: '/', keys: 'CmdOrCtrl+1' },
  { label: 'Design', path: '/design', keys: 'CmdOrCtrl+2' },
  { label: 'Runs', path: '/runs', keys: 'CmdOrCtrl+3' },
  { label: 'Compare', path: '/compare', keys: 'CmdOrCtrl+4' },
] as const

const ARROWS = { Left: '←', Right: '→', Up: '↑', Down: '↓' }
const MAC_CAPS: Record<string, string> = {
  ...ARROWS,
  ...{ CmdOrCtrl: '⌘', Cmd: '⌘', Ctrl: '⌃', Alt: '⌥', Shift: '⇧', Plus: '+' },
}
const OTHER_CAPS: Record<string, string> = { ...ARROWS, CmdOrCtrl: 'Ctrl', Plus: '+' }

/** What is printed on each of the keys. */
export function capsOf(keys: string, isMac: boolean): string[] {
  const names = keys.split('+')
  // On macOS the Command key is named last of the modifiers.
  if (isMac && names[0].startsWith('Cmd')) names.splice(-1, 0, ...names.splice(0, 1))
  return names.map((name) => (isMac ? MAC_CAPS : OTHER_CAPS)[name] ?? name)
}

interface KeyPress {
  key: string
  ctrlKey: boolean
  metaKey: boolean
  altKey: boolean
  shiftKey: boolean
}

/** For keys of the form `CmdOrCtrl+X`. On macOS, Ctrl with a letter edits text, and is left alone. */
export function isPressed(keys: string, press: KeyPress, isMac: boolean): boolean {
  const key = keys.slice(keys.lastIndexOf('+') + 1)
  // Some keyboards need Shift to type a sign at all.
  const isShiftRight = !/[A-Z]/.test(key) || press.shiftKey === keys.includes('Shift+')
  const isModified = isMac ? press.metaKey && !press.ctrlKey : press.ctrlKey && !press.metaKey
  // A browser that fills in a form sends presses with no key.
  return isModified && !press.altKey && isShiftRight && press.key?.toUpperCase() === key
}
