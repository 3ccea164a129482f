import type { Message, Request } from './contract.ts'

/** What a native menu item asks of the window. */
export type MenuCommand =
  | { command: 'open' }
  | { command: 'go'; path: string }
  | { command: 'history'; step: number }
  | { command: 'theme'; theme: 'auto' | 'light' | 'dark' }

/** All that the desktop shell lends the page, as `window.cultivar`. */
export interface DesktopBridge {
  send(request: Request): void
  /** The engine's state is sent first. */
  onMessage(listener: (message: Message) => void): void
  onMenu(listener: (command: MenuCommand) => void): void
  chooseProject(): Promise<string | undefined>
}

export const CHANNELS = {
  request: 'cultivar:request',
  message: 'cultivar:message',
  listening: 'cultivar:listening',
  menu: 'cultivar:menu',
  chooseProject: 'cultivar:choose-project',
} as const
