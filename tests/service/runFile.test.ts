import { readdirSync, readFileSync } from 'node:fs'
import { gunzipSync, gzipSync } from 'node:zlib'
import Sqlite from 'better-sqlite3'
import Papa from 'papaparse'
import { expect, test } from 'vitest'
import { importRunFile } from '#service/savedRuns/runFile.ts'
import { checksumOf, headChecksumOf } from '#store/history/checksums.ts'
import { RUN_TABLES } from '#store/upkeep/runTables.ts'
import { readJson } from '../support/files.ts'
import { genes, reals } from '../support/genes.ts'
import { families, inspect, restless } from '../support/inspection.ts'
import { digits, scoredBy } from '../support/projects.ts'
import { bigGenomes } from '../support/savedRuns.ts'
import { startService } from '../support/service.ts'
import { bench } from '../support/vitest.ts'

async function exported({ ask, space }, name = 'a.cultivar-run', what = 'run') {
  return (await ask('run.export', { file: space.path(name), what })).file
}

test('every table that holds part of a run is copied with it', () => {
  const tables = bench().database.all(
    `SELECT tables.name FROM sqlite_schema AS tables, pragma_table_info(tables.name) AS columns
     WHERE tables.type = 'table' AND columns.name = 'run' AND tables.name != 'experiment_runs'`,
  )
  expect(RUN_TABLES.map(({ name }) => name).sort()).toEqual(tables.map(({ name }) => name).sort())
})

test.each([
  ['big genomes', bigGenomes, 12, false],
  ['pruned', families.genes, 12, true],
  ['an evaluator that may fail', scoredBy('[ $((n % 4)) = 0 ] && exit 1; echo $n'), 3, false],
])('an imported run is the same, and goes on the same: %s', async (_name, described, steps, isPruned) => {
  const source = await inspect(described, { steps })
  const { leader: id } = source
  await source.call('runs.label', { runs: [1], name: 'Mine', note: 'A note', tag: ['a', 'b'] })
  await source.ask('individual.note', { id, isStarred: true })
  if (isPruned) await source.ask('run.prune')
  await source.resume({ steps: 2 })
  const file = await exported(source)

  const other = await inspect(digits(), { steps: 1 })
  expect((await other.call('run.import', { file })).run).toBe(2)
  const view = async ({ call }, run) => ({
    details: { ...(await call('run.get', { run })), run: 0, revision: 0 },
    log: (await call('run.log', { run })).rows.map((entry) => ({ ...entry, id: 0 })),
    history: await call('run.history', { run }),
    story: await call('lineage.story', { run, id }),
    table: await call('population.page', { run, limit: 500 }),
  })
  expect(await view(other, 2)).toEqual(await view(source, 1))
  const [here, there] = [await source.resume({ steps: 3 }), await other.runs.resume(2, { steps: 3 })]
  expect([there.digest, there.evaluations]).toEqual([here.digest, here.evaluations])
})

test('a live run is exported as it was at one moment, and arrives paused', async () => {
  const { call, space, status } = startService()
  const file = space.project(digits({ search: { mu: 5, lambda: 5 }, stop: { seconds: 100 } }))
  await call('run.start', { file, seed: 1 })
  await expect.poll(async () => (await call('run.get', { run: 1 })).generations).toBeGreaterThan(0)
  await call('run.export', { run: 1, file: space.path('live.cultivar-run'), what: 'run' })
  await expect(call('runs.delete', { runs: [1] })).rejects.toThrow('Pause it before deleting')
  await expect(call('run.prune', { run: 1 })).rejects.toThrow('Pause it before pruning')
  await call('run.pause', { run: 1 })
  await call('run.import', { file: space.path('live.cultivar-run') })
  const { generations: generation, digest } = await call('run.get', { run: 2 })
  expect(await status(2)).toBe('paused')
  expect(
    (await call('run.get', await call('run.fork', { run: 1, generation }).then(({ run }) => ({ run }))))
      .digest,
  ).toBe(digest)
})

