// Without its limit, each of these would exhaust the memory or the stack, or never end.
import { readFileSync, truncateSync } from 'node:fs'
import path from 'node:path'
import { strToU8, unzipSync, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { readDataset } from '#formats/tables/dataset.ts'
import { readImage } from '#formats/images/imageFile.ts'
import { pngOf } from '#formats/images/png.ts'
import { parseXml } from '#formats/ugp3/xml.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { drawSamples } from '#service/projects/samples.ts'
import { LIMITS } from '#shared/limits.ts'
import { InputError } from '#shared/problems.ts'
import { parseFormulaTemplate } from '#shared/template/parse.ts'
import { project } from '../support/projects.ts'
import { workspace } from '../support/vitest.ts'

function expectRefusal(work, words) {
  let refusal
  try {
    work()
  } catch (error) {
    refusal = error
  }
  // The command line exits with 2 for these alone.
  expect(refusal).toBeInstanceOf(InputError)
  expect(refusal.message).toContain(words)
}

const scored = (representation, rest) =>
  project(representation, { objectives: [{ name: 'size', goal: 'minimize' }], ...rest })
const load = (described) =>
  new LoadedProject('p.json', typeof described === 'string' ? described : JSON.stringify(described))
const REAL = { name: 'x', type: 'real', min: 0, max: 1 }
const genes = (list, rest) => scored({ kind: 'genes', genes: list }, rest)
const pool = (text, parameter, size) =>
  scored({
    kind: 'library',
    macros: { m: { text, parameters: { n: parameter } } },
    sections: { main: { kind: 'pool', size: [size, size], items: [{ macro: 'm' }] } },
  })
const formula = (text) => genes([REAL], { objectives: [{ name: 'f', goal: 'minimize', formula: text }] })
const doubling = Array.from({ length: 60 }, (_, level) => [
  `s${level}`,
  { kind: 'sequence', items: level === 59 ? [] : Array(2).fill({ section: `s${level + 1}` }) },
])

test.each([
  ['bits of a long gene', genes([{ ...REAL, count: 1e6, bits: 52 }]), 'at most 2,000,000 values or bits'],
  [
    'many long genes',
    genes(Array.from({ length: 2000 }, (_, at) => ({ ...REAL, name: `x${at}`, count: 1e6 }))),
    'genes[2]: A genome holds at most',
  ],
  [
    'long choices',
    genes([{ name: 'x', type: 'choice', values: ['a'.repeat(999), 'b'], count: 1e5 }]),
    'may print as at most',
  ],
  ['a population', genes([REAL], { search: { population: 1e9 } }), 'Must be at most 1000000'],
  [
    'islands of large populations',
    genes([REAL], { search: { population: 1e6, islands: { count: 200 } } }),
    'makes 200,000,000 individuals',
  ],
  [
    'a population of long genomes',
    genes([{ ...REAL, count: 1e4 }], { search: { population: 1e6 } }),
    'more than the 1024 MB that a population may',
  ],
  [
    'trials of a large population',
    genes([REAL], { search: { population: 1e4 }, noise: { trials: 1e5 } }),
    '1,000,000,000 trials in a generation',
  ],
  [
    'a grid',
    scored({ kind: 'cgp', inputs: 1, outputs: 1, rows: 2e4, columns: 2e4, nodes: ['add'] }),
    'at most 20,000',
  ],
  ['wide holes', pool('{n:99999}', { type: 'integer', min: 0, max: 9 }, 9000), 'may print as at most'],
  [
    'nodes with long strings of bits',
    pool('{n}', { type: 'bits', length: 1e6 }, 9000),
    'at most 20,000,000 values',
  ],
  [
    'sections that double',
    scored({ kind: 'library', root: 's0', maxDepth: 99, sections: Object.fromEntries(doubling) }),
    'frames and nodes, too many',
  ],
  ['countless mistakes', genes([REAL], { rules: Array(1000).fill(1) }), 'There are 800 more mistakes'],
  ['a long formula', formula(`sum([${'1,'.repeat(1e5)}1])`), 'at most 100,000 characters'],
  ['a deep formula', formula('('.repeat(9999)), 'too deeply nested'],
  ['deep JSON', `${'['.repeat(200)}${']'.repeat(200)}`, 'more than 100 levels'],
  ['very deep JSON', '['.repeat(1e5), 'more than 100 levels'],
  ['wide JSON', `[${'0,'.repeat(LIMITS.jsonValues + 1)}0]`, 'more than 10,000,000 values'],
])('a project is refused for %s', (_name, described, words) =>
  expectRefusal(() => load(described).requireRunnable(), words),
)

test('samples that would not fit are refused', () =>
  expectRefusal(
    () => drawSamples(load(pool('{n:9999}', { type: 'integer', min: 0, max: 9 }, 9)).requirePlan(), 1e6, 0),
    'Ask for fewer',
  ))

const readTable = (file) => readDataset({ file, targets: ['y'] })

test.each([
  [LoadedProject.read, LIMITS.projectBytes, '64 MB'],
  [readTable, LIMITS.dataBytes, '256 MB'],
  [parseXml, LIMITS.xmlBytes, '16 MB'],
])('file %# is refused by its size', (read, most, words) => {
  const file = workspace().write('large', '')
  truncateSync(file, most + 1)
  expectRefusal(() => read(file), `larger than ${words}`)
})

test.skipIf(process.platform === 'win32')('a device is not read', () =>
  expectRefusal(() => readTable('/dev/null'), 'a pipe or a device'),
)

const parts = unzipSync(readFileSync(path.join(import.meta.dirname, 'workbooks', 'openpyxl.xlsx')))
const SHEET = 'xl/worksheets/sheet1.xml'
const withSheet = (xml, level = 6) => Buffer.from(zipSync({ ...parts, [SHEET]: strToU8(xml) }, { level }))

function claiming(size, level) {
  const archive = withSheet(' '.repeat(1e5), level)
  // The size unpacked lies this far before the name in the archive's directory.
  archive.writeUInt32LE(size, archive.lastIndexOf(SHEET) - 22)
  return archive
}

test.each([
  ['rows', () => `x,y\n${'1,2\n'.repeat(LIMITS.tableRows)}`, 'more than 2,000,000 rows'],
  ['columns', () => `${'x,'.repeat(20_000)}y\n1,2`, 'more than 16,384 columns'],
  [
    'cells that short rows leave out',
    () => `${'x,'.repeat(9999)}y\n${'1,2\n'.repeat(3000)}`,
    'more than 20,000,000 cells',
  ],
  [
    'cells far to the right',
    () => withSheet('<row><c r="XFD1"><v>1</v></c></row>'.repeat(1e4)),
    'more than 20,000,000 cells',
  ],
  ['a deep sheet', () => withSheet('<a>'.repeat(1e4)), 'nested more than 100 deep'],
  ['a sheet that unpacks to gigabytes', () => claiming(4e9, 0), 'unpacks to more than 400 MB'],
  ['a sheet that unpacks to more than it says', () => claiming(1000), 'damaged'],
  ['a long word of digits', () => `x,y\n1,2\n${'1'.repeat(5e5)}x,3`, 'is not a number'],
])('a table is refused for %s', (_name, make, words) =>
  expectRefusal(() => readTable(workspace().write('t', make())), words),
)

test('an image is refused for the size that it claims', () => {
  const png = Buffer.from(pngOf({ width: 1, height: 1, pixels: new Uint8Array(3) }))
  for (const at of [16, 20]) png.writeUInt32BE(1e5, at)
  expectRefusal(() => readImage(workspace().write('i.png', png), 9), 'more than 64 million pixels')
})

test('backslashes after a quote that is never closed do not hold up a template', () =>
  expect(parseFormulaTemplate(`{"${'\\'.repeat(200)}a}`)).toHaveLength(1))
