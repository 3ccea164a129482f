// Files as people, Windows and spreadsheets save them.
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { crc32 } from 'node:zlib'
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { encode } from 'jpeg-js'
import Papa from 'papaparse'
import { describe, expect, test } from 'vitest'
import { readDataset } from '#formats/tables/dataset.ts'
import { findFile } from '#formats/findFile.ts'
import { readImage } from '#formats/images/imageFile.ts'
import { readIndividuals } from '#formats/individuals.ts'
import { pngOf } from '#formats/images/png.ts'
import { RECORD_FORMATS } from '#formats/records.ts'
import { parseXml } from '#formats/ugp3/xml.ts'
import { importProject } from '#service/projects/importing.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { csvLine } from '#shared/csv.ts'
import { cultivar } from '../support/cli.ts'
import { readJson } from '../support/files.ts'
import { project } from '../support/projects.ts'
import { SAVED_FORMS } from '../support/savedForms.ts'
import { workspace } from '../support/vitest.ts'

const bytes = (text) => Buffer.from(text, 'latin1')
const read = (content, choice = {}) =>
  readDataset({ file: workspace().write('t.csv', content), targets: ['y'], ...choice })
const plain = ({ inputs, targets }) => [...inputs, ...targets].map(({ name, values }) => [name, ...values])
const learning = (evaluator) =>
  project(
    { kind: 'cgp', rows: 1, columns: 5, nodes: ['add'] },
    { evaluator: { kind: 'table', ...evaluator }, objectives: [{ name: 'mse', goal: 'minimize' }] },
  )
const WORDS = project({
  kind: 'library',
  macros: { word: { text: 'é {n}\n', parameters: { n: { type: 'integer', min: 0, max: 9 } } } },
  sections: { main: { kind: 'pool', size: [1, 5], items: [{ macro: 'word' }] } },
})
const GENES = project({
  kind: 'genes',
  genes: [
    { name: 'größe', type: 'real', min: 0, max: 9 },
    { name: 'k', type: 'choice', values: ['thé', 'café'] },
  ],
})

function started(space, described, name, content) {
  const { representation } = LoadedProject.read(space.project(described)).requirePlan()
  return readIndividuals(space.write(name, content), representation).map(representation.print)
}

function imported(space, name, content, choice) {
  const { file, notes } = importProject(
    space.write(name, content),
    space.path('o.cultivar.json'),
    true,
    choice,
  )
  return { notes, ...readJson(file) }
}

describe.each(Object.entries({ ...SAVED_FORMS, 'windows-1252': bytes }))('saved as %s', (_name, save) => {
  test('a table, places, TSPLIB and starting individuals are the same', () => {
    const space = workspace()
    expect(plain(read(save('Résultats\n\ncoût;y\n1,5;-2\n\n3;4,25\n'), { inputs: ['coût'] }))).toEqual([
      ['coût', 1.5, 3],
      ['y', -2, 4.25],
    ])
    const places = imported(space, 'p.csv', save('name,x,y\nZürich,1,2\nSão Paulo,3,4.5\n'))
    expect(places.representation.genes[0].values).toEqual(['Zürich', 'São Paulo'])
    const tsplib =
      'NAME: Grötschel\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n1 1 2\n2 3 4.5\n'
    const tour = imported(space, 'p.tsp', save(tsplib))
    expect(tour.name.normalize()).toBe('Grötschel')
    for (const { constants } of [places, tour])
      expect(constants.distances.points.flat()).toEqual([1, 2, 3, 4.5])
    expect(started(space, GENES, 's.csv', save('GRÖSSE;k\n1,5;Café\n'))).toEqual([
      '{"größe": 1.5, "k": "café"}\n',
    ])
    expect(started(space, WORDS, 's.txt', save('é 1\né 2\n'))).toEqual(['é 1\né 2\n'])
  })
})

