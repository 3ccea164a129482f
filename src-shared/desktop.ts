import type { Message, Request } from './contract.ts'

export const THEMES = ['auto', 'light', 'dark'] as const
export type Theme = (typeof THEMES)[number]

/** What a native menu item asks of the window. */
export type MenuCommand =
  | { command: 'new' | 'open' | 'import' | 'save' | 'saveAs' | 'undo' | 'redo' | 'palette' | 'shortcuts' }
  | { command: 'go'; path: string }
  | { command: 'history'; step: number }
  | { command: 'theme'; theme: Theme }

/** A system notification. A click on it goes to `path`. */
export interface Notice {
  title: string
  body: string
  path: string
}

export interface FileQuestion {
  title: string
  /** In lower case, with the dot. `.xml.*` is `.xml` with a further ending. */
  endings: string[]
  /** Asks for a folder. */
  isFolder?: boolean
  /** Makes it a question of where to save, with this path or name as the suggestion. */
  saveAs?: string
}

export function hasEnding(file: string, endings: readonly string[]): boolean {
  const name = file.toLowerCase()
  return [name, name.replace(/\.\w+$/, '.*')].some((form) => endings.some((ending) => form.endsWith(ending)))
}

/** All that the desktop shell lends the page, as `window.cultivar`. */
export interface DesktopBridge {
  send(request: Request): void
  /** The engine's state is sent first. */
  onMessage(listener: (message: Message) => void): void
  onMenu(listener: (command: MenuCommand) => void): void
  chooseFile(question: FileQuestion): Promise<string | undefined>
  /** Of a `File` that was dropped. Empty if it is not on disk. */
  pathOf(file: object): string
  /** Shown only if the window is not in front. */
  notify(notice: Notice): void
  setTheme(theme: Theme): void
}

export const CHANNELS = {
  request: 'cultivar:request',
  message: 'cultivar:message',
  listening: 'cultivar:listening',
  menu: 'cultivar:menu',
  chooseFile: 'cultivar:choose-file',
  notify: 'cultivar:notify',
  theme: 'cultivar:theme',
} as const
