import type { Example } from '#shared/subjects/projects.ts'

/** Where a project is, in a list. The folder that Cultivar is installed in would tell the user nothing. */
export const placeOf = (file: string, examples: readonly Example[] = []): string =>
  examples.some((example) => example.file === file) ? 'Example' : file
