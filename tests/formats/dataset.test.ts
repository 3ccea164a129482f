import { readFileSync } from 'node:fs'
import path from 'node:path'
import * as fc from 'fast-check'
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { readDataset } from '#formats/tables/dataset.ts'
import { workspace } from '../support/vitest.ts'

const read = (text, choice = {}) =>
  readDataset({ file: workspace().write('t.csv', text), targets: ['y'], ...choice })
const plain = ({ inputs, targets }) =>
  Object.fromEntries([...inputs, ...targets].map(({ name, values }) => [name, [...values]]))

test('numbers come back exactly, whatever the delimiter and the decimal mark', async () => {
  const space = workspace()
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0)
  const style = fc.constantFrom([',', '.'], ['\t', '.'], [';', ','], ['\t', ','])
  let count = 0
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(number, number)), style, async (drawn, [delimiter, mark]) => {
      const rows = [[0.5, 1], ...drawn]
      const text = [['x', 'y'], ...rows].map((row) => row.join(delimiter).replaceAll('.', mark)).join('\r\n')
      const found = readDataset({ file: space.write(`${count++}.csv`, text), targets: ['y'] })
      expect(plain(found)).toEqual({ x: rows.map(([x]) => x), y: rows.map(([, y]) => y) })
    }),
    { numRuns: 50 },
  )
})

test.each([
  ['no header', '1,2\n3,4', { targets: ['column 2'] }, { 'column 1': [1, 3], 'column 2': [2, 4] }],
  [
    'no header over truths',
    'no,yes\nyes,no',
    { targets: ['column 2'] },
    { 'column 1': [0, 1], 'column 2': [1, 0] },
  ],
  ['numbers for names', '2020,y\n3,4', { header: true }, { 2020: [3], y: [4] }],
  [
    'twin and empty names',
    'x,x,,y\n1,2,3.5,4',
    {},
    { 'x (column 1)': [1], 'x (column 2)': [2], 'column 3': [3.5], y: [4] },
  ],
  ['truths', 'x,y\nTRUE,no\nfalse,Yes', {}, { x: [1, 0], y: [0, 1] }],
  ['two classes', 'x,y\n1,well\n2,ill\n3,"ill\0"', {}, { x: [1, 2, 3], 'y is well': [1, 0, 0] }],
  ['a listed text', 'x,y\nNA,1\nEU,2', { inputs: ['x'] }, { 'x is NA': [1, 0], y: [1, 2] }],
  ['numbers as classes', 'x,y\n1,3+\n2,1', { classes: ['y'] }, { x: [1, 2], 'y is 3+': [1, 0] }],
  [
    'a fault in a column that is not used',
    'x,z,y\n1,2,3\n4,oops,\u22126',
    { inputs: ['x'] },
    { x: [1, 4], y: [3, -6] },
  ],
  [
    'a time that counts, and an index of refraction',
    't,index,y\n0,1.3,5\n1,1.5,6',
    {},
    { t: [0, 1], index: [1.3, 1.5], y: [5, 6] },
  ],
])('reads %s', (_name, text, choice, expected) => expect(plain(read(text, choice))).toEqual(expected))

test('several classes make a column each, and only for the rows that are kept', () => {
  const found = read('x,y\n1,c\n2,a\nNA,d\n4,b\n5,\n6,average\n7,average', { emptyCells: 'skip' })
  expect(found.targets.map(({ name, classOf, values }) => `${name}/${classOf}/${values.join('')}`)).toEqual([
    'y is a/y/01000',
    'y is average/y/00011',
    'y is b/y/00100',
    'y is c/y/10000',
  ])
  expect(found.omissions).toEqual([
    { field: ['emptyCells'], message: 'Left out 2 of 7 rows for empty cells: lines 4, 6.' },
  ])
})

test('what is left out of unlisted inputs is reported', () => {
  const found = read(',userId,day,who,none,x,y\n0,17,2024-01-02,Al,,1,2\n1,4,2024-01-03,Bo,,3,4')
  expect(found.inputNames).toEqual(['x'])
  expect(found.omissions[0].message).toContain(
    '"column 1" (it numbers the rows), "userId" (it numbers the rows), "day" (dates), "who" (text), "none" (empty)',
  )
})

