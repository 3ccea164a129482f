// What is exported as a picture: one design, or a contact sheet.
import { relativeOf } from '#analysis/history.ts'
import { fold, mainLineOf } from '#analysis/mainLine.ts'
import { contactSheet, TILE, type Sheet } from '#formats/drawings/contactSheet.ts'
import { drawingOf } from '#formats/drawings/design.ts'
import { rasterise } from '#formats/drawings/rasterise.ts'
import type { Relative } from '#shared/subjects/lineage.ts'
import { counted, formatCount, formatFitness } from '#shared/numbers.ts'
import type { Pacer } from '#shared/pacer.ts'
import type { Drawing, DrawingSubject, Picture } from '#shared/subjects/pictures.ts'
import { InputError } from '#shared/problems.ts'
import { getRatings, latestStars } from '#store/tables/choices.ts'
import { pictureOf } from '../inspecting/pictures.ts'
import type { SavedRun } from '../savedRuns/savedRun.ts'

const MOST_MEMBERS = 200
const MOST_ANCESTORS = 54

interface Choice {
  relatives: Relative[]
  subtitle: string
  /** By id. Only a run bred by eye has any. */
  stars: ReadonlyMap<number, number>
}

function membersOf(saved: SavedRun, generation: number): Choice {
  const { database, history, plan, run } = saved
  const { generations, individuals } = saved.details()
  if (individuals === 0) throw new InputError(`Run ${run} has not completed a generation yet.`)
  if (generation > generations)
    throw new InputError(`Run ${run} has no generation ${generation}. Its latest is ${generations}.`)
  const stars = new Map(getRatings(database, run, generation).map((rating) => [rating.id, rating.stars]))
  const liking = ({ id }: { id: number }): number => stars.get(id) ?? 0
  const members = Array.from(history.members(generation), (id) => history.entry(id)).sort(
    (first, second) =>
      plan.ranking.compare(first, second) || liking(second) - liking(first) || first.id - second.id,
  )
  const all = counted(members.length, 'individual')
  const order = !plan.isByEye ? ', best first' : stars.size > 0 ? ', best liked first' : ''
  return {
    stars,
    relatives: members.slice(0, MOST_MEMBERS).map(relativeOf),
    subtitle: `Generation ${formatCount(generation)}: ${members.length > MOST_MEMBERS ? `the best ${MOST_MEMBERS} of ${all}` : all + order}`,
  }
}

async function ancestorsOf(
  { database, history, plan, run }: SavedRun,
  id: number,
  pacer: Pacer,
): Promise<Choice> {
  const line = await mainLineOf(history, plan.ranking, id, pacer)
  const { stops } = fold(line, plan.ranking, MOST_ANCESTORS)
  const share = stops.length < line.length ? `${stops.length} of ` : ''
  return {
    stars: latestStars(database, run),
    relatives: stops,
    subtitle: `The main line of individual ${id}, from its founder: ${share}${counted(line.length, 'individual')}`,
  }
}

const savedPicture = ({ loaded, history }: SavedRun, id: number): Picture =>
  pictureOf(loaded, () => history.individual(id))

async function sheetOf(saved: SavedRun, subject: DrawingSubject, pacer: Pacer): Promise<Sheet> {
  const { relatives, subtitle, stars } =
    subject.of === 'generation'
      ? membersOf(saved, subject.generation)
      : await ancestorsOf(saved, subject.id, pacer)
  const tiles: Sheet['tiles'] = []
  for (const { id, generation, fitness, isSound } of relatives) {
    const given = stars.get(id)
    const worth = given ? counted(given, 'star') : formatFitness(saved.plan.project.objectives, fitness)
    tiles.push({
      picture: savedPicture(saved, id),
      name: `#${id}, generation ${formatCount(generation)}`,
      caption: isSound ? worth : 'Fails or breaks a rule',
    })
    if (pacer.isDue(Infinity)) await pacer.rest()
  }
  return { title: `Run ${saved.run}: ${saved.details().name}`, subtitle, tiles }
}

export async function drawingFor(saved: SavedRun, subject: DrawingSubject, pacer: Pacer): Promise<Drawing> {
  if (subject.of !== 'design') return contactSheet(await sheetOf(saved, subject, pacer))
  return drawingOf(savedPicture(saved, saved.history.entry(subject.id).id))
}

function withSide(drawing: Drawing, side: number | undefined): Drawing {
  const scale = side ? side / Math.max(drawing.width, drawing.height) : 1
  const [width, height] = [drawing.width, drawing.height].map((length) =>
    Math.max(1, Math.round(length * scale)),
  )
  return { ...drawing, width, height }
}

/** Without a browser. `side` is the longer one, in pixels. */
export async function pngFor(
  saved: SavedRun,
  subject: DrawingSubject,
  side: number | undefined,
  pacer: Pacer,
): Promise<Uint8Array> {
  if (subject.of === 'design') return rasterise(withSide(await drawingFor(saved, subject, pacer), side))
  const sheet = await sheetOf(saved, subject, pacer)
  // The rasteriser leaves the text out of an SVG within an SVG, so each is drawn by itself first.
  for (const tile of sheet.tiles) {
    if (tile.picture.kind !== 'image' || tile.picture.type !== 'image/svg+xml') continue
    const bytes = await rasterise(withSide(drawingOf(tile.picture), 2 * TILE))
    tile.picture = { kind: 'image', type: 'image/png', data: Buffer.from(bytes).toString('base64') }
    if (pacer.isDue(Infinity)) await pacer.rest()
  }
  return rasterise(withSide(contactSheet(sheet), side))
}
