import { readdirSync, readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { createProject, InputError, openRun } from '#hosts/api/main.ts'
import { cultivar, cultivarJson } from '../support/cli.ts'
import { fleet } from '../support/fleet.ts'
import { digits, scoredBy } from '../support/projects.ts'
import { certify, freePort, saying, spawnWorker } from '../support/redis.ts'
import { startService } from '../support/service.ts'
import { bench, lacks, workspace } from '../support/vitest.ts'

const password = 'open-sesame'
const withPassword = (url, given = password) => url.replace('//', `//:${given}@`)
/** It prints its environment, as a careless evaluator might, and that is saved with its score. */
const project = scoredBy('env | grep CULTIVAR >&2; echo $n', { stop: { generations: 2 } })
let local
const localDigest = async () => (local ??= (await bench().run(project)).digest)
const filesWith = (space, text) =>
  readdirSync(space.folder).filter((name) => readFileSync(space.path(name)).includes(text))

describe.skipIf(lacks('redis-server') || lacks('openssl'))('with a password and TLS', () => {
  async function secured() {
    const certificate = await certify(workspace())
    return { ...(await fleet({ password, certificate })), caFile: certificate.caFile }
  }

  test('run, resume and experiment go to a worker, and the password is neither printed nor kept', async () => {
    const [{ server, caFile }, space, theirs] = [await secured(), workspace(), workspace()]
    const file = space.project(project)
    const flags = ['--redis', withPassword(server.url), '--redis-ca', caFile, '--json']
    const running = cultivar(space, 'run', file, '--seed', 1, '--generations', 1, ...flags)
    onTestFinished(() => void running.kill())
    await saying(running, 'stderr', /Waiting for a worker/)
    vi.stubEnv('CULTIVAR_REDIS_PASSWORD', password)
    const starting = spawnWorker(theirs, theirs.project(project), '--redis', server.url, '--redis-ca', caFile)
    vi.unstubAllEnvs()
    const worker = await starting
    onTestFinished(() => worker.stop('SIGKILL'))
    const results = [await running, await cultivar(space, 'resume', 1, '--generations', 2, ...flags)]
    results.push(await cultivar(space, 'experiment', file, '--seeds', 2, ...flags))
    results.push(await cultivar(space, 'export', 1, '-o', '1.cultivar-run'), await worker.stop())
    expect(results.map(({ exitCode }) => exitCode)).toEqual([0, 0, 0, 0, 0])
    expect(JSON.parse(results[1].stdout).digest).toBe(await localDigest())
    const evaluations = (await cultivarJson(space, 'runs')).reduce((total, run) => total + run.evaluations, 0)
    expect([space.lines('calls').length, results[4].stdout]).toEqual([
      0,
      `Left after ${evaluations} evaluations.`,
    ])

    results.push(await cultivar(space, 'runs', `--redis=${withPassword(server.url)}`))
    expect(results.map(({ stdout, stderr }) => stdout + stderr).join()).not.toContain(password)
    space.write('unpacked', gunzipSync(readFileSync(space.path('1.cultivar-run'))))
    expect(filesWith(space, server.url)).toEqual(expect.arrayContaining(['unpacked', 'runs.db']))
    expect([...filesWith(space, password), ...filesWith(theirs, password)]).toEqual([])
  })

  test("the package's option says that it waits, and refuses what cannot work before a run begins", async () => {
    const [{ server, caFile, join }, { database, folder }] = [await secured(), workspace()]
    const sound = { redis: withPassword(server.url), redisCa: caFile }
    const run = (options, described = project) =>
      createProject(described, folder).run({ seed: 1, database, ...sound, ...options })
    for (const [options, message, described] of [
      [{ redis: server.url }, 'needs a password'],
      [{ redis: withPassword(server.url, 'wrong') }, 'refused the password'],
      [{ redisCa: undefined }, 'is not trusted'],
      [{ redisCa: (await certify(workspace())).caFile }, 'is not trusted'],
      [{ redisCa: `${caFile}.missing` }, 'Cannot read the CA file'],
      [{ redis: sound.redis.replace('rediss', 'redis'), redisCa: undefined }, 'If it needs TLS'],
      [{ redis: `${sound.redis}/99` }, 'out of range'],
      [{ redis: `rediss://127.0.0.1:${await freePort()}` }, 'ECONNREFUSED'],
      [{ redis: undefined }, 'needs "redis"'],
      [{}, 'nothing to send', digits()],
    ]) {
      const error = await run(options, described).catch((thrown) => thrown)
      expect([error instanceof InputError, error.message]).toEqual([true, expect.stringContaining(message)])
      expect(error.message).not.toContain(password)
    }

    const aborter = new AbortController()
    const onProgress = ({ waiting }) => waiting?.startsWith('Waiting for a worker') && aborter.abort()
    expect(await run({ signal: aborter.signal, onProgress })).toMatchObject({
      run: 1,
      status: 'paused',
      evaluations: 0,
    })
    const { space } = await join(project)
    const { digest, evaluations } = await openRun(1, database).run(sound)
    expect([digest, evaluations]).toEqual([await localDigest(), space.lines('calls').length])
  })

  test("the window's setting keeps the URL, and the password only for that server and until it closes", async () => {
    const [{ server, caFile, join }, { call, status, space, close }] = [await secured(), startService()]
    const file = space.project(project)
    const worker = await join(project)
    const choice = { url: server.url, caFile }
    expect(await call('redis.set', { url: withPassword(server.url), caFile })).toEqual({
      ...choice,
      hasPassword: true,
    })
    const draft = { file, source: JSON.stringify(project) }
    await expect
      .poll(() => call('redis.test', { ...choice, draft }))
      .toEqual({ workers: 1, slots: 2, others: [] })
    const other = await fleet({ password })
    await expect(call('redis.test', { url: other.server.url })).rejects.toThrow('needs a password')

    const { consent } = await call('run.start', { file }).catch((refusal) => refusal)
    const { run } = await call('run.start', { file, agreed: consent.fingerprint })
    await expect.poll(() => status(run)).toBe('finished')
    const { workers } = await call('run.fleet', { run })
    expect(workers).toMatchObject([{ name: 'one', evaluations: worker.space.lines('calls').length }])
    expect([space.lines('calls'), filesWith(space, password)]).toEqual([[], []])
    await close()

    const later = startService(space)
    expect(await later.call('redis.get')).toEqual({ ...choice, hasPassword: false })
    await expect(later.call('run.start', { file })).rejects.toThrow(/needs a password.*Other machines/)
    const formulas = space.write('formulas.cultivar.json', digits({ stop: { generations: 1 } }))
    await later.call('run.start', { file: formulas })
    await expect.poll(() => later.status(2)).toBe('finished')
    expect(await later.call('run.fleet', { run: 2 })).toBeNull()
  })
})

test('without Redis, neither BullMQ nor its client is loaded, on any thread', async () => {
  const space = workspace()
  vi.stubEnv('NODE_DEBUG', 'module')
  const running = cultivar(space, 'run', space.project(project))
  vi.unstubAllEnvs()
  const { exitCode, stderr } = await running
  expect([exitCode, /better-sqlite3/.test(stderr), /bullmq|ioredis/.test(stderr)]).toEqual([0, true, false])
})