const manyTexts = ['x,y', ...Array.from({ length: 101 }, (_, row) => `1,c${row}`)].join('\n')
test.each([
  ['x,z,y\n1,1,2\n\n1,oops,3\n1,oops,3', {}, 't.csv:4: in "z", "oops" is not a number.'],
  ['x,z,y\n1,5%,2\n1,6%,3', {}, 't.csv:2: in "z", "5%" is not a number. Write it with no unit'],
  ['x,y\n"1,200",2', {}, 'could mark decimals or thousands'],
  ['x,y\n1e999,2', {}, 't.csv:2: in "x", 1e999 is too large'],
  ['x,y\n1,2\n3', {}, 't.csv:3: in "y", there is no value'],
  ['x,y\n1,\n,2', { emptyCells: 'skip' }, 'no row has a value in every chosen column'],
  ['x,y\n1,2', { inputs: ['x', 'y'] }, '"y" is to be predicted, so it cannot be an input too'],
  ['x,y\n1,2', { inputs: ['x', 'x'] }, '"x" is listed twice'],
  ['who,y\nAl,2', {}, 'no column left to predict from. Left out of the inputs: "who" (text)'],
  ['x,y1\n1,2', {}, 'no column "y". Did you mean'],
  ['x,YY,Yy\n1,2,3', { targets: ['yy'] }, 'no column "yy". Did you mean "YY"?'],
  ['1,2\n3,4', {}, 'its columns are column 1, column 2'],
  ['x,y,y\n1,2,3', {}, 'Choose "y (column 2)" or "y (column 3)"'],
  ['x,y\n1,cat\n2,dog\n3,Cat', {}, 't.csv:4: in "y", "Cat" is also written "cat"'],
  ['x,y\n1,cat\n2,cat', {}, '"y" is "cat" in every row'],
  ['y is b,y\n1,a\n2,b', {}, 'two columns would be named "y is b"'],
  [manyTexts, {}, 'too many to be classes'],
  ['x,y\n1/2/2024,1', { inputs: ['x'] }, '"x" holds dates'],
  ['who,x,y\nAl,1,2\nTotal,1,2', {}, 't.csv:3: this looks like a row of totals'],
  ['x,y', {}, 'no rows below its header'],
  ['x,y\n1,2', { sheet: 'One' }, 'is not a workbook'],
  [Buffer.from('d0cf11e0a1b1', 'hex'), {}, 'an old xls file'],
])('refusal %#', (text, choice, words) => expect(() => read(text, choice)).toThrow(words))

test('a table is read once, and again when it changes', () => {
  const space = workspace()
  const choice = { file: space.write('t.csv', 'x,y\n1,2'), targets: ['y'] }
  expect(readDataset(choice)).toBe(readDataset({ ...choice }))
  space.write('t.csv', 'x,y\n1,25')
  expect(plain(readDataset(choice)).y).toEqual([25])
})

// Each file was written by the Python package that it is named after.
describe('xlsx', () => {
  const [first, second] = ['xlsxwriter', 'openpyxl'].map((name) =>
    path.join(import.meta.dirname, 'workbooks', `${name}.xlsx`),
  )

  test('the first sheet on show gives its values, not their looks', () => {
    expect(
      plain(readDataset({ file: first, targets: ['kind'], inputs: ['dose', 'share', 'ok', 'twice'] })),
    ).toEqual({
      dose: [1.234, 0.1234567890123456, -5e-7],
      share: [0.25, 0.5, 0.75],
      ok: [1, 0, 1],
      twice: [2.468, 0.2469135780246912, -1e-6],
      'kind is café': [0, 1, 1],
    })
    expect(plain(readDataset({ file: first, sheet: 'Hidden', targets: ['b'] }))).toEqual({ a: [1], b: [2] })
  })

  test.each([
    [first, { targets: ['dose'] }, '[Trials & more]:H5: in "ratio", "#DIV/0!" is not a number'],
    [first, { targets: ['day'] }, '"day" holds dates'],
    [first, { sheet: 'Hiden', targets: ['b'] }, 'Did you mean "Hidden"?'],
    [first, { sheet: 'Empty', targets: ['b'] }, 'The sheet "Empty"'],
    [second, { targets: ['unsaved'] }, ':C2: in "unsaved", this formula has no saved result'],
    [second, { targets: ['slip'] }, ':D3: in "slip", "2024-01-02" is a date'],
    [second, { targets: ['gap'], inputs: ['x'] }, ':E3: in "gap", there is no value'],
  ])('refusal %#', (file, choice, words) => expect(() => readDataset({ file, ...choice })).toThrow(words))

  test('a file or a sheet that is cut short is refused', () => {
    const bytes = readFileSync(second)
    expect(() => read(bytes.subarray(0, 3000))).toThrow('damaged or cut short')
    const [parts, sheet] = [unzipSync(bytes), 'xl/worksheets/sheet1.xml']
    parts[sheet] = strToU8(strFromU8(parts[sheet]).split('<row r="3"')[0])
    expect(() => read(zipSync(parts), { inputs: ['x'] })).toThrow('the cells of "Data" are missing')
  })
})
