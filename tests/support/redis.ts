import { createServer } from 'node:net'
import { execa } from 'execa'
import { cultivar } from './cli.ts'

export async function freePort() {
  const server = createServer()
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  const { port } = server.address()
  await new Promise((resolve) => server.close(resolve))
  return port
}

/** Resolves once a process has written something that fits, and rejects if it ends first. */
export function saying(subprocess, stream, pattern) {
  let text = ''
  return new Promise((resolve, reject) => {
    subprocess[stream].on('data', (chunk) => pattern.test((text += chunk)) && resolve())
    subprocess.then(({ stdout, stderr }) => reject(new Error(`${stdout}\n${stderr}`)))
  })
}

/** A certificate for 127.0.0.1, from an authority of its own. */
export async function certify(space) {
  const make = (name, ...words) =>
    execa(
      'openssl',
      [
        ...['req', '-x509', '-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:prime256v1', '-nodes'],
        ...['-subj', `/CN=${name}`, '-keyout', `${name}.key`, '-out', `${name}.pem`, ...words],
      ],
      { cwd: space.folder },
    )
  await make('authority')
  await make(
    'server',
    '-CA',
    'authority.pem',
    '-CAkey',
    'authority.key',
    '-addext',
    'subjectAltName=IP:127.0.0.1',
  )
  return {
    caFile: space.path('authority.pem'),
    file: space.path('server.pem'),
    key: space.path('server.key'),
  }
}

/** A real server on a free loopback port. It saves nothing, so `stop` and `start` lose all that it held. */
export async function startRedis({ password, certificate } = {}) {
  const port = await freePort()
  const listening = certificate
    ? [
        '--port',
        0,
        '--tls-port',
        port,
        '--tls-cert-file',
        certificate.file,
        '--tls-key-file',
        certificate.key,
        '--tls-auth-clients',
        'no',
      ]
    : ['--port', port]
  const words = [
    '--bind',
    '127.0.0.1',
    '--save',
    '',
    ...listening,
    ...(password ? ['--requirepass', password] : []),
  ]
  let subprocess
  const server = {
    port,
    url: `${certificate ? 'rediss' : 'redis'}://127.0.0.1:${port}`,
    async start() {
      subprocess = execa('redis-server', words.map(String), { reject: false })
      await saying(subprocess, 'stdout', /Ready to accept/)
    },
    async stop() {
      subprocess.kill('SIGKILL')
      await subprocess
    },
  }
  await server.start()
  return server
}

/** The real command, in a process of its own. Resolves once it is ready. */
export async function spawnWorker(space, file, ...words) {
  const subprocess = cultivar(space, 'worker', file, ...words)
  await saying(subprocess, 'stderr', /is ready/)
  return { stop: async (signal = 'SIGINT') => (subprocess.kill(signal), await subprocess) }
}
