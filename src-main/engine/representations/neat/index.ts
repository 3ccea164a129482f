import type { z } from 'zod'
import { ACTIVATIONS, type Activation } from '#shared/functions/activations.ts'
import { LIMITS } from '#shared/limits.ts'
import { formatCount } from '#shared/numbers.ts'
import { usesOperators } from '../../algorithms/index.ts'
import type { Judge } from '../../model.ts'
import { defineRepresentation, type Representation } from '../definition.ts'
import { settlePorts } from '../ports.ts'
import { compatibilityOf } from './alignment.ts'
import { editGenome, knockOutGenes } from './edit.ts'
import { exportsOf } from './export/index.ts'
import { decodeGenome, encodeGenome, Shape, type Frame, type Link, type NeatGenome } from './genome.ts'
import { directInnovation } from './innovations.ts'
import { NeatModel, Workspace } from './model.ts'
import { drawWeight } from './mutations.ts'
import { printLines } from './print.ts'
import { neatSettings } from './schema.ts'
import { distanceBetween, identityOf, piecesOf, traitsOf } from './traits.ts'
import { neatVariation, variationSchema } from './variation.ts'
import { viewGenome } from './view.ts'

const NEVER_NEGATIVE: readonly Activation[] = ['sigmoid', 'gaussian', 'relu', 'step']

export const neat = defineRepresentation({
  name: 'neat',
  summary: 'NEAT: a neural network whose nodes and connections evolve along with its weights.',
  settings: neatSettings,
  variationSettings: variationSchema.shape,
  computes: true,
  compile(settings, problems, judge) {
    const ports = settlePorts(settings, judge, problems)
    if (!ports) return undefined
    const { recurrent, biasNode, weightLimit, start, outputActivation = activationFor(judge) } = settings
    const sensors = ports.inputs.length + Number(biasNode)
    const firstHidden = sensors + ports.outputs.length
    const activations = [...new Set(settings.activations)].map((name) => ACTIVATIONS.indexOf(name))
    const frame = { ports, sensors, firstHidden, activations, recurrent, biasNode, weightLimit }
    const linkCount = start === 'full' ? sensors * ports.outputs.length : 0
    if (linkCount > LIMITS.firstConnections) {
      const path = ['representation', 'start']
      const message = `That is ${formatCount(linkCount)} connections, and at most ${formatCount(LIMITS.firstConnections)} are allowed.`
      problems.error(path, message, [{ label: 'Start unconnected', edits: [{ path, value: 'unconnected' }] }])
      return undefined
    }
    if (recurrent && judge?.trainingRows)
      problems.warn(
        ['representation', 'recurrent'],
        "A table's rows are independent, so loops will carry nothing.",
      )
    if (judge && judge.range[0] < 0 && NEVER_NEGATIVE.includes(outputActivation)) {
      const path = ['representation', 'outputActivation']
      problems.warn(
        path,
        `The evaluator has a use for negative outputs, and ${outputActivation} gives none.`,
        [{ label: `Use ${activationFor(judge)}`, edits: [{ path }] }],
      )
    }
    const activation = ACTIVATIONS.indexOf(outputActivation)
    const outputs = ports.outputs.map((_, output) => ({ id: sensors + output, activation, origin: 0 }))
    const links = Array.from({ length: linkCount }, (_, place): Link => {
      const [from, to] = [place % sensors, sensors + Math.floor(place / sensors)]
      return { innovation: directInnovation(frame, from, to), from, to, isEnabled: true, isRecurrent: false }
    })
    return representationOf(frame, new Shape(frame, outputs, links))
  },
})

function activationFor(judge: Judge | undefined): Activation {
  const [lowest, highest] = judge?.range ?? [0, 1]
  return lowest < -1 || highest > 1 ? 'identity' : lowest < 0 ? 'tanh' : 'sigmoid'
}

function representationOf(frame: Frame, first: Shape): Representation<NeatGenome> {
  const [space, traits] = [new Workspace(), traitsOf(frame)]
  return {
    create: (random) => ({
      shape: first,
      weights: first.links.map(() => drawWeight(random, Math.min(1, frame.weightLimit))),
      biases: first.neurons.map(() => 0),
    }),
    variation: (settings) => neatVariation(frame, settings as z.output<typeof variationSchema>),
    defaultSearch: (ranking, algorithm = ranking.isPareto ? 'nsga2' : 'speciated') => ({
      algorithm,
      ...(frame.biasNode && usesOperators(algorithm) && { mutateBiases: 0 }),
    }),
    encode: encodeGenome,
    decode: (bytes) => decodeGenome(frame, bytes),
    print: (genome) => printLines(frame, genome).join(''),
    view: (genome) => viewGenome(frame, genome),
    size: ({ biases }) => frame.sensors + biases.length,
    identity: identityOf,
    distance: distanceBetween,
    compatibility: compatibilityOf,
    pieces: piecesOf,
    traits: () => traits,
    magnitude: () => ({ digits: Infinity, hasReals: true }),
    edit: (genome, changes) => editGenome(frame, genome, changes),
    knockOut: (genome) => knockOutGenes(frame, genome),
    exports: exportsOf(frame),
    variables: new Map(
      traits.list.map(({ name, read }) => [name, { type: 'number', read: ({ genome }) => read(genome) }]),
    ),
    changesThroughout: true,
    model: (genome) => new NeatModel(frame, space, genome),
  }
}
