import { execa } from 'execa'
import { describe, expect, test } from 'vitest'
import { Random } from '#engine/random.ts'
import { genomeBytes } from '#engine/representations/definition.ts'
import { ACTIVATIONS } from '#shared/functions/activations.ts'
import { RUNNERS } from '../shared/exports/runners.ts'
import { cultivar } from '../support/cli.ts'
import { evolve, planOf } from '../support/engine.ts'
import { networkJson } from '../support/networkFiles.ts'
import { project } from '../support/projects.ts'
import { bench, lacks } from '../support/vitest.ts'

const networks = (settings = {}, rest = {}) =>
  project(
    { kind: 'neat', inputs: ['a', 'b'], outputs: ['y'], recurrent: true, biasNode: true, ...settings },
    { objectives: [{ name: 'connections', goal: 'maximize' }], stop: { generations: 0 }, ...rest },
  )
const LOOP = { recurrent: true }

function made(inputs, outputs, neurons, links, rows) {
  const { representation } = planOf(networks({ inputs, outputs }))
  const genome = representation.exports.read(JSON.stringify(networkJson(inputs, outputs, neurons, links)))
  return { representation, genome, rows, names: [...inputs, ...outputs] }
}

const random = new Random(1)
const sequence = (width) =>
  Array.from({ length: 12 }, () => Array.from({ length: width }, () => 4 * random.real() - 2))
const grown = evolve(
  networks(
    { outputs: ['y', 'z'], activations: ACTIVATIONS },
    {
      search: {
        algorithm: 'speciated',
        population: 20,
        addNode: 0.5,
        addConnection: 1,
        toggle: 0.3,
        changeActivation: 0.8,
        power: 0.5,
      },
      stop: { generations: 12 },
    },
  ),
)
const EXTREMES = [0, 1e-9, 0.3, 150, 1e3, 1e200, 1e308, Infinity].flatMap((size) => [[size], [-size]])
const NAMES = [
  'state',
  'model',
  'lambda',
  'Math',
  'sigmoid',
  'exp',
  'float',
  'h18',
  'a b',
  'a_b',
  '1',
  '"\\\n\u2028温度 😀',
  '*/ # """',
]
const WIDE = Array.from({ length: 4000 }, (_, input) => `x${input}`)
const CASES = [
  ...ACTIVATIONS.map((name) => made(['x'], ['y'], [[name, 0]], [[0, 2, 2]], [...EXTREMES, [NaN]])),
  // Hidden nodes with no inputs, and with only a disabled one.
  made(
    ['x'],
    ['y'],
    [
      ['identity', 0],
      ['sigmoid', 0.2],
      ['gaussian', -1],
    ],
    [
      [3, 2, -2],
      [4, 2, 3],
      [0, 4, 5, { enabled: false }],
    ],
    sequence(1),
  ),
  made(['x'], ['y'], [['tanh', 0.5]], [], sequence(1)),
  made(
    NAMES,
    ['reset', 'bias'],
    [
      ['sigmoid', 0],
      ['tanh', 0],
      ['sin', 1],
      ['relu', 1],
      ['step', 1],
    ],
    [...NAMES.map((_, input) => [input, 14, 0.01 * input]), [13, 14, -0.1], [14, 15, 1, LOOP], [18, 15, 1]],
    sequence(NAMES.length),
  ),
  made(
    WIDE,
    ['y'],
    [['identity', 0]],
    WIDE.map((_, input) => [input, 4001, random.real() - 0.5]),
    sequence(4000).slice(0, 1),
  ),
  ...grown.evolution.population.map(({ genome }) => ({
    representation: grown.plan.representation,
    genome,
    rows: sequence(2),
    names: ['a', 'b', 'y', 'z'],
  })),
]

/** It adds up its inputs. */
const adder = made(
  ['x'],
  ['y'],
  [['identity', 0]],
  [
    [0, 2, 1],
    [2, 2, 1, LOOP],
  ],
)
const RESETTING = {
  javascript: [
    process.execPath,
    ['--input-type=module', '-e'],
    'const seen = [model(1), model(2), ...state]; reset(); console.log(JSON.stringify([...seen, model(5)]))',
  ],
  python: ['python3', ['-c'], 'seen = [model(1), model(2), *state]; reset(); print([*seen, model(5)])'],
}

describe.each(['javascript', 'python'])('a network in %s', (format) => {
  test.skipIf(!RUNNERS[format])(
    "gives Cultivar's own values, step after step, and keeps its names as text",
    async () => {
      const codes = CASES.map(({ representation, genome }) => representation.exports.write(genome, format))
      expect(codes.filter((code) => code.includes('state[1]')).length).toBeGreaterThan(5)
      const answers = await RUNNERS[format](CASES.map(({ rows }, place) => ({ code: codes[place], rows })))
      const wrong = CASES.flatMap(({ representation, genome, rows }, place) => {
        const model = representation.model(genome)
        return rows.flatMap((row, step) =>
          [...model.step(Float64Array.from(row))].flatMap((wanted, output) => {
            const found = answers[place].values[step][output]
            // Python's library may differ in a last digit.
            const slack = format === 'python' ? 1e-11 * Math.max(1, Math.abs(wanted)) : 0
            const isSame = Number.isFinite(wanted)
              ? Math.abs(found - wanted) <= slack
              : Object.is(found, wanted)
            return isSame ? [] : [`case ${place}, step ${step}: ${found}, not ${wanted}`]
          }),
        )
      })
      expect(wrong).toEqual([])
      expect(answers.map(({ names }) => names)).toEqual(CASES.map(({ names }) => names))
    },
  )

  test.skipIf(format === 'python' && lacks('python3'))('remembers until it is reset', async () => {
    const [program, flags, script] = RESETTING[format]
    const { stdout } = await execa(program, [
      ...flags,
      adder.representation.exports.write(adder.genome, format) + script,
    ])
    expect(JSON.parse(stdout)).toEqual([1, 3, 3, 5])
  })
})

