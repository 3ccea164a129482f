// A line for each node that bears on an output, adding in the engine's own order, so that even the rounding is the same.
import { ACTIVATIONS } from '#shared/functions/activations.ts'
import { Identifiers } from '#shared/functions/export/identifiers.ts'
import type { Frame, NeatGenome } from '../genome.ts'
import { namer } from '../print.ts'
import type { Body, Language } from './languages.ts'

const OWN_WORDS = [...ACTIVATIONS, ...'INPUTS OUTPUTS Math exp float len math model reset state'.split(' ')]
/** Python cannot compile a sum of thousands of terms. */
const MOST_TERMS = 100

export function writeCode(frame: Frame, { shape, weights, biases }: NeatGenome, language: Language): string {
  const { ports, sensors } = frame
  const { order, ends, links } = shape.circuit
  const identifiers = new Identifiers([...language.reserved.split(/\s+/), ...OWN_WORDS])
  const inputs = ports.inputs.map((name) => identifiers.claim(name, 'x'))
  const nameOf = namer(frame)
  const names = new Map(inputs.entries())
  for (const { id } of shape.neurons) names.set(id, identifiers.claim(nameOf(id), 'y'))
  const named = (id: number): string => names.get(id) as string

  const remembered: number[] = []
  function termOf(link: number): string {
    const { from, isRecurrent } = shape.links[link]
    const weight = ` ${weights[link] < 0 ? '-' : '+'} ${language.number(Math.abs(weights[link]))}`
    if (!isRecurrent) return names.has(from) ? `${weight} * ${named(from)}` : weight
    if (!remembered.includes(from)) remembered.push(from)
    return `${weight} * state[${remembered.indexOf(from)}]`
  }

  const steps: Body['steps'] = []
  order.forEach((place, step) => {
    const { id, activation } = shape.neurons[place]
    const terms = links.slice(ends[step - 1] ?? 0, ends[step]).map(termOf)
    let start = language.number(biases[place])
    while (terms.length > MOST_TERMS) {
      const code = start + terms.splice(0, MOST_TERMS).join('')
      steps.push({ name: (start = identifiers.claim('part', '')), code })
    }
    steps.push({ name: named(id), code: `${ACTIVATIONS[activation]}(${start}${terms.join('')})` })
  })
  return language.frame({
    names: { inputs: ports.inputs.map(language.quote), outputs: ports.outputs.map(language.quote) },
    activations: ACTIVATIONS.filter((_, kind) =>
      order.some((place) => shape.neurons[place].activation === kind),
    ),
    inputs,
    steps,
    remembered: remembered.map(named),
    outputs: ports.outputs.map((_, output) => named(sensors + output)),
  })
}
