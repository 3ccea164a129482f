// How much Cultivar takes. Each lies well above real use, and below what would exhaust the stack or the memory.
// `npm run generate` writes docs/limits.md from these.

const MEGABYTE = 2 ** 20

export const LIMITS = {
  projectBytes: 64 * MEGABYTE,
  dataBytes: 256 * MEGABYTE,
  xmlBytes: 16 * MEGABYTE,
  unpackedBytes: 400 * MEGABYTE,
  jsonValues: 10_000_000,
  tableRows: 2_000_000,
  tableColumns: 16_384,
  tableCells: 20_000_000,
  classes: 100,
  places: 1_000_000,
  placesInMatrix: 3000,
  imagePixels: 64_000_000,
  imageSide: 512,

  jsonDepth: 100,
  xmlDepth: 100,
  markupDepth: 1000,
  formulaDepth: 600,
  formulaLength: 100_000,
  rangeLength: 10_000_000,
  sectionDepth: 200,
  expansionDepth: 64,

  listLength: 1_000_000,
  genomeValues: 2_000_000,
  libraryNodes: 1_000_000,
  libraryValues: 20_000_000,
  cgpNodes: 20_000,
  cgpOperands: 16,
  ports: 10_000,
  firstConnections: 100_000,
  shapes: 2000,
  printedLength: 64_000_000,

  population: 1_000_000,
  populationBytes: 1024 * MEGABYTE,
  islands: 256,
  mapCells: 10_000,
  cmaGenes: 500,
  objectives: 64,
  trials: 100_000,
  trialsInGeneration: 10_000_000,
  workers: 1024,
  experimentRuns: 5000,
  samples: 1_000_000,
  sampledLength: 200_000_000,

  outputLine: 1_000_000,
  replyLine: 16_000_000,
  fitnessFileBytes: 16 * MEGABYTE,
  pictureBytes: 2_000_000,
} as const

/** A limit on bytes, as messages and the manual give it. */
export const inMegabytes = (bytes: number): string =>
  `${bytes % MEGABYTE === 0 ? bytes / MEGABYTE : Math.round(bytes / 1e6)} MB`
