import { z } from 'zod'
import { CODE_PAGES, type CodePage } from './encodings.ts'
import { FixableError, type Fix, type Path } from './problems.ts'

/** Every value is finite. */
export interface Column {
  name: string
  values: Float64Array
  /** If it marks with 1 one of several classes: the column of texts that it was made from. */
  classOf?: string
}

export const isBinary = ({ values }: Column): boolean => values.every((value) => value === 0 || value === 1)

/** The part of a table that a project uses, as numbers. All its columns have one length. */
export interface Dataset {
  inputs: readonly Column[]
  targets: readonly Column[]
}

export const TABLE_ENDINGS = ['.csv', '.tsv', '.xlsx', '.txt']

const names = z.array(z.string().min(1))

export const tableSourceSchema = z.object({
  file: z
    .string()
    .min(1, 'Choose a table.')
    .meta({ examples: [''] })
    .describe('A CSV, TSV or xlsx file.'),
  sheet: z.string().min(1).optional().describe('Of an xlsx file. Left out, the first that holds anything.'),
  header: z
    .boolean()
    .optional()
    .describe('Whether the first row holds names. Left out, it does unless it holds a number.'),
  encoding: z
    .enum(Object.keys(CODE_PAGES) as CodePage[])
    .optional()
    .describe(
      'Of a text file that is neither UTF-8 nor UTF-16. Left out, windows-1252 is tried, with a warning.',
    ),
})
export type TableSource = z.input<typeof tableSourceSchema>

export const columnChoiceSchema = z.object({
  targets: names
    .min(1, 'Choose a column to predict.')
    .meta({ examples: [[]] })
    .describe('The columns to predict.'),
  inputs: names
    .min(1, 'Choose a column to predict from.')
    .optional()
    .describe('The columns to predict from. Left out, all the others but texts, dates and row numbers.'),
  classes: names
    .optional()
    .describe('Columns whose values are classes, though they look like numbers or dates.'),
  emptyCells: z
    .enum(['refuse', 'skip'])
    .default('refuse')
    .describe('Whether a row that lacks a value in a chosen column is an error, or is left out.'),
})

/** Which part of which file. */
export type TableChoice = TableSource & z.input<typeof columnChoiceSchema>

/** A mistake that one field of a `TableChoice` can mend. */
export class ChoiceError extends FixableError {
  readonly field: Path

  constructor(field: Path, message: string, fixesAt: (path: Path) => Fix[] = () => []) {
    super(message, fixesAt)
    this.field = field
  }
}

/** An index numbers the rows, and truths are true and false or yes and no. */
export type ColumnKind = 'numbers' | 'index' | 'truths' | 'texts' | 'dates' | 'empty'

/** Whether a column is an input where none are listed. */
export const isUsualInput = ({ kind }: { kind: ColumnKind }): boolean =>
  kind === 'numbers' || kind === 'truths'

export interface ColumnPreview {
  name: string
  kind: ColumnKind
  /** Of the first few rows. */
  cells: string[]
  /** Its number of different values, if they are few enough to be classes. */
  classCount?: number
  /** Why it cannot be read as numbers. */
  fault?: string
}

export interface TablePreview {
  sheets: readonly string[]
  sheet?: string
  /** Absent if the file is Unicode. */
  codePage?: CodePage
  /** Present if that was assumed. */
  warning?: string
  hasHeader: boolean
  rowCount: number
  columns: ColumnPreview[]
}
