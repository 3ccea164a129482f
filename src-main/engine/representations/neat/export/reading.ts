// Takes an exported network back, if it is one that this project could have bred.
import { fieldsOf } from '#shared/editing/document.ts'
import { ACTIVATIONS } from '#shared/functions/activations.ts'
import { formatPath, LineError, Problems, type Path } from '#shared/problems.ts'
import { JsonDocument } from '#shared/project/jsonDocument.ts'
import { validate } from '#shared/project/validate.ts'
import { Draft } from '../draft.ts'
import { Shape, type Frame, type NeatGenome } from '../genome.ts'
import { directInnovation } from '../innovations.ts'
import { networkSchema, roleOf, type Network } from './json.ts'

export function readJson(frame: Frame, text: string): NeatGenome {
  const problems = new Problems()
  const document = new JsonDocument(text, problems)
  if (!problems.hasErrors && fieldsOf(document.value).format !== 'cultivar-network')
    problems.error([], 'This is not a network. "cultivar export RUN --format json" writes one.')
  const network = problems.hasErrors ? undefined : validate(networkSchema, document.value, [], problems)
  const genome = network && genomeOf(frame, network, problems)
  if (genome && !problems.hasErrors) return genome
  const { line, path, message } = document.locate(problems.list[0])
  throw new LineError(line, path.length > 0 ? `${formatPath(path)}: ${message}` : message)
}

function genomeOf(frame: Frame, network: Network, problems: Problems): NeatGenome {
  const { ports, sensors, firstHidden, weightLimit } = frame
  const draft = new Draft(frame, { shape: new Shape(frame, [], []), weights: [], biases: [] })
  const checkSize = (path: Path, value: number): void => {
    if (Math.abs(value) > weightLimit) problems.error(path, `The project's weight limit is ${weightLimit}.`)
  }

  for (const side of ['inputs', 'outputs'] as const)
    if (JSON.stringify(network[side]) !== JSON.stringify(ports[side]))
      problems.error([side], `The project's ${side} are ${ports[side].join(', ')}.`)
  if (network.nodes.some(({ role }) => role === 'bias') !== frame.biasNode)
    problems.error(['nodes'], `The project's networks have ${frame.biasNode ? 'a' : 'no'} bias node.`)
  network.nodes.forEach((node, place) => {
    const [{ id, role }, path] = [node, ['nodes', place]]
    if (role !== roleOf(frame, id))
      problems.error(path, `The role of node ${id} must be "${roleOf(frame, id)}".`)
    else if ('bias' in node) {
      if (draft.hasNode(id)) problems.error(path, `Two nodes have the id ${id}.`)
      checkSize([...path, 'bias'], node.bias)
      draft.insertNeuron(
        { id, activation: ACTIVATIONS.indexOf(node.activation), origin: node.splits ?? 0 },
        node.bias,
      )
    }
  })
  const lacking = ports.outputs.find((_, output) => !draft.hasNode(sensors + output))
  if (lacking !== undefined) problems.error(['nodes'], `The output "${lacking}" has no node.`)

  const [numbers, pairs] = [new Set<number>(), new Set<string>()]
  const lastDirect = directInnovation(frame, sensors - 1, firstHidden - 1)
  function faultOf({ innovation, from, to, recurrent }: Network['links'][number]): string | undefined {
    const missing = [from, to].find((id) => !draft.hasNode(id))
    if (missing !== undefined) return `There is no node ${missing}.`
    if (to < sensors) return 'An input takes no connections.'
    if (pairs.has(`${from} ${to}`)) return `Two connections lead from ${from} to ${to}.`
    if (numbers.has(innovation)) return `Two connections have the innovation number ${innovation}.`
    if (from < sensors && to < firstHidden) {
      const direct = directInnovation(frame, from, to)
      if (innovation !== direct) return `Its innovation number must be ${direct}.`
    } else if (innovation <= lastDirect) return `Its innovation number must be above ${lastDirect}.`
    if (!recurrent)
      return draft.wouldLoop(from, to) ? 'It leads backwards, so it must be recurrent.' : undefined
    if (from < sensors) return 'A connection from an input cannot be recurrent.'
    return frame.recurrent ? undefined : 'It is recurrent, and the project is not.'
  }
  network.links.forEach((link, place) => {
    const [{ innovation, from, to, weight, enabled, recurrent }, fault] = [link, faultOf(link)]
    if (fault) problems.error(['links', place], fault)
    checkSize(['links', place, 'weight'], weight)
    numbers.add(innovation)
    pairs.add(`${from} ${to}`)
    draft.insertLink({ innovation, from, to, isEnabled: enabled, isRecurrent: recurrent }, weight)
  })
  return draft.finish()
}
