// What users' scripts, programs and plug-ins rely on. These lists only ever grow.
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import * as api from '#hosts/api/main.ts'
import { createProgram } from '#hosts/cli/program.ts'
import { resultOf } from '#service/running/runResult.ts'
import { example, readJson, root } from '../support/files.ts'
import { cultivarHere, jsonHere } from '../support/inProcess.ts'
import { bench } from '../support/vitest.ts'

const RUNNING = '--generations --evaluations --workers --redis --redis-ca'
const FLAGS = {
  cultivar: '-V --version --db --json --trust',
  check: '',
  sample: '-n --count --seed',
  import:
    '-o --output --target --inputs --classes --sheet --header --no-header --skip-empty --network --medium --side --force',
  examples: '',
  run: `${RUNNING} --seed --start-file --start-run`,
  resume: `${RUNNING} --from --copies --set`,
  rerun: `${RUNNING} --from --copies --seed --same-seed`,
  runs: '--search --tag --sort --descending --deleted',
  show: '--format',
  lineage: '--descendants --story --common --text --format',
  population: '--generation --only --filter --sort --descending -n --limit',
  label: '--name --note --tag --untag',
  delete: '--for-good',
  restore: '',
  prune: '--yes',
  fork: '--generation --seed --name',
  export: '-o --output --format --generations --map --sheet --generation --side --force',
  experiment: `${RUNNING} --vary --seeds --seed --name --resume`,
  experiments: '',
  compare: '--group --experiment --on --objective --budget --target --reference --report --force --full',
  serve: '--port',
  worker: '--redis --redis-ca --workers --name',
}

const CHOICES = {
  import: 'triangles ellipses pixels',
  runs: 'run name status best generations evaluations seconds bytes started deleted',
  show: 'dot graphml',
  lineage: 'dot graphml',
  population: 'fame failures starred',
  export: 'generation lineage',
  compare: 'fitness hypervolume evaluations',
}

/** Each declaration of a `.d.ts` file, and the names inside it. */
const DECLARED = {
  api: {
    InputError: '',
    loadProject: '',
    createProject: '',
    openRun: '',
    Runnable: 'run search',
    Project: 'name objectives warnings sample',
    RunOptions: 'workers redis redisCa signal onProgress',
    ResumeOptions: 'generations evaluations trust',
    StartOptions: 'seed database',
    Search: 'run ask tell close',
    Candidate: 'text values call seed',
    Score: '',
    Progress: 'run generations evaluations bestFitness waiting',
    Result:
      'run status reason generations evaluations failures seconds digest seed individuals cacheHits search best id fitness text measures formula nearestMiss front frontIds frontFormulas map generation axes cells coverage quality baseline elites error',
    Formula: 'lines notes',
  },
  plugin: {
    Plugin: '',
    Cultivar:
      'z defineParameterType defineMutation defineCrossover defineLibraryOperator defineGraphMutation defineSelector defineTask on',
    Random: '',
    Kind: 'name summary settings',
    Member: 'id generation operator parents fitness measures violation failure',
    Breeding: 'population random',
    ParameterType: 'domain',
    ListedValues: 'values isOrdered',
    DrawnTexts: 'draw nudge check',
    Cell: 'gene values min max step snap',
    Mutation: 'prepare settings cells',
    Crossover: 'prepare settings cells parents apply',
    LibraryNode: 'macro values',
    DraftNode: 'set mutate remove insertAfter',
    LibraryDraft: 'nodes random',
    LibraryOperator: 'name summary weight',
    GraphDraft: 'length stride firstOutputGene get set alleles isExpressed',
    GraphMutation: 'apply',
    Selector: 'select',
    TaskKind: 'create inputs outputs steps episodes measures begin',
    Episode: 'observe advance measures',
    Run: 'number seed folder generation evaluations population best textOf log',
    Hooks: 'start parents crossover mutation fitness generation stop',
  },
  script: {
    ScriptRandom: 'real between normal chance pick shuffle',
    Candidate: 'text seed random',
    GeneValue: '',
    GenesCandidate: 'values',
    FunctionCandidate: 'inputs outputs call reset',
    DrawnResult: 'picture',
    ScriptResult: '',
    Script: 'candidate',
    BatchScript: 'candidates',
  },
}

/** The promised names that are not among those found, each with its owner. */
function lost(promised, found) {
  return Object.entries(promised).flatMap(([owner, names]) =>
    found[owner]
      ? names.split(' ').flatMap((name) => (name && !found[owner].includes(name) ? `${owner} ${name}` : []))
      : owner,
  )
}

test('no command, flag or choice is gone', () => {
  const program = createProgram()
  const each = (namesOf) =>
    Object.fromEntries(
      [program, ...program.commands].map((command) => [command.name(), command.options.flatMap(namesOf)]),
    )
  expect(
    lost(
      FLAGS,
      each(({ short, long }) => [short, long]),
    ),
  ).toEqual([])
  expect(
    lost(
      CHOICES,
      each(({ argChoices = [] }) => argChoices),
    ),
  ).toEqual([])
})

