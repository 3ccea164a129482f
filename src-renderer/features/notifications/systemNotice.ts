// Notifications outside the page: the shell's in the desktop window, and the browser's own elsewhere.
import { ref } from 'vue'
import { desktop } from '#renderer/engine/transport.ts'
import type { Notice } from '#shared/desktop.ts'

const permission = (): NotificationPermission =>
  'Notification' in window ? Notification.permission : 'denied'

/** A browser lets the question be put only in answer to a click. */
export const canAsk = ref(!desktop && permission() === 'default')

export async function askToNotify(): Promise<void> {
  canAsk.value = (await Notification.requestPermission()) === 'default'
}

/** Does nothing while the page is in front. */
export function notifySystem(notice: Notice, open: () => void): void {
  if (desktop) return desktop.notify(notice)
  if (document.hasFocus() || permission() !== 'granted') return
  // The tag makes one notification of those from several tabs.
  const notification = new Notification(notice.title, { body: notice.body, tag: notice.title })
  notification.onclick = () => {
    window.focus()
    notification.close()
    open()
  }
}
