import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { importProject } from '#service/projects/importing.ts'
import { compileFormula } from '#shared/formula/compile.ts'
import { Distances } from '#shared/formula/distances.ts'
import { scopeOf } from '#shared/formula/scope.ts'
import { cultivar, cultivarJson } from '../support/cli.ts'
import { evolve } from '../support/engine.ts'
import { readJson, root } from '../support/files.ts'
import { workspace } from '../support/vitest.ts'

const tsplib = path.join(root, '..', 'shared', 'data', 'tsplib')

function imported(text, name = 'places.csv') {
  const space = workspace()
  const { constants, representation } = readJson(
    importProject(space.write(name, text), space.path('out.json'), false).file,
  )
  return { ...constants.distances, places: representation.genes[0].values }
}

describe.skipIf(!existsSync(tsplib))('TSPLIB instances', () => {
  // Reaching the published optimum exactly, and never less, shows that the rounding is the format's own.
  test.each(Object.entries({ berlin52: 7542, att48: 10628, ulysses22: 7013, gr17: 2085, bays29: 2020 }))(
    '%s reaches %d',
    (name, optimum) => {
      const { file } = importProject(path.join(tsplib, `${name}.tsp`), workspace().path('out.json'), false)
      expect(evolve({ ...readJson(file), stop: { evaluations: 150_000 } }).best.fitness).toEqual([optimum])
    },
  )
})

test('each metric rounds in its own way', () => {
  const between = (metric, to, from = [0, 0]) => Distances.ofPoints([from, to], metric).between(0, 1)
  expect(['EUC_2D', 'CEIL_2D', 'ATT'].map((metric) => between(metric, [10, 2]))).toEqual([10, 11, 4])
  expect(between('GEO', [0, 0.3])).toBe(56)
  expect(between('great-circle', [90, 0])).toBeCloseTo(10007.56, 1)
})

test('tour closes the loop, path does not, and both refuse a place that is not there', () => {
  const scope = scopeOf(
    new Map([
      [
        'd',
        {
          type: 'distances',
          read: () =>
            Distances.ofPoints(
              [
                [0, 0],
                [3, 0],
                [3, 4],
              ],
              'euclidean',
            ),
        },
      ],
    ]),
  )
  const value = (source) => compileFormula(source, scope).evaluate()
  expect([value('tour([0, 1, 2], d)'), value('path([0, 1, 2], d)')]).toEqual([12, 7])
  expect(() => value('tour([1, 2, 3], d)')).toThrow('no place 3')
  expect(() => value('d + 1')).toThrow('only be given to tour or path')
})

const explicit = (format, numbers) =>
  `NAME: t\nTYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${format}\nEDGE_WEIGHT_SECTION\n${numbers}\nEOF\n`

test.each([
  ['FULL_MATRIX', '0 1 2 3 1 0 4 5\n2 4 0 6 3 5 6 0'],
  ['UPPER_ROW', '1 2 3 4 5 6'],
  ['LOWER_COL', '1 2 3 4 5 6'],
  ['LOWER_ROW', '1 2 4 3 5 6'],
  ['UPPER_COL', '1 2 4 3 5 6'],
  ['UPPER_DIAG_ROW', '0 1 2 3 0 4 5 0 6 0'],
  ['LOWER_DIAG_COL', '0 1 2 3 0 4 5 0 6 0'],
  ['LOWER_DIAG_ROW', '0 1 0 2 4 0 3 5 6 0'],
  ['UPPER_DIAG_COL', '0 1 0 2 4 0 3 5 6 0'],
])('reads a matrix in %s', (format, numbers) => {
  expect(imported(explicit(format, numbers)).matrix.join(' ')).toBe('0,1,2,3 1,0,4,5 2,4,0,6 3,5,6,0')
})

test.each([
  'name,x,y\nÅs,1.5,2\nBø,3,-4\n',
  '\ufeffMy trip;;\r\n\r\nName;Y (km);X (km)\r\nÅs;2;1,5\r\n;;\r\n Bø ;−4;3\r\n',
  'sep=|\nid|town|east|north\n1|Ås|1.5|2\n2|Bø|3|-4',
  'Ås\t1,5\t2\nBø\t3\t-4',
  '# Two towns\nÅs   1.5   2\nBø     3  -4\n',
  'name,x,y\n"Ås","1,5",2\n"Bø",3,-4\n',
])('reads the table %j', (text) => {
  expect(imported(text)).toEqual({
    metric: 'euclidean',
    points: [
      [1.5, 2],
      [3, -4],
    ],
    places: ['Ås', 'Bø'],
  })
})

test('latitude and longitude are on the globe, and unnamed places are numbered', () => {
  expect(imported('Lon,Lat\n10,60\n5,61')).toEqual({
    metric: 'great-circle',
    points: [
      [60, 10],
      [61, 5],
    ],
    places: [1, 2],
  })
})

test.each([
  [explicit('UPPER_ROW', '1 2 3'), ':6: UPPER_ROW for 4 places takes 6 distances, but there are 3'],
  [explicit('UPPER_ROW', '1 2 3,5'), ':7: "3,5" is not a number'],
  [
    'DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 1',
    'DIMENSION is 3, but there are 2',
  ],
  ['TYPE: CVRP\nDIMENSION: 3', ':1: TYPE is CVRP'],
  ['DIMENSION: 3\nEDGE_WEIGHT_TYPE: XRAY1', 'reads EUC_2D'],
  ['x,y\n1,2\n3,\n', ':3: the cell is empty'],
  ['x,y\n1,2\n3,4,5\n', ':3: this row has 3 cells'],
  ['x\ty\n1,234\t2\n3\t4', 'could mark decimals or thousands'],
  ['x;y\n1.234;2,5\n3;4', 'could mark decimals or thousands'],
  ['a,b,c\n5,2,3\n4,5,6', 'cannot tell which columns'],
  ['town,x,y\na,1,2\nb,3,4\nTotal,4,6', ':4: this looks like a row of totals'],
  ['', 'is empty'],
])('refuses %j', (text, words) => expect(() => imported(text)).toThrow(words))

test('the command imports a table that then runs, and does not overwrite by accident', async () => {
  const space = workspace()
  space.write('square.csv', 'town,x,y\na,0,0\nb,1,1\nc,0,1\nd,1,0\ne,0.5,0\n')
  const { file } = await cultivarJson(space, 'import', 'square.csv', '-o', 'square.cultivar.json')
  expect((await cultivarJson(space, 'run', file, '--generations', 5)).best.fitness).toEqual([4])
  space.write('mine.json', 'precious')
  expect((await cultivar(space, 'import', 'square.csv', '-o', 'mine.json')).exitCode).toBe(2)
  expect(readFileSync(space.path('mine.json'), 'utf8')).toBe('precious')
  expect((await cultivar(space, 'import', 'square.csv', '-o', 'mine.json', '--force')).exitCode).toBe(0)
})
