import { chmodSync, existsSync, readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { importProject } from '#service/projects/importing.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { cultivar } from '../support/cli.ts'
import { readJson } from '../support/files.ts'
import {
  copySampleProject,
  digitConstraints,
  lacksSampleProjects,
  population,
  writeUgp3Project,
} from '../support/ugp3Projects.ts'
import { bench, workspace } from '../support/vitest.ts'

function imported(space, source) {
  const { file, notes } = importProject(source, space.path('made.cultivar.json'), true)
  LoadedProject.read(file).requirePlan()
  return { file, project: readJson(file), report: notes.join('\n') }
}

function ofPopulation(...parts) {
  const space = workspace()
  return imported(space, writeUgp3Project(space, { files: { 'p.xml': population(...parts) } }))
}

describe.skipIf(lacksSampleProjects)("MicroGP's own projects", () => {
  test.each([
    [
      'OneMax',
      { stop: { target: 50, seconds: 600 }, evaluator: { batch: 10 } },
      ['no file "./onemax.fitness-script.pl"', 'logging', 'recoveryOutput'],
    ],
    [
      'OneMaxAssembly',
      { ranking: 'lexicographic', stop: { target: [32, 9999], stagnation: 50 } },
      ['"./fitness.sh"'],
    ],
    [
      'MO-ZDT',
      { ranking: 'pareto', search: { mu: 40, lambda: 20, selection: { sizes: [1, 4] } } },
      ['watches its size'],
    ],
    [
      'OneMax_Group',
      { seed: 42, stop: { seconds: 72_000 } },
      ['no groups', 'groupMu', 'groupBalancedCrossover'],
    ],
    [
      'old-dialect',
      { seed: 5987579, search: { selection: { hole: 1 } } },
      ['Did you mean "maximumSteadyStateGenerations"', 'randomWalkMutation', 'has no %s', 'spares 10 fronts'],
    ],
  ])('%s imports, as does each of its files', (name, expected, remarks) => {
    const space = workspace()
    const folder = copySampleProject(space, name)
    const { project, report } = imported(space, folder)
    expect(project).toMatchObject(expected)
    for (const remark of remarks) expect(report).toContain(remark)
    expect(report.split('\n').length).toBeLessThan(16)
    for (const file of readdirSync(folder))
      expect(imported(space, `${folder}/${file}`).project.representation.kind).toBe('library')
  })

  const ones = (text) => [text.replaceAll(/[^1]/g, '').length]
  const perl = (files) =>
    `open OUT, '>fitness.out'; for (${files}) { open IN, $_ or die; print OUT scalar(<IN> =~ tr/1//), " ones\\n" }`
  test.each([
    ['OneMax', 'onemax.fitness-script.pl', perl('@ARGV'), ones],
    ['OneMax_Group', 'onemax.fitness-script.pl', perl('split " ", `cat $ARGV[0]`'), ones],
    [
      'MO-ZDT',
      'zdt2',
      `#!/bin/sh\ncp "$3" scratch; read a b rest < scratch; echo $a $b > fitness.output`,
      (text) => text.split(' ', 2).map(Number),
    ],
    [
      'old-dialect',
      'knapsack',
      '#!/bin/sh\nn=$(tr -cd 1 < individual.input | wc -c); echo $n $((4 - n)) > fitness.output',
      (text) => [...ones(text), 4 - ones(text)[0]],
    ],
  ])(
    '%s runs alike with one worker and two, and its folder stays clean',
    async (name, script, source, fitnessOf) => {
      const { run, space } = bench()
      const folder = copySampleProject(space, name)
      chmodSync(space.write(`${name}/${script}`, source), 0o755)
      const before = readdirSync(folder)
      const { file } = imported(space, folder)
      const budget = { generations: 3 }
      const [one, two] = [await run(file, { workers: 1, budget }), await run(file, { workers: 2, budget })]
      expect([one.generations, one.failures, one.digest]).toEqual([3, 0, two.digest])
      for (const { text, fitness } of two.records()) expect(fitness).toEqual(fitnessOf(text))
      expect(readdirSync(folder)).toEqual(before)
    },
  )
})

test('the command prints its report, and the project runs from another folder', async () => {
  const { run, space } = bench()
  writeUgp3Project(space, {
    main: '<option name="randomSeeed" value="1"/><option name="recoveryInput" value="status.xml"/>',
  })
  const { stdout } = await cultivar(space, 'import', 'digits', '-o', 'made.cultivar.json')
  expect(stdout).toMatch(/ugp3.settings.xml:1: Left out "randomSeeed".*Did you mean "randomSeed"/)
  expect(stdout).toContain('a saved state of ugp3 cannot be read')
  expect(await run(space.path('made.cultivar.json'))).toMatchObject({ reason: 'generations', failures: 0 })
})

test.each([
  [
    '<cloneScalingFactor value="0.5"/><fitnessSharing distance="editing" radius="3"/>',
    { search: { removeClones: false, cloneScaling: 0.5, sharing: { distance: 'editing', radius: 3 } } },
    'smart',
  ],
  [
    '<invalidateFitnessAfterGeneration value="1"/><maximumAge value="5"/>',
    { noise: { rescore: true } },
    'Left out maximumAge',
  ],
  [
    '<selection type="ranking" pressure="1.5" pressureMin="1"/>',
    { search: { selection: { kind: 'rank', pressure: 1.5 } } },
    'does not adapt',
  ],
  [
    '<selection type="twoStepTournamentWithFitnessHole" metaTau="0.5" fitnessHole="0.2"/>',
    { search: { selection: { size: 4, hole: 0.2 } } },
    'ordinary tournament',
  ],
  [
    '<eliteSize value="50"/><sigma value="0,9"/>',
    { search: { elites: 8 } },
    /eliteSize is 8[^]*"0,9" is read as 0/,
  ],
  ['<maximumTime hours="1" minutes="2" days="3"/>', { stop: { seconds: 3720 } }, 'the attribute "days"'],
  [
    '<diffevodw value="0.7"/><operators default="all" selector="random"/>',
    { search: { adapt: false, differential: { weight: 0.7 }, operators: { 'scan-real': 1, randomize: 1 } } },
    "keeps sigma and the tournament's size as they start",
  ],
  [
    '<evaluatorOutputPathName value="/tmp/fit"/>',
    { evaluator: { fitnessFile: 'fit' } },
    '/tmp/fit is now fit',
  ],
  [
    '<evaluatorPathName value="score.lua"/>',
    { evaluator: { command: ['score.lua'] } },
    'Before it can run: Cultivar does not load Lua',
  ],
])('%s', (more, expected, remark) => {
  const { project, report } = ofPopulation(more)
  expect(project).toMatchObject(expected)
  expect(report).toMatch(remark)
})

test('the smart set is left to the defaults unless it is changed', () => {
  expect(ofPopulation('<operators default="smart"/>').project.search).not.toHaveProperty('operators')
  const { project, report } = ofPopulation(
    '<operators><operator ref="swapMutation" enabled="false"/><operator ref="removalMutaton"/><operator ref="localSearch"/></operators>',
  )
  expect([project.search.operators.swap, project.search.operators['insert-node']]).toEqual([undefined, 1])
  expect(report).toMatch(/did you mean removalMutation[^]*does not have: localSearch/)
})

test('populations that agree become islands, and the others are reported', async () => {
  const { run, space } = bench()
  const folder = writeUgp3Project(space, {
    main: '<option name="migration" value="classical; 2; 3"/>',
    entries: ['p', 'q', 'r']
      .map((name) => `<population name="${name}" value="${name}.xml" seedingFile="seeds"/>`)
      .join(''),
    files: {
      seeds: 'start.txt',
      'start.txt': '1 2 3 4 5 6 ',
      'q.xml': population('<nu value="5"/>'),
      'r.xml': population('', 'enhanced', 'other.xml'),
      'other.xml': digitConstraints(5),
    },
  })
  const { file, project, report } = imported(space, folder)
  expect(project.search.islands).toEqual({ count: 2, every: 3, migrants: 2, topology: 'all' })
  expect(project.stop.evaluations).toBe(1000)
  expect(report).toMatch(/"q" now has the search[^]*Left out the population "r"/)
  expect(report).toContain('dealt out among all the islands')
  expect((await run(file)).records().filter(({ generation }) => generation === 0)).toHaveLength(16)
})

test('a run starts from the programs of a seeding file', async () => {
  const { run, space } = bench()
  const folder = writeUgp3Project(space, {
    entries: '<population name="P" value="p.xml" seedingFile="seeds"/>',
    files: { seeds: 'my best.txt\r\ngone.txt\r\n', 'my best.txt': '9 9 9 9 9 9 ' },
  })
  const { file, report } = imported(space, folder)
  expect(report).toContain('"gone.txt", which is not there')
  expect((await run(file, { budget: { generations: 0 } })).bestFitness).toEqual([54])
})

test.each([
  [{ 'p.xml': population('<nu value="many"/>') }, 'p.xml:2: "value" of <nu> should be a whole number'],
  [{ 'p.xml': population('', 'enhanced', 'gone.xml') }, 'p.xml:3: There is no file "gone.xml"'],
  [{ 'p.xml': population('', 'tribe') }, 'The type "tribe"'],
  [{ 'p.xml': digitConstraints() }, 'starts with <parameters>'],
  [{ 'ugp3.settings.xml': '<html/>' }, 'not <html>'],
  [{ 'ugp3.settings.xml': '<settings/>' }, 'name no population'],
])('a mistake is placed, and nothing is written: %#', (files, message) => {
  const space = workspace()
  expect(() => imported(space, writeUgp3Project(space, { files }))).toThrow(message)
  expect(existsSync(space.path('made.cultivar.json'))).toBe(false)
})
