import { formatNamed } from '#shared/subjects/codeFormats.ts'
import type { Exports } from '../../definition.ts'
import type { Frame, NeatGenome } from '../genome.ts'
import { writeCode } from './code.ts'
import { JSON_FORMAT, writeJson } from './json.ts'
import { LANGUAGES } from './languages.ts'
import { readJson } from './reading.ts'

const FORMATS = [...LANGUAGES.map(({ format }) => format), JSON_FORMAT]

export const exportsOf = (frame: Frame): Exports<NeatGenome> => ({
  formats: FORMATS,
  write(genome, name) {
    const chosen = formatNamed(FORMATS, name)
    const language = LANGUAGES.find(({ format }) => format === chosen)
    return language ? writeCode(frame, genome, language) : writeJson(frame, genome)
  },
  read: (text) => readJson(frame, text),
})
