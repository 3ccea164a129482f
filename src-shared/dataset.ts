/** Every value is finite. */
export interface Column {
  name: string
  values: Float64Array
  /** If it marks with 1 one of several classes: the column of texts that it was made from. */
  classOf?: string
}

/** The part of a table that a project uses, as numbers. All its columns have one length. */
export interface Dataset {
  inputs: readonly Column[]
  targets: readonly Column[]
}

/** Which part of which file. */
export interface TableChoice {
  file: string
  targets: readonly string[]
  inputs?: readonly string[]
}
