// The only file that knows whether the page is in the desktop window or in a browser.
import type { Message, Request } from '#shared/contract.ts'
import type { DesktopBridge } from '#shared/desktop.ts'

const RETRY_MILLISECONDS = 1000

export type Transport = (receive: (message: Message) => void) => (request: Request) => void

/** Present in the desktop window, for its menus and file dialogs. */
export const desktop = (window as { cultivar?: DesktopBridge }).cultivar

export const connect: Transport = (receive) => {
  if (!desktop) return connectSocket(receive)
  desktop.onMessage(receive)
  return desktop.send
}

const connectSocket: Transport = (receive) => {
  const given = new URLSearchParams(location.search).get('token')
  if (given) {
    localStorage.setItem('token', given)
    history.replaceState(null, '', location.pathname + location.hash)
  }
  let socket: WebSocket
  const open = (): void => {
    socket = new WebSocket(
      `ws://${location.host}/socket?token=${encodeURIComponent(localStorage.getItem('token') ?? '')}`,
    )
    socket.onopen = () => receive({ event: 'engine', isUp: true })
    socket.onmessage = ({ data }) => receive(JSON.parse(data))
    socket.onclose = () => {
      const message =
        'The connection to Cultivar is lost. If it was started again, open the new address that it printed.'
      receive({ event: 'engine', isUp: false, message })
      setTimeout(open, RETRY_MILLISECONDS)
    }
  }
  open()
  return (request) => socket.send(JSON.stringify(request))
}
