import { Evolution } from '#engine/evolution.ts'
import { Random } from '#engine/random.ts'
import { scoreByFormulas } from '#evaluation/scorer.ts'
import { planOf } from './engine.ts'

export const network = (representation = {}, rest = {}) => ({
  format: 1,
  name: 'Network',
  representation: { kind: 'neat', inputs: ['a', 'b'], outputs: ['y'], ...representation },
  objectives: [{ name: 'connections', goal: 'maximize' }],
  ...rest,
})

export const connect = (from, part, weight) => ({
  part,
  link: { from, action: 'connect' },
  value: String(weight),
})
export const split = (from, part) => ({ part, link: { from, action: 'split' }, value: '' })
export const toggle = (from, part) => ({ part, link: { from, action: 'toggle' }, value: '' })
export const setBias = (part, bias) => ({ part, slot: 1, value: String(bias) })

/** An unconnected network of plain sums, changed by hand. Its parts are a, b, y and then the new nodes. */
export function built(changes, settings = {}, search = {}) {
  const linear = {
    start: 'unconnected',
    activations: ['identity'],
    outputActivation: 'identity',
    ...settings,
  }
  const plan = planOf(network(linear, { search }))
  const { create, edit } = plan.representation
  return { plan, genome: edit(create(new Random(1)), changes) }
}

/** The generations of a project of formulas. `score` may overrule each candidate's fitness. */
export function generationsOf(project, count, score = () => {}) {
  const evolution = new Evolution(planOf(project), 1)
  return Array.from({ length: count }, () => {
    const candidates = evolution.ask()
    const cost = scoreByFormulas(evolution, candidates)
    candidates.forEach(score)
    return evolution.tell(candidates, cost)
  })
}

export const speciesIn = ({ gauges }) =>
  Object.entries(gauges).filter(([name]) => name.startsWith('species '))
