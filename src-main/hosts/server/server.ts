import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import sirv from 'sirv'
import { WebSocketServer, type WebSocket } from 'ws'
import { installation } from '#service/installation.ts'
import { Service } from '#service/service.ts'
import { CONTENT_SECURITY_POLICY } from '#shared/security.ts'
import { toJson } from '#shared/json.ts'
import { InputError, messageOf } from '#shared/problems.ts'
import { Gate } from './gate.ts'

const LARGEST_REQUEST = 64 * 2 ** 20
const HEADERS = new Map([
  ['Content-Security-Policy', `${CONTENT_SECURITY_POLICY}; frame-ancestors 'none'`],
  ['Referrer-Policy', 'no-referrer'],
  ['X-Content-Type-Options', 'nosniff'],
])

export interface RunningServer {
  /** With the token. */
  url: string
  close(): Promise<void>
}

/** Serves the window's page and the contract, on loopback only. */
export async function startServer(databaseFile: string, wantedPort: number): Promise<RunningServer> {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_REQUEST })
  const service = new Service(databaseFile, (event) =>
    sockets.clients.forEach((client) => client.send(toJson(event))),
  )
  const server = createServer()
  try {
    await once(server.listen(wantedPort, '127.0.0.1'), 'listening')
  } catch (error) {
    await service.close()
    throw new InputError(`Cannot listen on port ${wantedPort}: ${messageOf(error)}.`)
  }
  const { port } = server.address() as AddressInfo
  const gate = new Gate(port)
  const sendFile = sirv(installation.renderer, { dev: true })

  server.on('request', (request, response) => {
    response.setHeaders(HEADERS)
    const refuse = (status: number, reason: string): void =>
      void response.writeHead(status, { 'Content-Type': 'text/plain' }).end(reason)
    if (!gate.isOurOwn(request)) return refuse(403, 'Cultivar only answers its own page, at its own address.')
    if (gate.hasToken(request)) response.setHeader('Set-Cookie', gate.cookie)
    else if (!gate.hasCookie(request))
      return refuse(401, 'Open the whole address that Cultivar printed, with its token.')
    sendFile(request, response)
  })
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy())
    if (gate.isOurOwn(request) && gate.hasToken(request))
      sockets.handleUpgrade(request, socket, head, (client) => converse(client, service))
    else socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n')
  })

  return {
    url: `http://127.0.0.1:${port}/?token=${gate.token}`,
    async close() {
      server.close()
      await service.close()
      server.closeAllConnections()
      sockets.clients.forEach((client) => client.terminate())
    },
  }
}

function converse(client: WebSocket, service: Service): void {
  client.on('error', () => client.terminate())
  client.on('message', async (data) => {
    let request: unknown
    try {
      request = JSON.parse(String(data))
    } catch {
      return client.close(1007, 'Requests are JSON.')
    }
    client.send(toJson(await service.dispatch(request)))
  })
}
