import path from 'node:path'
import { relativeOf } from '#analysis/history.ts'
import { isOnlooker, type Model, type Onlooker } from '#engine/model.ts'
import { readImage } from '#formats/images/imageFile.ts'
import { pictureOfRaster } from '#formats/images/png.ts'
import type { Handlers } from '#shared/contract.ts'
import { InputError } from '#shared/problems.ts'
import type { Raster } from '#shared/raster.ts'
import type { Database } from '#store/database.ts'
import { bestUpTo } from '#store/history/generations.ts'
import { freeProjectFile, importProject } from '../projects/importing.ts'
import { pictureOf } from '../inspecting/pictures.ts'
import type { OpenRun, SavedRun } from '../savedRuns/savedRun.ts'

/** Small errors would otherwise look black. */
const GAIN = 3

function onlookerOf({ plan, run }: SavedRun): Onlooker {
  if (isOnlooker(plan.judge)) return plan.judge
  throw new InputError(`Run ${run} reproduces no image.`)
}

function differenceOf({ pixels }: Raster, target: Raster): Raster {
  const errors = target.pixels.map((_, at) => {
    const red = at - (at % 3)
    const total = [red, red + 1, red + 2].reduce(
      (sum, value) => sum + Math.abs(pixels[value] - target.pixels[value]),
      0,
    )
    return Math.min(255, Math.round((GAIN * total) / 3))
  })
  return { ...target, pixels: errors }
}

export function reproductionHandlers(database: Database, open: OpenRun) {
  return {
    'image.preview'({ project = '', file, side }) {
      const raster = readImage(path.resolve(path.dirname(project), file), side)
      return { width: raster.width, height: raster.height, picture: pictureOfRaster(raster) }
    },
    'image.import': ({ file, ...choice }) =>
      importProject(file, freeProjectFile(database, file), false, choice).file,
    'run.target': ({ run }) => pictureOfRaster(onlookerOf(open(run)).target),
    'run.likeness'({ run, generation }) {
      const saved = open(run)
      const onlooker = onlookerOf(saved)
      const individual = saved.history.individual(bestUpTo(database, run, generation))
      const { canvas, model } = saved.plan.representation
      const painted = canvas?.paint(individual.genome) ?? onlooker.paint(model?.(individual.genome) as Model)
      const { id, fitness } = relativeOf(individual)
      const difference = pictureOfRaster(differenceOf(painted, onlooker.target))
      return { id, fitness, difference, picture: pictureOf(saved.loaded, () => individual) }
    },
  } satisfies Partial<Handlers>
}