describe('code pages', () => {
  const CYRILLIC = bytes('\xf6\xe5\xed\xe0,y\n1,2\n')

  test('windows-1252 is assumed with a warning, whose fix ends it', () => {
    const space = workspace()
    space.write('t.csv', bytes('co\xfbt (\x80),y\n1,2\n3,4\n'))
    const check = (more) =>
      LoadedProject.read(
        space.project(learning({ file: 't.csv', targets: ['y'], inputs: ['coût (€)'], ...more })),
      ).check()
    expect(check()).toMatchObject([
      {
        severity: 'warning',
        message: expect.stringContaining('read as windows-1252, in which line 1 has "coût"'),
        fixes: [{ edits: [{ path: ['evaluator', 'encoding'], value: 'windows-1252' }] }],
      },
    ])
    expect(check({ encoding: 'windows-1252' })).toEqual([])
  })

  test('places and starting files warn too', () => {
    const space = workspace()
    expect(imported(space, 'p.csv', bytes('n,x,y\nZürich,1,2\nBern,3,4')).notes[0]).toMatch(
      /^Warning: .*"Zürich"/,
    )
    space.write('s.csv', bytes('größe,k\n1,thé'))
    expect(LoadedProject.read(space.project({ ...GENES, start: { file: 's.csv' } })).check()).toContainEqual(
      expect.objectContaining({ severity: 'warning', path: ['start', 'file'] }),
    )
  })

  test('a named one is used, but never for a file that is Unicode', () => {
    for (const content of [CYRILLIC, 'цена,y\n1,2', SAVED_FORMS['UTF-16 without a mark']('цена,y\n1,2')])
      expect(read(content, { encoding: 'windows-1251' })).toMatchObject({
        inputNames: ['цена'],
        omissions: [],
      })
    // The second byte of this character is a bar.
    expect(read(bytes('\x83\x7c|y\n1|2'), { encoding: 'shift_jis' }).inputNames).toEqual(['ポ'])
  })

  test.each([
    ['another script', CYRILLIC, {}, 't.csv:1: this is not UTF-8 text, nor does it look like windows-1252'],
    ['the Macintosh', bytes('x,y\r1,caf\x8e'), {}, 't.csv:2: this is not UTF-8 text, nor does'],
    ['DOS', bytes('caf\x82,y\n1,2'), {}, 'or name its encoding'],
    [
      'a mixture',
      bytes('x,y\n1,caf\xc3\xa9\n2,caf\xe9'),
      {},
      't.csv:3: this is not UTF-8 text, though line 2 is',
    ],
    ['a wrong name', bytes('x,y\n1,\x83'), { encoding: 'shift_jis' }, 't.csv:2: this is not SHIFT_JIS text'],
    ['UTF-32', bytes('\xff\xfe\0\0x\0\0\0'), {}, 'UTF-32'],
  ])('%s is refused', (_name, content, choice, words) => expect(() => read(content, choice)).toThrow(words))

  test('the command line warns on standard error, and writes names as the table spells them', async () => {
    const space = workspace()
    space.write('t.csv', bytes('x;Co\xfbt\n1;2,5\n3;4\n'))
    const { stdout, stderr } = await cultivar(space, 'import', 't.csv', '--target', 'coût')
    expect(stderr).toMatch(/^Warning: t.csv is not UTF-8, so it was read as windows-1252/)
    expect(stdout).not.toContain('Warning')
    expect(readJson(space.path('t.cultivar.json')).evaluator.targets).toEqual(['Coût'])
  })

  test('XML is in the encoding that it declares, unless it is UTF-8 all the same', () => {
    const parse = (content) => parseXml(workspace().write('c.xml', content)).text()
    const declaring = (encoding, body) => `<?xml version="1.0" encoding="${encoding}"?>\n${body}`
    expect(parse(bytes(declaring('windows-1251', '<a>\xf6</a>')))).toBe('ц')
    expect(parse(bytes(declaring('windows-1252', '<a>\x80</a>')))).toBe('€')
    expect(parse(declaring('ISO-8859-1', '<!-- é --><a>b</a>'))).toBe('b')
    expect(() => parse(declaring('ISO-8859-1', '<a>é</a>'))).toThrow(
      'c.xml:2: this character is not in the encoding',
    )
  })
})

test('between semicolons, a point before three digits needs other numbers to vouch for it', () => {
  expect(() => read('x;y\n1.200;5\n3.400;6')).toThrow(
    't.csv:2: in "x", in "1.200", "." could mark decimals or thousands',
  )
  expect(plain(read('x;y\n1.200;0.5'))[0]).toEqual(['x', 1.2])
})

test('a column is found in another letter case, with a warning', () => {
  const found = read('x,Y\n1,2')
  expect(plain(found)[1]).toEqual(['Y', 2])
  expect(found.omissions).toEqual([
    { field: ['targets', 0], message: 'The table spells it "Y".', settledBy: 'Y' },
  ])
})

test('a path from another system finds its file, if only one fits', () => {
  const space = workspace()
  const file = space.write(`Données 1/Été.CSV`.normalize('NFD'), 'x,y\n1,2\n3,4')
  expect(readFileSync(findFile(space.folder, 'données 1\\été.csv'))).toEqual(readFileSync(file))
  expect(
    LoadedProject.read(space.project(learning({ file: 'données 1/été.csv', targets: ['y'] }))).check(),
  ).toEqual([])
  for (const name of ['ab.csv', 'AB.csv']) space.write(name, '')
  expect(findFile(space.folder, 'Ab.csv')).toBe(space.path('Ab.csv'))
})

