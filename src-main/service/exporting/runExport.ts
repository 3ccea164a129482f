import path from 'node:path'
import { pipeline } from 'node:stream/promises'
import { RECORD_FORMATS } from '#formats/records.ts'
import { writeStreamed } from '#formats/streamedFile.ts'
import type { Pacer } from '#shared/pacer.ts'
import { InputError } from '#shared/problems.ts'
import { prunedNotice, RUN_FILE_ENDING, type Exported, type ExportKind } from '#shared/subjects/savedRuns.ts'
import type { Database } from '#store/database.ts'
import { getRun } from '#store/tables/runs.ts'
import { mapRecords } from '../inspecting/maps.ts'
import { isRunFile, writeRunFile } from '../savedRuns/runFile.ts'
import { generationRecords, individualRecords } from './runRecords.ts'
import { SavedRun } from '../savedRuns/savedRun.ts'

const CHUNK_LENGTH = 1 << 16

async function* inChunks(pieces: Iterable<string>, pacer: Pacer): AsyncIterable<string> {
  let chunk = ''
  for (const piece of pieces) {
    if ((chunk += piece).length < CHUNK_LENGTH) continue
    yield chunk
    chunk = ''
    if (pacer.isDue(Infinity)) await pacer.rest()
  }
  yield chunk
}

function formatOf(file: string): (typeof RECORD_FORMATS)['.csv'] {
  const ending = path.extname(file).toLowerCase()
  if (ending === '.csv' || ending === '.json') return RECORD_FORMATS[ending]
  throw new InputError(
    `Cannot write ${file}: individuals and generations go to a .csv or .json file, and a whole run to a ${RUN_FILE_ENDING} file.`,
  )
}

/** A live run is written as it was at one moment. */
export function exportRun(
  database: Database,
  { run, file, what }: { run: number; file: string; what: ExportKind },
  pacer: Pacer,
): Promise<Exported> {
  return database.snapshot(async (moment) => {
    const { prunedBefore } = getRun(moment, run)
    if (what === 'run') {
      if (!isRunFile(file))
        throw new InputError(`Cannot write ${file}: a run's file must end in ${RUN_FILE_ENDING}.`)
      await writeRunFile(moment, run, file, pacer)
    } else {
      const [format, saved] = [formatOf(file), new SavedRun(moment, run)]
      const pieces =
        what === 'individuals'
          ? format(individualRecords(moment, saved))
          : what === 'map'
            ? format(mapRecords(saved))
            : format(generationRecords(moment, saved))
      await writeStreamed(file, (stream) => pipeline(inChunks(pieces, pacer), stream))
    }
    const isPartial = prunedBefore > 0 && what !== 'generations' && what !== 'map'
    return { file: path.resolve(file), notes: isPartial ? [prunedNotice(run, prunedBefore)] : [] }
  })
}
