import { capsOf } from '#shared/shortcuts.ts'

export const isMac = /Mac|iPhone|iPad/.test(navigator.userAgent)

export const labelOfKeys = (keys: string): string => capsOf(keys, isMac).join(isMac ? '' : '+')

/** Whether a key pressed here would type something. */
export const isTyping = (target: EventTarget | null): boolean =>
  target instanceof HTMLElement &&
  (target.isContentEditable ||
    target.matches('textarea, select, input:not([type=checkbox], [type=radio], [type=range])'))
