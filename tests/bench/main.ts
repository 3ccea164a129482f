import { cpus } from 'node:os'
import { dashboard } from './dashboard.ts'
import { comparison } from './comparison.ts'
import { distributed } from './distributed.ts'
import { editor } from './editor.ts'
import { endurance } from './endurance.ts'
import { evaluators } from './evaluators.ts'
import { experiments } from './experiments.ts'
import { formulas } from './formulas.ts'
import { gallery } from './gallery.ts'
import { inspection } from './inspection.ts'
import { microgp } from './microgp.ts'
import { networks } from './networks.ts'
import { pixels } from './pixels.ts'
import { quality } from './quality.ts'
import { savedRuns } from './savedRuns.ts'
import { scripts } from './scripts.ts'
import { speed } from './speed.ts'
import { space } from './support.ts'

const parts = {
  speed,
  quality,
  endurance,
  inspection,
  editor,
  dashboard,
  savedRuns,
  experiments,
  comparison,
  evaluators,
  scripts,
  distributed,
  microgp,
  formulas,
  networks,
  pixels,
  gallery,
}
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)
try {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`)
  for (const name of wanted) {
    if (!(name in parts)) throw new Error(`The parts are ${Object.keys(parts).join(', ')}.`)
    await parts[name]()
  }
} finally {
  space.remove()
}