test("none of the package's exports and types is gone", () => {
  const { exports, bin } = readJson(path.join(root, 'package.json'))
  expect(
    lost(
      {
        exports: '. ./plugin ./script',
        bin: 'cultivar',
        api: 'InputError loadProject createProject openRun',
      },
      { exports: Object.keys(exports), bin: Object.keys(bin), api: Object.keys(api) },
    ),
  ).toEqual([])
  for (const [name, promised] of Object.entries(DECLARED)) {
    const text = readFileSync(path.join(root, exports[name === 'api' ? '.' : `./${name}`].types), 'utf8')
    const found = text
      .split(/^export \w+ /m)
      .slice(1)
      .map((part) => [/\w+/.exec(part)[0], part.match(/(?<=^ +(?:readonly )?)\w+(?=\??[:(<])/gm) ?? []])
    expect(lost(promised, Object.fromEntries(found)), name).toEqual([])
  }
})

test('no field of the JSON is gone', async () => {
  const { space, run } = bench()
  const json = (...words) => jsonHere(space, ...words)
  const table = space.write('line.csv', 'x,y\n1,3\n2,5\n3,8\n4,9\n')
  const described = {
    format: 1,
    name: 'Line',
    representation: { kind: 'cgp', columns: 5 },
    evaluator: { kind: 'table', file: 'line.csv', targets: ['y'] },
    objectives: ['mse', 'size'].map((name) => ({ name, goal: 'minimize' })),
    search: { mu: 4, lambda: 4 },
    stop: { generations: 3 },
  }
  await run(described)
  const missed = await run({ ...described, rules: ['mse < 0'] })
  const mapped = await run({
    ...described,
    objectives: described.objectives.slice(0, 1),
    search: { algorithm: 'map-elites', axes: [{ name: 'size' }], initial: 4, lambda: 4 },
  })
  const file = space.project(described)
  const result = await json('rerun', 1, '--same-seed', '--generations', 2)
  expect(result).toMatchObject({ run: 4, generations: 2 })
  const { map } = resultOf(mapped.saved)
  const experiment = await json('experiment', file, '--seeds', 1)
  const comparison = await json('compare', '--group', 'a=1', '--group', 'b=4')
  const population = await json('population', 1)
  const RELATIVE = 'id generation operator parents fitness'
  const outputs = [
    [
      result,
      'run status reason generations evaluations failures seconds digest best front frontIds frontFormulas seed individuals cacheHits search',
    ],
    [result.best, 'id fitness text measures formula'],
    [result.best.formula, 'lines notes'],
    [result.best.formula.lines, 'text latex'],
    [resultOf(missed.saved).nearestMiss, 'id text brokenRules'],
    [map, 'generation axes cells coverage quality baseline elites'],
    [map.axes, 'name range bins'],
    [map.elites, 'id cell values fitness'],
    [
      await json('runs'),
      'run name status reason generations evaluations failures seconds seed createdAt objectives bestFitness isByEye tags note bytes isPruned deletedAt experiment',
    ],
    [await json('show', 1), `${RELATIVE} text size age measures brokenRules failure errorOutput formula`],
    [await json('lineage', 1, 12, '--text'), `${RELATIVE} isSound text`],
    [population, 'rows total'],
    [
      population.rows,
      `${RELATIVE} isSound size measures violation failure isStarred note preview errorOutput`,
    ],
    [
      await json('check', space.write('bad.cultivar.json', { ...described, sed: 1 })),
      'file line column place path severity message fixes',
    ],
    [await json('examples'), 'name file description'],
    [await json('import', table, '--target', 'y'), 'file notes'],
    [await json('export', 1, '--format', 'c'), 'id format text'],
    [await json('export', 1, '-o', space.path('best.c')), 'file notes id format'],
    [await json('export', 1, '-o', space.path('1.cultivar-run')), 'file notes'],
    [await json('import', space.path('1.cultivar-run')), 'run notes'],
    [await json('label', 1, '--tag', 'a'), 'run name tags note'],
    [await json('fork', 1), 'run generation forkSeed'],
    [await json('prune', 1), 'run isDone kept dropped bytes'],
    [await json('delete', 2), 'runs'],
    [await json('restore', 2), 'runs'],
    [experiment, 'experiment name status total ended failed error warning factors groups comparison'],
    [experiment.groups, 'name runs statuses ended'],
    [await json('experiments'), 'experiment name createdAt status error factors total ended failed waiting'],
    [
      comparison,
      'verdict warnings groups pairs differences on budget target reference measure progress objectives isPareto',
    ],
    [comparison.groups, 'name median interval box attainment best runs'],
    [comparison.groups[0].runs, 'run seed status evaluations result reachedAt'],
    [comparison.pairs, 'a b u p isExact pAdjusted a12 a12Interval isTooFew better'],
    [comparison.differences, 'setting values'],
  ]
  for (const [output, names] of outputs)
    expect(Object.keys([output].flat()[0])).toEqual(expect.arrayContaining(names.split(' ')))
  expect(await json('sample', file, '-n', 2)).toEqual([expect.any(String), expect.any(String)])

  // Advice must act on the database that was named, and no file is replaced unasked.
  expect((await cultivarHere(space, 'delete', 2)).stdout).toContain(`restore 2 --db '${space.database}'`)
  const report = ['compare', '--group', 'a=1', '--report', space.write('report.html', 'Mine')]
  expect([(await cultivarHere(space, ...report)).exitCode, space.lines('report.html')]).toEqual([2, ['Mine']])
  expect((await cultivarHere(space, ...report, '--force')).exitCode).toBe(0)
})

test('the package refuses arguments that it would otherwise ignore or misread', async () => {
  const { space } = bench()
  expect(() => api.loadProject(example('onemax')).sample(1.5)).toThrow(/^count: /)
  await expect(api.openRun('1', space.database).run()).rejects.toThrow(/^run: /)
  await expect(api.openRun(1, space.database).run({ seed: 2 })).rejects.toThrow('keeps its seed')
})
