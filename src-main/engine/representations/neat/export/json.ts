// A whole genome as JSON, with the genes that have no effect.
import { z } from 'zod'
import type { CodeFormat } from '#shared/subjects/codeFormats.ts'
import { ACTIVATIONS } from '#shared/functions/activations.ts'
import type { Frame, NeatGenome } from '../genome.ts'
import { namer } from '../print.ts'

export const JSON_FORMAT: CodeFormat = {
  name: 'json',
  label: 'JSON',
  endings: ['.json'],
  summary: 'Every node and connection, disabled ones too. A project can start from it.',
}

const serial = z
  .int()
  .min(0)
  .max(2 ** 28)

export const networkSchema = z.strictObject({
  format: z.literal('cultivar-network'),
  version: z.literal(1),
  inputs: z.array(z.string()),
  outputs: z.array(z.string()),
  nodes: z.array(
    z.discriminatedUnion('role', [
      z.strictObject({ id: serial, name: z.string().optional(), role: z.enum(['input', 'bias']) }),
      z.strictObject({
        id: serial,
        name: z.string().optional(),
        role: z.enum(['output', 'hidden']),
        activation: z.enum(ACTIVATIONS),
        bias: z.number(),
        splits: serial.optional(),
      }),
    ]),
  ),
  order: z.array(serial).optional(),
  links: z.array(
    z.strictObject({
      innovation: serial,
      from: serial,
      to: serial,
      weight: z.number(),
      enabled: z.boolean(),
      recurrent: z.boolean(),
    }),
  ),
})
export type Network = z.infer<typeof networkSchema>

export const roleOf = (
  { ports, sensors, firstHidden }: Frame,
  id: number,
): Network['nodes'][number]['role'] =>
  id >= firstHidden ? 'hidden' : id >= sensors ? 'output' : id < ports.inputs.length ? 'input' : 'bias'

/** A node or a link to a line. */
export function writeJson(frame: Frame, { shape, weights, biases }: NeatGenome): string {
  const nameOf = namer(frame)
  const node = (id: number): object => ({ id, name: nameOf(id), role: roleOf(frame, id) })
  const fields: Record<keyof Network, unknown> = {
    format: 'cultivar-network',
    version: 1,
    inputs: frame.ports.inputs,
    outputs: frame.ports.outputs,
    nodes: [
      ...Array.from({ length: frame.sensors }, (_, id) => node(id)),
      ...shape.neurons.map(({ id, activation, origin }, place) => ({
        ...node(id),
        activation: ACTIVATIONS[activation],
        bias: biases[place],
        splits: origin || undefined,
      })),
    ],
    order: shape.circuit.order.map((place) => shape.neurons[place].id),
    links: shape.links.map(({ innovation, from, to, isEnabled, isRecurrent }, place) => ({
      ...{ innovation, from, to, weight: weights[place] },
      ...{ enabled: isEnabled, recurrent: isRecurrent },
    })),
  }
  const lines = Object.entries(fields).map(([name, value]) =>
    Array.isArray(value) && typeof value[0] === 'object'
      ? `  "${name}": [\n${value.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`
      : `  "${name}": ${JSON.stringify(value)}`,
  )
  return `{\n${lines.join(',\n')}\n}\n`
}
