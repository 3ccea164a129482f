// The pictures that evaluators give, each under the key of its evaluation.
import { deflateSync, inflateSync } from 'node:zlib'
import type { Pacer } from '#shared/pacer.ts'
import { MOST_PICTURE_BYTES, type ImagePicture, type WrittenPicture } from '#shared/subjects/pictures.ts'
import type { Database } from '../database.ts'
import { addBytes, PICTURE_BYTES, pictureBytes } from '../upkeep/diskUse.ts'
import { giveWay } from '../upkeep/pacing.ts'

const ROWS_AT_ONCE = 200

/** With no type, the content is why there is no picture. */
export interface PackedPicture {
  type: ImagePicture['type'] | null
  content: Uint8Array
}

const encodingOf = (type: PackedPicture['type']): BufferEncoding =>
  type === null || type === 'image/svg+xml' ? 'utf8' : 'base64'

export function packPicture(picture: WrittenPicture): PackedPicture {
  const [type, text] = picture.kind === 'image' ? [picture.type, picture.data] : [null, picture.reason]
  return { type, content: deflateSync(Buffer.from(text, encodingOf(type))) }
}

/** Gives the bytes that it takes. */
export function insertPicture(
  database: Database,
  run: number,
  key: Uint8Array,
  generation: number,
  { type, content }: PackedPicture,
): number {
  database.run('INSERT INTO pictures VALUES (?, ?, ?, ?, ?)', run, key, generation, type, content)
  return pictureBytes(content)
}

/** The latest for this key, up to that generation. */
export function findPicture(
  database: Database,
  run: number,
  key: Uint8Array,
  generation: number,
): WrittenPicture | undefined {
  const row = database.get<PackedPicture>(
    'SELECT type, content FROM pictures WHERE run = ? AND text_hash = ? AND generation <= ? ORDER BY generation DESC',
    ...[run, key, generation],
  )
  if (!row) return undefined
  const { type, content } = row
  try {
    const text = inflateSync(content, { maxOutputLength: MOST_PICTURE_BYTES }).toString(encodingOf(type))
    return type ? { kind: 'image', type, data: text } : { kind: 'missing', reason: text }
  } catch {
    return { kind: 'missing', reason: 'The stored picture is damaged.' }
  }
}

export const hasPictures = (database: Database, run: number): boolean =>
  database.get('SELECT 1 FROM pictures WHERE run = ?', run) !== undefined

export interface SparePicture {
  id: number
  bytes: number
}

/** Those of completed generations whose keys, in hexadecimal, are not wanted. */
export function sparePictures(
  database: Database,
  run: number,
  generation: number,
  wanted: ReadonlySet<string>,
): SparePicture[] {
  return database
    .all<SparePicture & { key: string }>(
      `SELECT rowid AS id, lower(hex(text_hash)) AS key, ${PICTURE_BYTES} AS bytes
       FROM pictures WHERE run = ? AND generation <= ?`,
      ...[run, generation],
    )
    .filter(({ key }) => !wanted.has(key))
}

/** `check` runs in each transaction, and throws if they are no longer spare. */
export async function dropPictures(
  database: Database,
  run: number,
  spare: readonly SparePicture[],
  check: () => void,
  pacer: Pacer,
): Promise<void> {
  for (let first = 0; first < spare.length; first += ROWS_AT_ONCE) {
    database.write(() => {
      check()
      for (const { id, bytes } of spare.slice(first, first + ROWS_AT_ONCE))
        if (database.run('DELETE FROM pictures WHERE rowid = ? AND run = ?', id, run).changes > 0)
          addBytes(database, run, -bytes)
    })
    await giveWay(pacer)
  }
}
