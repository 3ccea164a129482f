import { project } from './projects.ts'

export const balancing = (task, { representation = { kind: 'neat' }, ...rest } = {}) =>
  project(representation, {
    evaluator: { kind: 'task', task },
    objectives: [{ name: 'steps', goal: 'maximize' }],
    search: { algorithm: 'speciated', population: 12 },
    stop: { generations: 2 },
    ...rest,
  })

/** An exported network, as a user might write one. Nodes are `[activation, bias]`, outputs first; links `[from, to, weight, more]`. */
export function networkJson(inputs, outputs, neurons, links) {
  const sensors = inputs.length + 1
  const roleOf = (place) => (place < outputs.length ? 'output' : 'hidden')
  const isDirect = (from, to) => from < sensors && to < sensors + outputs.length
  return {
    ...{ format: 'cultivar-network', version: 1, inputs, outputs },
    nodes: [
      { id: inputs.length, role: 'bias' },
      ...neurons.map(([activation, bias], place) => ({
        id: sensors + place,
        role: roleOf(place),
        activation,
        bias,
      })),
    ],
    links: links.map(([from, to, weight, more], place) => ({
      innovation: isDirect(from, to) ? (to - sensors) * sensors + from + 1 : 100_000 + place,
      ...{ from, to, weight, enabled: true, recurrent: false, ...more },
    })),
  }
}
