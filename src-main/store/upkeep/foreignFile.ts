// Opening a database that came from elsewhere.
import Sqlite from 'better-sqlite3'
import { InputError } from '#shared/problems.ts'
import { Database } from '../database.ts'
import { formatOf } from '../format.ts'
import { migrations } from '../migrations.ts'

const schemaOf = (connection: Sqlite.Database): string =>
  JSON.stringify(
    connection.prepare('SELECT type, name, tbl_name, sql FROM sqlite_schema ORDER BY name').all(),
  )

function expectedSchema(version: number): string {
  const model = new Sqlite(':memory:')
  try {
    for (const step of migrations.slice(0, version)) model.exec(step)
    return schemaOf(model)
  } finally {
    model.close()
  }
}

/** Its schema must be ours to the letter, so that no trigger, view or expression of its own can ever run. */
export function openForeignFile(file: string): Database {
  const connection = new Sqlite(file, { fileMustExist: true })
  try {
    const pragma = (text: string): unknown => connection.pragma(text, { simple: true })
    pragma('trusted_schema = OFF')
    pragma('cell_size_check = ON')
    if (schemaOf(connection) !== expectedSchema(formatOf(connection, file, migrations.length)))
      throw new InputError('it has tables, views or triggers that Cultivar did not make')
    if (pragma('integrity_check(1)') !== 'ok') throw new Error('its pages do not fit together')
  } finally {
    connection.close()
  }
  return new Database(file)
}
