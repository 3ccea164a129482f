// Comparing saved runs. No project is compiled, except to print the best individuals in a report.
import { compare } from '#analysis/comparison/compare.ts'
import { checkGroups, type Entrant, type Team } from '#analysis/comparison/entrant.ts'
import { representationSchema } from '#engine/representations/index.ts'
import { evaluatorSchema } from '#evaluation/index.ts'
import { reportOf } from '#formats/report/report.ts'
import { writeTextFile } from '#formats/textFile.ts'
import { noScores } from '#shared/subjects/byEye.ts'
import type { Comparison, ComparisonQuestion } from '#shared/subjects/comparison.ts'
import type { Pacer } from '#shared/pacer.ts'
import type { Picture } from '#shared/subjects/pictures.ts'
import { InputError, Problems } from '#shared/problems.ts'
import { JsonDocument } from '#shared/project/jsonDocument.ts'
import { projectSchema } from '#shared/project/schema.ts'
import type { Database } from '#store/database.ts'
import { getProjectSource, getRun } from '#store/tables/runs.ts'
import { RunStandings } from '#store/history/standings.ts'
import { formulaOf } from './formulas.ts'
import { version } from '../installation.ts'
import { pictureOf } from './pictures.ts'
import { SavedRun } from '../savedRuns/savedRun.ts'

/** With its defaults, so that to write one out makes no difference. What this Cultivar cannot read stays as written. */
function settingsIn(source: string): Entrant['project'] {
  const written = new JsonDocument(source, new Problems()).value as Entrant['project'] | undefined
  const project = projectSchema.safeParse(written).data ?? written ?? {}
  return {
    ...project,
    representation: representationSchema.safeParse(project.representation).data ?? project.representation,
    evaluator: evaluatorSchema.safeParse(project.evaluator).data ?? project.evaluator,
  }
}

export async function compareRuns(
  database: Database,
  question: ComparisonQuestion,
  pacer: Pacer,
): Promise<Comparison> {
  checkGroups(question.groups)
  const projects = new Map<string, Entrant['project']>()
  const teams: Team[] = []
  for (const { name, runs } of question.groups) {
    const entrants: Entrant[] = []
    for (const run of runs) {
      const [details, source] = [getRun(database, run), getProjectSource(database, run)]
      if (details.isByEye) throw new InputError(noScores(`Run ${run}`, 'it cannot be compared with others'))
      const project = projects.get(source) ?? settingsIn(source)
      projects.set(source, project)
      entrants.push(new RunStandings(database, details, project))
      if (pacer.isDue(Infinity)) await pacer.rest()
    }
    teams.push({ name, entrants })
  }
  return compare(teams, question, pacer)
}

/** A formula as a person would write it, and then as it evolved. */
function textOf(saved: SavedRun, id: number): string {
  const { genome } = saved.history.individual(id)
  const printed = saved.plan.representation.print(genome)
  const simplified =
    formulaOf(saved, genome)
      ?.lines.map(({ text }) => `${text}\n`)
      .join('') ?? printed
  return simplified === printed ? printed : `${simplified}\nAs it evolved:\n${printed}`
}

function shownOf(saved: SavedRun, id: number): Picture {
  const picture = pictureOf(saved.loaded, () => saved.history.individual(id))
  return picture.kind === 'image' ? picture : { kind: 'text', text: textOf(saved, id) }
}

export async function writeReport(
  database: Database,
  comparison: Comparison,
  file: string,
  pacer: Pacer,
): Promise<void> {
  const pictures: (Picture | undefined)[] = []
  for (const { best } of comparison.groups) {
    pictures.push(best ? shownOf(new SavedRun(database, best.run), best.id) : undefined)
    if (pacer.isDue(Infinity)) await pacer.rest()
  }
  writeTextFile(file, reportOf(comparison, pictures, version()))
}
