import { Notification, type BrowserWindow } from 'electron'
import type { Notice } from '#shared/desktop.ts'

const MOST_KEPT = 50
/** One that is collected as garbage no longer hears its click. */
const kept: Notification[] = []

/** Linux desktops read a notification's body as markup. */
const plain = (text: string): string =>
  process.platform === 'linux'
    ? text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
    : text

export function bringForward(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore()
  window.show()
}

/** Does nothing while the window is in front, where the page speaks for itself. */
export function notify(window: BrowserWindow, { title, body }: Notice, open: () => void): void {
  if (window.isFocused()) return
  const notification = new Notification({ title, body: plain(body) })
  notification.on('click', () => {
    if (window.isDestroyed()) return
    bringForward(window)
    open()
  })
  if (kept.push(notification) > MOST_KEPT) kept.shift()
  notification.show()
}
