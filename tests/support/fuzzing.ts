// Every parser of the project's own, with valid samples to spoil. Each may give a value or an input error, and no more.
import { readFileSync } from 'node:fs'
import path from 'node:path'
import * as fc from 'fast-check'
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { encode } from 'jpeg-js'
import { Random } from '#engine/random.ts'
import { readMeasures } from '#evaluation/command/measures.ts'
import { readFitnessLine, splitFitnessFile } from '#evaluation/command/ugp3/fitnessFile.ts'
import { pictureIn } from '#evaluation/picture.ts'
import { messageIn } from '#evaluation/resident/messages.ts'
import { readResult } from '#evaluation/resident/result.ts'
import { readDataset } from '#formats/tables/dataset.ts'
import { readImage } from '#formats/images/imageFile.ts'
import { readIndividuals } from '#formats/individuals.ts'
import { pngOf } from '#formats/images/png.ts'
import { safeHtml, safeSvg } from '#formats/previews/safeMarkup.ts'
import { importProject } from '#service/projects/importing.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { compileFormula, compileRule } from '#shared/formula/compile.ts'
import { FormulaFailure, scopeOf } from '#shared/formula/scope.ts'
import { InputError, TextError } from '#shared/problems.ts'
import { integerFormatter, realFormatter, textFormatter } from '#shared/template/format.ts'
import { parseFormulaTemplate, parseTemplate } from '#shared/template/parse.ts'
import * as ugp3 from './constraints.ts'
import { acceptance, example, root } from './files.ts'
import { project } from './projects.ts'
import { digitConstraints, population, writeUgp3Project } from './ugp3Projects.ts'

export const isInputError = (error) =>
  [InputError, TextError, FormulaFailure].some((kind) => error instanceof kind)

const ODD_WORDS = [
  ...'0 -1 0.5 1e999 1e-320 2147483648 99999999999999999999 NaN null true __proto__ constructor toString'.split(
    ' ',
  ),
  ...'"\'`\\<>&{}[](),;:#=%|?/ \t\r\n\0\ufeff\ud800é😀',
  ...['', '[]', '{}', '""', '<!--', '<![CDATA[', '&#0;', '&#x110000;', '</'],
]
const tokensOf = (text) => text.match(/[\w.]+|[^]/g) ?? []

/** A sample with a few words or marks replaced, added, dropped, swapped or repeated, or cut short. */
export function spoilt(samples) {
  const all = samples.map(tokensOf)
  const word = fc.oneof(fc.constantFrom(...ODD_WORDS), fc.constantFrom(...new Set(all.flat())))
  const place = fc.noBias(fc.nat())
  const edit = fc.tuple(fc.noBias(fc.nat(7)), place, place, word)
  const edits = fc.array(edit, { minLength: 1, maxLength: 3 })
  return fc.tuple(fc.constantFrom(...all), edits).map(([sample, changes]) => {
    const tokens = [...sample]
    const anyLike = (pattern, number) => {
      const places = tokens.flatMap((token, at) => (pattern.test(token) ? [at] : []))
      return places[number % places.length] ?? 0
    }
    for (const [kind, first, second, text] of changes) {
      const at = first % (tokens.length + 1)
      if (kind === 0) tokens.splice(at, 1, text)
      else if (kind === 1) tokens.splice(at, 0, text)
      else if (kind === 2) tokens.splice(at, 1 + (second % 8))
      else if (kind === 3) tokens.splice(at, 0, ...tokens.slice(at, at + (second % 40)))
      else if (kind === 4 && second % 4 === 0) tokens.length = at
      // These leave the syntax whole, and so reach what lies behind it.
      else if (kind === 5) tokens[anyLike(/^\w/, first)] = tokens[anyLike(/^\w/, second)]
      else tokens[anyLike(/^\d/, first)] = ODD_WORDS[second % 7]
    }
    return tokens.join('')
  })
}

const compact = (file) => JSON.stringify(JSON.parse(readFileSync(file, 'utf8')))
const representationOf = (file, source = compact(file)) =>
  new LoadedProject(file, source).requirePlan().representation
/** Binary files travel as Latin-1, a byte to a character. */
const asText = (bytes) => Buffer.from(bytes).toString('latin1')
const asBytes = (text) => Buffer.from(text, 'latin1')

