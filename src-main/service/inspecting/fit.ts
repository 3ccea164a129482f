import { confusionOf, curveOf, predict, rangeOf, scatterOf, type Predictions } from '#analysis/fit.ts'
import { TableJudge } from '#evaluation/table/judge.ts'
import type { Dataset } from '#shared/dataset.ts'
import type { Fit } from '#shared/subjects/fit.ts'
import type { Pacer } from '#shared/pacer.ts'
import { InputError } from '#shared/problems.ts'
import type { SavedRun } from '../savedRuns/savedRun.ts'

/** More whole numbers than this are an amount, not classes. */
const MOST_CLASSES = 20

export const hasTable = ({ plan }: SavedRun): boolean => plan.judge instanceof TableJudge

export function requireTable({ plan, run }: SavedRun): TableJudge {
  if (plan.judge instanceof TableJudge) return plan.judge
  throw new InputError(`Run ${run} is not judged by a table.`)
}

export async function fitOf(
  saved: SavedRun,
  asked: { id: number; target: number; input: number },
  pacer: Pacer,
): Promise<Fit> {
  const judge = requireTable(saved)
  const { representation, goals } = saved.plan
  const { inputs, targets } = saved.loaded.dataset as Dataset
  const questions = [...Map.groupBy(targets.keys(), (output) => targets[output].classOf ?? output).values()]
  const [outputs, input] = [questions.at(asked.target), inputs.at(asked.input)]
  if (!outputs || !input)
    throw new InputError(`Run ${saved.run} has no such ${outputs ? 'input' : 'target'}.`)
  const individual = saved.history.individual(asked.id)
  const model = representation.model?.(individual.genome)
  if (!model) throw new InputError(`The designs of run ${saved.run} compute no function.`)

  const parts: Predictions[] = []
  for (const part of [judge.training, judge.validation])
    if (part) parts.push({ places: part.places, predicted: await predict(model, part, outputs, pacer) })
  // One that broke a rule was never measured.
  const measured = individual.measures ?? judge.measure(model)
  const { values } = targets[outputs[0]]
  const [low, high] = rangeOf(values)
  const isClasses =
    outputs.length > 1 ||
    (judge.measures.includes('accuracy') &&
      high - low < (goals.measures.includes('accuracy') ? MOST_CLASSES : 2))
  return {
    inputs: judge.inputs,
    targets: questions.map(([output]) => targets[output].classOf ?? targets[output].name),
    // An amount such as a price is seldom hit exactly, and an accuracy of 0 would say that a good fit had failed.
    measures: judge.measures
      .filter((name) => name !== 'accuracy' || isClasses || goals.measures.includes(name))
      .map((name) => ({
        name,
        values: [name, `validation.${name}`].slice(0, parts.length).map((key) => measured[key]),
      })),
    detail: isClasses
      ? confusionOf(
          parts,
          outputs.map((output) => ({
            ...targets[output],
            name: targets[output].name.replace(`${targets[output].classOf} is `, ''),
          })),
        )
      : {
          ...scatterOf(parts, values, input.values),
          curve: inputs.length === 1 ? curveOf(model, outputs[0], input.values) : undefined,
        },
  }
}
