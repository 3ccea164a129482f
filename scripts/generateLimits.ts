// The manual's page of limits. Its types see to it that no limit is left out.
import { inMegabytes, LIMITS } from '#shared/limits.ts'
import { formatCount } from '#shared/numbers.ts'

const SECTIONS = ['Files', 'Nesting and formulas', 'Designs', 'Searches', 'Evaluators'] as const
const [FILES, NESTING, DESIGNS, SEARCHES, EVALUATORS] = SECTIONS

const MEANINGS: Record<keyof typeof LIMITS, [section: (typeof SECTIONS)[number], meaning: string]> = {
  projectBytes: [FILES, 'A project file or a plug-in'],
  dataBytes: [FILES, 'A table, a TSPLIB file, an image or a file of starting individuals'],
  xmlBytes: [FILES, 'A ugp3 XML file'],
  unpackedBytes: [FILES, 'A sheet or any other part of an xlsx file, unpacked'],
  jsonValues: [FILES, 'Values in a JSON file'],
  tableRows: [FILES, 'Rows of a table, with the blank lines of a text file'],
  tableColumns: [FILES, 'Columns of a table'],
  tableCells: [FILES, 'Cells of a table, also once each class has become a column'],
  classes: [FILES, 'Classes in one column'],
  places: [FILES, 'Places of a tour, given by coordinates'],
  placesInMatrix: [FILES, 'Places in a TSPLIB matrix'],
  imagePixels: [FILES, 'Pixels in an image file'],
  jsonDepth: [NESTING, 'Levels of JSON'],
  xmlDepth: [NESTING, 'Levels of XML, in ugp3 and xlsx files'],
  markupDepth: [NESTING, 'Levels of SVG or HTML in a preview'],
  formulaDepth: [NESTING, 'Levels of a formula. Each bracket is one, and so is each operator in a row'],
  formulaLength: [NESTING, "Characters in a formula, or in a hole of a preview's template"],
  rangeLength: [NESTING, 'Values in a `range`. A longer one is a failed evaluation'],
  sectionDepth: [NESTING, "Sections within sections: a library's `maxDepth`"],
  expansionDepth: [NESTING, 'Expansions within expansions, in a text that is read back'],
  listLength: [DESIGNS, "A gene's `count`, and the length of bits, characters or a permutation"],
  genomeValues: [DESIGNS, 'Values or bits in all the genes together'],
  libraryNodes: [DESIGNS, "Nodes in one individual: a library's `maxNodes`"],
  libraryValues: [
    DESIGNS,
    'Values, bits or characters in the parameters of a random individual of a library',
  ],
  cgpNodes: [DESIGNS, 'Nodes of a CGP grid'],
  cgpOperands: [DESIGNS, 'Inputs of one CGP node'],
  ports: [DESIGNS, 'Inputs, or outputs, of a graph or a network'],
  firstConnections: [DESIGNS, 'Connections that a network starts with'],
  shapes: [DESIGNS, 'Shapes in a picture'],
  imageSide: [DESIGNS, 'Pixels along a side of an evolved picture'],
  printedLength: [DESIGNS, "Characters in one design's text"],
  population: [SEARCHES, 'Members, or children of one generation, over all the islands'],
  populationBytes: [SEARCHES, 'Their genomes together, judged by random ones'],
  islands: [SEARCHES, 'Islands'],
  mapCells: [SEARCHES, 'Cells of a MAP-Elites map'],
  cmaGenes: [SEARCHES, 'Genes for CMA-ES'],
  objectives: [SEARCHES, 'Objectives'],
  trials: [SEARCHES, 'Trials of each individual'],
  trialsInGeneration: [SEARCHES, 'Trials in one generation'],
  workers: [SEARCHES, 'Workers in one process'],
  experimentRuns: [SEARCHES, 'Runs in an experiment'],
  samples: [SEARCHES, 'Individuals that `cultivar sample` prints'],
  sampledLength: [SEARCHES, 'Characters in all of those together'],
  outputLine: [EVALUATORS, "Characters in a command's last line. It may print any amount before that"],
  replyLine: [EVALUATORS, 'Characters in one reply of a script or a long-lived command'],
  fitnessFileBytes: [EVALUATORS, 'A ugp3 fitness file'],
  pictureBytes: [EVALUATORS, "A candidate's picture"],
}

function rowsOf(section: string): string[] {
  return Object.entries(MEANINGS).flatMap(([name, [own, meaning]]) => {
    const most = LIMITS[name as keyof typeof LIMITS]
    return own === section
      ? `| ${meaning} | ${name.endsWith('Bytes') ? inMegabytes(most) : formatCount(most)} |`
      : []
  })
}

export function limitsPage(): string {
  return [
    '# Limits',
    'Generated from `src-shared/limits.ts` by `npm run generate`.',
    [
      'A file or a project beyond a limit is refused, with a message that names the limit; the command line exits with 2.',
      "An evaluator's output beyond one fails that evaluation, and a picture is only left out.",
      'The limits guard the memory and the stack, and promise no speed: see [performance](performance.md).',
    ].join('\n'),
    ...SECTIONS.flatMap((section) => [
      `## ${section}`,
      ['| What | At most |', '|-|-:|', ...rowsOf(section)].join('\n'),
    ]),
  ].join('\n\n')
}