test('a name whose accent is composed otherwise is explained', () => {
  const gene = { name: 'été'.normalize('NFD'), type: 'real', min: 0, max: 1 }
  const check = (formula) =>
    LoadedProject.read(
      workspace().project(
        project({ kind: 'genes', genes: [gene] }, { objectives: [{ name: 'f', goal: 'minimize', formula }] }),
      ),
    ).check()
  expect(check(gene.name)).toEqual([])
  expect(check('été')[0].message).toContain('its accents are composed differently')
})

describe('xlsx', () => {
  const parts = unzipSync(readFileSync(path.join(import.meta.dirname, 'workbooks', 'openpyxl.xlsx')))
  const SHEET = 'xl/worksheets/sheet1.xml'
  const cell = (value) =>
    typeof value === 'string' ? `<c t="inlineStr"><is><t>${value}</t></is></c>` : `<c><v>${value}</v></c>`
  const workbook = (...rows) => {
    const data = `<sheetData>${rows.map((row) => `<row>${row.map(cell).join('')}</row>`).join('')}</sheetData>`
    const sheet = strFromU8(parts[SHEET]).replace(/<sheetData>.*<\/sheetData>/s, data)
    return Buffer.from(zipSync({ ...parts, [SHEET]: strToU8(sheet) }, { level: 0 }))
  }

  test('a decimal comma in a text is read, unless it could mark thousands', () => {
    expect(plain(read(workbook(['x', 'y'], ['0,25', 1.5])))).toEqual([
      ['x', 0.25],
      ['y', 1.5],
    ])
    expect(() => read(workbook(['x', 'y'], ['1,250', 1.5]))).toThrow('decimals or thousands')
  })

  test('a changed digit is damage', () => {
    const archive = workbook(['x', 'y'], [12345, 1])
    archive.write('9', archive.indexOf('12345'))
    expect(() => read(archive)).toThrow('damaged')
  })

  test('starting genes can come from one', () =>
    expect(started(workspace(), GENES, 's.xlsx', workbook(['größe', 'k'], [2, 'thé']))).toEqual([
      '{"größe": 2, "k": "thé"}\n',
    ]))
})

describe('images', () => {
  const png = Buffer.from(pngOf({ width: 2, height: 1, pixels: Uint8Array.of(1, 2, 3, 4, 5, 6) }))
  const pixels = (content) => [...readImage(workspace().write('i.png', content), 2).pixels]

  test('a PNG may have bytes after its end, and is turned as its camera says', () => {
    expect(pixels(Buffer.concat([png, bytes('\r\n')]))).toEqual([1, 2, 3, 4, 5, 6])
    const upsideDown = Buffer.from('655849664d4d002a00000008000101120003000000010003000000000000', 'hex')
    const word = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex')
    const chunk = [word(upsideDown.length - 4), upsideDown, word(crc32(upsideDown))]
    expect(pixels(Buffer.concat([png.subarray(0, 33), ...chunk, png.subarray(33)]))).toEqual([
      4, 5, 6, 1, 2, 3,
    ])
    expect(() => pixels(png.subarray(0, -5))).toThrow('it is cut short')
  })

  test('a JPEG that says it holds plain red, green and blue is not converted', () => {
    // Grey is stored as its lightness, and twice 128 for no colour.
    const { data } = encode({ width: 1, height: 1, data: Buffer.of(40, 40, 40, 255) }, 100)
    const adobe = (transform) =>
      Buffer.concat([
        data.subarray(0, 2),
        bytes(`\xff\xee\0\x0eAdobe\0\x64\0\0\0\0${transform}`),
        data.subarray(2),
      ])
    expect(pixels(adobe('\0'))).toEqual([40, 128, 128])
    expect(pixels(adobe('\x01'))).toEqual([40, 40, 40])
  })
})

describe('CSV that is written', () => {
  test('has a byte-order mark, numbers as they are, and texts that no spreadsheet runs', () => {
    const rows = [[-1.5, '-1+1', 'é, "b"', NaN, null, '=1\n2']]
    const text = [
      ...RECORD_FORMATS['.csv']({
        items: rows,
        header: ['=a', '@b', ' +c', '＝d', '\te', 'f'],
        cellsOf: (row) => row,
      }),
    ].join('')
    expect(text).toBe(`\ufeff"'=a","'@b","' +c","'＝d","'\te",f\r\n-1.5,"'-1+1","é, ""b""",,,"'=1\n2"\r\n`)
  })

  test('is safe too where cells are parted by semicolons, and leaves plain lines alone', () => {
    const cells = Papa.parse(csvLine([1, 'a;=1+1\n@SUM(1)\n-5; -x']), { delimiter: ';', newline: '\n' }).data
    expect(cells.flat().slice(1, 4)).toEqual(["'=1+1", "'@SUM(1)", '-5'])
  })
})