export function fuzzTargets(space) {
  let count = 0
  // Readers keep what they have read by its name and time, which a quick rewrite might not change.
  const written = (ending, content) => space.write(`${count++ % 500}${ending}`, content)
  const imported = (file) => importProject(file, space.path('out.cultivar.json'), true)
  const inUgp3Folder = (name) => (text) => imported(writeUgp3Project(space, { files: { [name]: text } }))
  const scope = scopeOf(
    new Map([
      ['a', { type: 'number', read: () => 2 }],
      ['x', { type: 'number', length: 3, read: () => [1, 2, 3] }],
      ['text', { type: 'text', read: () => 'ab\nc' }],
    ]),
  )
  const names = { positional: ['a', 'b'], required: ['a', 'b'] }
  const genes = representationOf(
    'p',
    JSON.stringify(
      project({
        kind: 'genes',
        genes: [
          { name: 'x', type: 'real', min: -9, max: 9, count: 2 },
          { name: 'n', type: 'integer', min: 0, max: 7, bits: 3 },
          { name: 'k', type: 'choice', values: ['a', 'b c'] },
          { name: 'p', type: 'permutation', values: [1, 2, 3] },
        ],
      }),
    ),
  )
  const readingBack = (file) => {
    const representation = representationOf(file)
    const samples = [1, 2].map((seed) => representation.print(representation.create(new Random(seed))))
    return { samples, read: (text) => representation.print(representation.parse(text)) }
  }
  const network = representationOf(example('cart-pole'))
  const workbook = readFileSync(path.join(root, 'tests/formats/workbooks/openpyxl.xlsx'))
  const parts = unzipSync(workbook)
  const readWorkbook = (bytes) =>
    readDataset({ file: written('.xlsx', bytes), targets: ['gap'], inputs: ['x'], emptyCells: 'skip' })
  const inWorkbook = (part) => ({
    samples: [strFromU8(parts[part])],
    read: (text) => readWorkbook(zipSync({ ...parts, [part]: strToU8(text) }, { level: 0 })),
  })
  const raster = { width: 4, height: 4, pixels: Uint8Array.from({ length: 48 }, (_, at) => 5 * at) }
  const drawing =
    '<svg xmlns="http://www.w3.org/2000/svg" width="10mm" height="8" viewBox="0 0 10 8"><style>a{fill:url(#g)}</style><g id="g"><a href="#g"><text x="1">a &amp; b</text></a></g><foreignObject><p>c</p></foreignObject></svg>'

  return {
    formula: {
      samples: [
        'sum(x^2) + a * -x[0] / 2 % 3',
        'a < 2 && not (x[1] == 3) || len(text) > 1 ? mean(x[1:]) : max(1, 2.5e3)',
        'sum(range(0, 5)) + len(lines(text)) + round(a, 2) + median([1, 2, `a`]) + count(text, "a")',
      ],
      read: (text) =>
        [compileRule(text, scope), compileFormula(text, scope)].map(({ evaluate }) => evaluate()),
    },
    template: {
      samples: ['mov {r}, {n:#04x} {{ {a:>8}\n'],
      read: parseTemplate,
    },
    'template of formulas': { samples: ['<a x="{a ? x[1:] : "b\\":":>8}"/>'], read: parseFormulaTemplate },
    'format of a real': {
      samples: ['*^+z#012,.3f', '.0e', '8g', '.1%'],
      read: (text) => [0, -1e308, 5e-324, 0.5].map(realFormatter(text)),
    },
    'format of an integer': {
      samples: ['#010_x', '+,d', '3c'],
      read: (text) => [0, -255, 2n ** 64n].map(integerFormatter(text, 8)),
    },
    'format of a text': { samples: ['*^8.2s'], read: (text) => textFormatter(text)('é😀') },
    project: {
      samples: [
        ...['beam', 'register-machine', 'zdt1'].map(acceptance),
        ...['cart-pole', 'emblem', 'xor', 'even-parity', 'knapsack'].map(example),
      ].map(compact),
      read: (text) => new LoadedProject(example('any'), text).check(),
    },
    table: {
      samples: [
        'Title\r\n\r\nid;x;k;y\r\n1;1,5;"a;b";2\r\n2;-2,25;c;3\r\n',
        'x,k,y\n1.5,yes,a\nNA,no,b\n3,no,c\n4,no,a\n',
      ],
      read: (text) =>
        importProject(written('.csv', asBytes(text)), space.path('out.cultivar.json'), true, {
          targets: ['y'],
          emptyCells: 'skip',
        }),
    },
    places: {
      samples: ['name,lat (deg),lon\nA,1.5,2\nB,3,4\nC,-5,6\n', '1 2 3\n2 4.5 5\n3 6 7\n'],
      read: (text) => imported(written('.csv', text)),
    },
    TSPLIB: {
      samples: [
        'NAME : a\nTYPE : TSP\nDIMENSION : 3\nEDGE_WEIGHT_TYPE : GEO\nNODE_COORD_SECTION\n1 1.5 2\n2 3 4\n3 5 6\nEOF\n',
        'DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2\n3\n',
      ],
      read: (text) => imported(written('.tsp', text)),
    },
    'xlsx archive': { samples: [asText(workbook)], read: (text) => readWorkbook(asBytes(text)) },
    'xlsx sheet': inWorkbook('xl/worksheets/sheet1.xml'),
    'xlsx styles': inWorkbook('xl/styles.xml'),
    image: {
      samples: [pngOf(raster), encode({ ...raster, data: Buffer.alloc(64, 99) }).data].map(asText),
      read: (text) => readImage(written('.png', asBytes(text)), 2),
    },
    'ugp3 constraints': {
      samples: [
        digitConstraints(),
        ugp3.ofMacros(
          [1, 4],
          ugp3.macro(
            'a',
            'j $l $f',
            ugp3.item('l', 'innerGenericLabel', { itself: true, prologue: true, epilogue: true }),
            ugp3.item('f', 'float', { minimum: 0, maximum: 1.5 }),
          ),
          ugp3.macro(
            'b',
            '$b $c',
            ugp3.item('b', 'bitArray', { length: 8, base: 'hex' }),
            ugp3.item('c', 'constant', {}, ugp3.values('x', 'y')),
          ),
        ),
      ],
      read: (text) => imported(written('.xml', text)),
    },
    'ugp3 population': {
      samples: [
        population(
          '<nu value="4"/><sigma value="0.9"/><inertia value="0.9"/><maximumAge value="5"/><eliteSize value="1"/><maximumFitness value="54"/><maximumTime hours="1" minutes="2" seconds="3"/><selection type="tournamentWithFitnessHole" tau="2" tauMin="1" tauMax="4" fitnessHole="0"/>',
        ),
      ],
      read: inUgp3Folder('p.xml'),
    },
    'ugp3 settings': {
      samples: [
        '<settings><context name="evolution"><option name="populations"><population name="P" value="p.xml"/></option><option name="randomSeed" value="4"/></context></settings>',
      ],
      read: inUgp3Folder('ugp3.settings.xml'),
    },
    'text of a library': readingBack(acceptance('register-machine')),
    'text with references': readingBack(example('x86-assembly')),
    'genes in a table': {
      samples: ['x[0];x[1];n;k;p\n1,5;2;3;b c;3 1 2\n', '1.5,2,3,a,3,1,2\n'],
      read: (text) => readIndividuals(written('.csv', text), genes).map(genes.print),
    },
    'genes in JSON': {
      samples: ['[{"x": [1.5, 2], "n": 3, "k": "a", "p": [3, 1, 2]}, [1, 2, 3, "a", 1, 2, 3]]'],
      read: (text) => readIndividuals(written('.json', text), genes).map(genes.print),
    },
    network: {
      samples: [network.exports.write(network.create(new Random(1)), 'json')],
      read: (text) => readIndividuals(written('.json', text), network).map(network.print),
    },
    'output of a command': {
      samples: ['working\n[1.5, -2e3]\n', '{"a": NaN, "b": true, "c": "d"}\n'],
      read: (text) => readMeasures(text, names),
    },
    reply: {
      samples: ['note {"id": 1, "result": {"a": Infinity, "b": 2, "picture": "<svg xmlns=\'a\'/>"}}'],
      read(text) {
        const { result } = messageIn(text, false)?.message ?? {}
        return [readResult(result, names, 'It'), pictureIn(result)]
      },
    },
    'fitness file': {
      samples: ['1.5 2 note\r\n3 4\r\n#stop\r\n'],
      read: (text) => splitFitnessFile(text).lines.map((line) => readFitnessLine(line, names)),
    },
    SVG: { samples: [drawing], read: safeSvg },
    HTML: {
      samples: [`<!doctype html><p style="color: \\72 ed">a<br><script>b</script>${drawing}<table><td>c`],
      read: safeHtml,
    },
  }
}