describe('a network in JSON', () => {
  test('is read back to the same bytes', () => {
    for (const { representation, genome } of CASES) {
      const again = representation.exports.read(representation.exports.write(genome, 'json'))
      expect(
        Buffer.from(genomeBytes(representation, again)).equals(genomeBytes(representation, genome)),
      ).toBe(true)
    }
  })

  test('is enough to compute by, as the manual says', () => {
    const meanings = {
      ...{
        sigmoid: (sum) => 1 / (1 + Math.exp(-4.9 * sum)),
        tanh: Math.tanh,
        relu: (sum) => Math.max(0, sum),
        sin: Math.sin,
      },
      ...{ identity: (sum) => sum, gaussian: (sum) => Math.exp(-sum * sum), step: (sum) => Number(sum > 0) },
    }
    for (const { representation, genome, rows } of CASES.slice(-10)) {
      const { nodes, order, links } = JSON.parse(representation.exports.write(genome, 'json'))
      const model = representation.model(genome)
      let before = {}
      for (const row of rows) {
        const values = { ...row, 2: 1 }
        for (const id of order) {
          const { activation, bias } = nodes.find((node) => node.id === id)
          const sum = links
            .filter(({ to, enabled }) => to === id && enabled)
            .reduce(
              (total, { from, weight, recurrent }) =>
                total + weight * (recurrent ? (before[from] ?? 0) : values[from]),
              bias,
            )
          values[id] = meanings[activation](sum)
        }
        expect([values[3], values[4]]).toEqual([...model.step(Float64Array.from(row))])
        before = values
      }
    }
  })

  const sound = (...links) =>
    networkJson(
      ['a', 'b'],
      ['y'],
      [
        ['tanh', 0],
        ['relu', 0],
        ['relu', 0],
      ],
      [[4, 5, 1], ...links],
    )
  test.each([
    [[1], {}, 'This is not a network'],
    [sound(), { inputs: ['b', 'a'] }, "line 4: inputs: The project's inputs are b, a."],
    [sound(), { biasNode: false }, 'have no bias node'],
    [{ ...sound(), nodes: sound().nodes.slice(0, 1) }, {}, 'The output "y" has no node.'],
    [{ ...sound(), nodes: [...sound().nodes, sound().nodes[2]] }, {}, 'Two nodes have the id 4.'],
    [sound([5, 4, 1]), {}, 'links[1]: It leads backwards'],
    [sound([5, 4, 1, LOOP]), { recurrent: false }, 'the project is not'],
    [sound([0, 4, 1, LOOP]), {}, 'from an input cannot be recurrent'],
    [sound([4, 5, 2]), {}, 'Two connections lead from 4 to 5.'],
    [sound([9, 3, 1]), {}, 'There is no node 9.'],
    [sound([4, 0, 1]), {}, 'An input takes no connections.'],
    [sound([0, 3, 31]), { weightLimit: 30 }, "links[1].weight: The project's weight limit is 30."],
    [sound([0, 3, 1, { innovation: 7 }]), {}, 'must be 1.'],
    [sound([0, 4, 1, { innovation: 2 }]), {}, 'must be above 3.'],
    [sound([0, 4, 1, { innovation: 100_000 }]), {}, 'Two connections have the innovation number'],
  ])('is refused if the project could not have bred it: %#', (network, settings, message) => {
    const { exports } = planOf(networks(settings)).representation
    expect(() => exports.read(JSON.stringify(network, null, 2))).toThrow(message)
  })

  test('goes from the command line to the start of another run', async () => {
    const runs = bench()
    const first = await runs.run(
      networks({}, { search: { population: 10, addNode: 0.5 }, stop: { generations: 5 } }),
    )
    expect((await cultivar(runs.space, 'export', 1, '--format', 'json', '-o', 'best.json')).exitCode).toBe(0)
    const second = await runs.run(
      networks({}, { start: { file: 'best.json' }, search: { population: 10 }, stop: { generations: 3 } }),
    )
    expect(second.records().find(({ operator }) => operator === 'given').text).toBe(
      first.records()[first.leader - 1].text,
    )
  })
})

test.skipIf(lacks('python3'))('a command scores networks that it is sent as code', async () => {
  const script = 'import sys; exec(open(sys.argv[1]).read()); model(1, 0); print(model(0.5, -1))'
  const { saved, records } = await bench().run(
    networks(
      {},
      {
        evaluator: { kind: 'command', command: ['python3', '-S', '-c', script, '{file}'], format: 'python' },
        objectives: [{ name: 'output', goal: 'maximize' }],
        search: { population: 5, addConnection: 1 },
        stop: { generations: 1 },
      },
    ),
  )
  expect(records().some(({ text }) => text.includes('previous'))).toBe(true)
  for (const { id, fitness } of records()) {
    const model = saved.plan.representation.model(saved.history.individual(id).genome)
    model.step(Float64Array.of(1, 0))
    expect(fitness[0]).toBeCloseTo(model.step(Float64Array.of(0.5, -1))[0], 12)
  }
})
