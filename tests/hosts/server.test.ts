import { once } from 'node:events'
import { get } from 'node:http'
import { afterAll, beforeAll, expect, test } from 'vitest'
import WebSocket from 'ws'
import { cultivar, serve } from '../support/cli.ts'
import { Workspace } from '../support/files.ts'

const space = new Workspace()
let server
beforeAll(async () => (server = await serve(space)))
afterAll(async () => {
  await server.stop()
  space.remove()
})

async function request(path, headers = {}) {
  const [response] = await once(get({ host: '127.0.0.1', port: server.url.port, path, headers }), 'response')
  return response.resume()
}

function connect(query, options) {
  const socket = new WebSocket(`ws://${server.url.host}/socket${query}`, options)
  return once(socket, 'open').then(() => socket)
}

test('serves the page on loopback, only with the token or the cookie that it earns', async () => {
  expect(server.url.hostname).toBe('127.0.0.1')
  for (const path of ['/', '/index.html', '/?token=', `/?token=${'x'.repeat(32)}`])
    expect((await request(path)).statusCode).toBe(401)
  const { statusCode, headers } = await request(`/${server.url.search}`)
  expect([statusCode, headers['content-security-policy']]).toEqual([
    200,
    expect.stringContaining("default-src 'none'"),
  ])
  const cookie = headers['set-cookie'][0].split(';')[0]
  expect((await request('/', { cookie })).statusCode).toBe(200)
  expect((await request('/../../package.json', { cookie })).statusCode).toBe(404)
  await expect(connect('', { headers: { cookie } })).rejects.toThrow('403')
})

test('refuses another Host or Origin, even with the token', async () => {
  for (const headers of [
    { host: `other.example:${server.url.port}` },
    { origin: 'http://other.example' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
  ]) {
    expect((await request(`/${server.url.search}`, headers)).statusCode).toBe(403)
    await expect(connect(server.url.search, { headers })).rejects.toThrow('403')
  }
})

test('answers the contract on its socket, and outlives nonsense', async () => {
  const rude = await connect(server.url.search)
  rude.send('{')
  expect((await once(rude, 'close'))[0]).toBe(1007)
  const socket = await connect(server.url.search, { origin: server.url.origin })
  socket.send(JSON.stringify({ id: 5, name: 'runs.list', input: {} }))
  expect(JSON.parse((await once(socket, 'message'))[0])).toMatchObject({
    id: 5,
    output: { rows: [], total: 0 },
  })
  socket.close()
})

test('each server has its own token, and a port in use is bad input', async () => {
  const other = await serve(space)
  expect(other.url.search).not.toBe(server.url.search)
  expect((await other.stop()).exitCode).toBe(0)
  expect(await cultivar(space, 'serve', '--port', server.url.port)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('Cannot listen'),
  })
})
