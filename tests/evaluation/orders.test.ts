import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { genomeBytes } from '#engine/representations/definition.ts'
import { redisAddress, withoutPasswords } from '#evaluation/queue/address.ts'
import { jobOf } from '#evaluation/queue/orders.ts'
import { packOutcome, readMessage, replySchema } from '#evaluation/queue/protocol.ts'
import { fingerprintOf } from '#service/distribution/fingerprint.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { grid } from '../support/cgp.ts'
import { evolve, planOf } from '../support/engine.ts'
import { example, readJson } from '../support/files.ts'
import { genes, reals } from '../support/genes.ts'
import { network } from '../support/neat.ts'
import { digits, scoredBy } from '../support/projects.ts'
import { workspace } from '../support/vitest.ts'

const jobFrom = (plan, bytes) => jobOf(plan, { genome: Buffer.from(bytes).toString('base64') })
const bySize = (name) => ({
  ...{ format: 1, name, representation: readJson(example(name)).representation },
  objectives: [{ name: 'large', goal: 'maximize', formula: 'size' }],
})

test.each([
  ...['x86-assembly', 'garden-robot', 'pangram', 'pressure-vessel', 'knapsack', 'tour'].map(bySize),
  genes([reals(3, -1, 1)], 'sum(x)', { search: { algorithm: 'cma-es' } }),
  grid(),
  network(),
])('a worker prints every evolved genome of $name as the run does', (project) => {
  const { plan, individuals, print } = evolve({ ...project, stop: { generations: 4 } })
  const printed = individuals.map(
    ({ genome }) => jobFrom(plan, genomeBytes(plan.representation, genome))?.text,
  )
  expect(printed).toEqual(individuals.map(print))
})

test('any bytes are either refused or a design that the project allows', async () => {
  const plan = planOf(digits())
  await fc.assert(
    fc.property(fc.array(fc.nat(11), { maxLength: 3 }), (values) => {
      const text = jobFrom(plan, [values.length, ...values.flatMap((value) => [0, value])])?.text
      expect(text).toBe(
        values.length > 0 && values.every((value) => value < 10) ? values.join('') : undefined,
      )
    }),
  )
  await fc.assert(
    fc.property(fc.uint8Array(), (bytes) => /^\d{1,40}$/.test(jobFrom(plan, bytes)?.text ?? '0')),
  )
  const real = planOf(genes([reals(1)]))
  const isTaken = (value) => jobFrom(real, new Uint8Array(Float64Array.of(value).buffer)) !== undefined
  expect([0.5, 1.5, NaN].map(isTaken)).toEqual([true, false, false])
})

test('every number comes back exactly', async () => {
  const sender = { kind: 'scored', ticket: 't0123456789abcdef-1', worker: 't0123456789abcdef', name: 'one' }
  await fc.assert(
    fc.property(fc.double({ noNaN: true }), (score) => {
      const outcome = { measures: { score }, output: '', errorOutput: '' }
      const text = JSON.stringify({ ...sender, outcome: packOutcome(outcome) })
      expect(readMessage(replySchema, text).outcome).toEqual(outcome)
    }),
    { examples: [[-0], [Infinity], [-Infinity], [5e-324], [1e21]] },
  )
})

test('the fingerprint is of what decides a score, and of nothing else', () => {
  const of = (rest = {}, script = 'cat "$1"\n') => {
    const space = workspace()
    space.write('score.sh', script)
    const evaluator = { command: ['sh', 'score.sh', '{file}'], ...rest.evaluator }
    return fingerprintOf(LoadedProject.read(space.project(scoredBy('', { ...rest, evaluator })))).whole
  }
  const alike = [
    of({ name: 'Other', search: { mu: 9 }, seed: 4, evaluator: { retries: 2 } }),
    of({}, 'cat "$1"\r\n'),
  ]
  expect(alike).toEqual([of(), of()])
  const unlike = [
    of(),
    of({ max: 5 }),
    of({ evaluator: { timeout: 3 } }),
    of({ constants: { a: 1 } }),
    of({}, 'echo 1'),
  ]
  expect(new Set(unlike).size).toBe(unlike.length)
})

test('a URL is read in full, and no complaint repeats its password', () => {
  expect(redisAddress('rediss://ann:p%40ss@[::1]:7000/2')).toMatchObject({
    ...{ host: '::1', port: 7000, database: 2, isSecure: true, username: 'ann', password: 'p@ss' },
    shown: 'rediss://[::1]:7000/2',
  })
  for (const url of [
    '',
    'http://:sesame@h',
    'redis://:ses/ame@h',
    'redis://:sesame%@h',
    'redis://sesame@h',
    'redis://h?password=sesame',
  ])
    expect(() => redisAddress(url), url).toThrow(/^The Redis URL (?!.*sesame)/)
  expect(withoutPasswords("unknown option '--rediss=redis://:a@b@host'")).toBe(
    "unknown option '--rediss=redis://***@host'",
  )
})