test('a faulty run file is refused with its cause, and changes nothing', async () => {
  const source = await inspect(families.genes, { steps: 5 })
  const { space, call, runs } = source
  const good = readFileSync(await exported(source))
  const altered = (sql) => {
    const connection = new Sqlite(space.write('altered.db', gunzipSync(good)))
    connection.exec(sql)
    // With checksums that fit, as a faulty writer would leave them.
    for (const block of connection.prepare('SELECT * FROM blocks').all())
      connection
        .prepare('UPDATE blocks SET head_checksum = ? WHERE id = ?')
        .run(headChecksumOf(block), block.id)
    connection.function('checksum_of', (state) => checksumOf(state))
    connection.exec('UPDATE checkpoints SET checksum = checksum_of(state)').close()
    return gzipSync(readFileSync(space.path('altered.db')), { level: 1 })
  }
  const faults = [
    ['cut short', Buffer.alloc(0)],
    ['cut short', good.subarray(0, -20)],
    ['cut short', gzipSync(gunzipSync(good).subarray(0, 20_000))],
    ['damaged', good.map((byte, index) => (index === good.length - 6 ? ~byte : byte))],
    ['not a run', 'My thesis.'],
    ['not a run', gzipSync('My thesis. '.repeat(100))],
    ['not a run', gzipSync(Buffer.concat([gunzipSync(good), Buffer.alloc(100_000)]))],
    ['another program', altered('PRAGMA application_id = 7')],
    ['Update Cultivar', altered('PRAGMA user_version = 99')],
    ['did not make', altered('CREATE TRIGGER extra AFTER UPDATE ON runs BEGIN DELETE FROM log; END')],
    ['did not make', altered('DROP TABLE notes; CREATE VIEW notes AS SELECT 1 AS run')],
    ['holds 0 runs', altered('DELETE FROM runs')],
    ['does not match its digest', altered('UPDATE blocks SET scores = zeroblob(length(scores))')],
    ['ranges of its blocks', altered('UPDATE blocks SET last_id = 4e9; UPDATE runs SET individuals = 4e9')],
    ['no generation 4', altered('DELETE FROM blocks')],
    ['its best fitness', altered(`UPDATE runs SET best_fitness = '[1e9]'`)],
    ['its checkpoint', altered(`UPDATE checkpoints SET state = json_set(state, '$.population[0]', 9999)`)],
    ['its "createdAt"', altered(`UPDATE runs SET created_at = 'lately'`)],
    ['damaged', altered(`UPDATE runs SET stop = '{'`)],
  ]
  const before = runs.database.number('PRAGMA data_version')
  for (const [words, content] of faults) {
    const file = space.write('bad.cultivar-run', content)
    await expect(call('run.import', { file })).rejects.toMatchObject({
      kind: 'input',
      message: expect.stringMatching(`^Cannot import .*bad.cultivar-run: .*${words}`),
    })
  }
  await expect(call('run.import', { file: space.path('none.cultivar-run') })).rejects.toThrow('no such file')
  expect(runs.database.number('PRAGMA data_version')).toBe(before)
  expect(readdirSync(space.folder).filter((name) => /transfer|tmp/.test(name))).toEqual([])

  const owned = altered(
    `UPDATE runs SET status = 'running', owner_host = 'theirs', owner_seen_at = 9e15, forked_from = 1, forked_at = 2,
       project_file = '/no such folder/a.cultivar.json'`,
  )
  await call('run.import', { file: space.write('owned.cultivar-run', owned) })
  expect(await call('run.get', { run: 2 })).toMatchObject({
    status: 'paused',
    fork: { run: null, generation: 2 },
    file: space.path('a.cultivar.json'),
  })
})

test('an import is unseen until it is whole, and one that fails leaves no run', async () => {
  const file = await exported(await inspect(families.genes, { steps: 5 }))
  const { database, space } = bench()
  const { call } = startService(space)
  let hasFailed = false
  const failMidway = async () => {
    if (hasFailed || database.number('SELECT count(*) FROM blocks') === 0) return
    hasFailed = true
    throw new Error(`Listed: ${await call('runs.list').then(({ total, deleted }) => total + deleted)}`)
  }
  await expect(importRunFile(database, file, restless(failMidway))).rejects.toThrow('Listed: 0')
  expect(database.number('SELECT (SELECT count(*) FROM runs) + (SELECT count(*) FROM blocks)')).toBe(0)
})

test('individuals and generations export in full, and no text becomes a formula', async () => {
  const choice = { name: 'id', type: 'choice', values: ['=1+1\n"a", b', '-x', '@y'] }
  const objectives = [
    { name: '=f', goal: 'minimize', formula: 'x[0] > 0.5 ? 1 / 0 : x[0] < -0.5 ? 0 / 0 : x[1] - 2' },
  ]
  const row = { name: 'x', type: 'real', min: -1, max: 1, count: 2 }
  const source = await inspect({ ...genes([{ ...reals(2), ...row }, choice], '0'), objectives }, { steps: 3 })
  const all = source.records()
  const csv = async (what) =>
    Papa.parse(readFileSync(await exported(source, 'a.csv', what), 'utf8'), {
      header: true,
      skipEmptyLines: true,
    }).data
  const json = async (what) => readJson(await exported(source, 'a.json', what))
  expect(all.map(({ fitness }) => fitness[0])).toEqual(expect.arrayContaining([Infinity, null]))

  expect(await json('individuals')).toMatchObject(
    all.map(({ id, parents, fitness, failure, text }) => ({
      id,
      parents,
      failure,
      text,
      fitness: { '=f': fitness[0] },
      genes: JSON.parse(text),
    })),
  )
  expect(await csv('individuals')).toMatchObject(
    all.map(({ id, parents, fitness, text }) => ({
      id: `${id}`,
      parents: parents.join(' '),
      "'=f": `${fitness[0] ?? ''}`,
      'x[1]': `${JSON.parse(text).x[1]}`,
      'gene.id': `'${JSON.parse(text).id}`,
    })),
  )
  const { points } = await source.ask('run.history')
  expect(await json('generations')).toMatchObject(
    points.map(({ generation, evaluations, seconds, spreads }) => ({
      generation,
      evaluations,
      seconds,
      fitness: { '=f': { best: spreads[0].best, mean: spreads[0].mean, median: spreads[0].median } },
    })),
  )
  expect((await csv('generations')).map((line) => Number(line["'=f.best"]))).toEqual(
    points.map(({ spreads }) => spreads[0].best),
  )
  await expect(exported(source, 'a.txt', 'individuals')).rejects.toThrow('.csv or .json')
  await expect(exported(source, 'none/a.csv', 'individuals')).rejects.toThrow('no such file or folder')
})
