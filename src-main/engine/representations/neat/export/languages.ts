import type { CodeFormat } from '#shared/subjects/codeFormats.ts'
import { STEEPNESS, type Activation } from '#shared/functions/activations.ts'
import { indented, type Dialect } from '#shared/functions/export/dialect.ts'
import { javascript } from '#shared/functions/export/javascript.ts'
import { python } from '#shared/functions/export/python.ts'
import { define } from '#shared/functions/export/pythonSyntax.ts'

/** A network in one language, all but the frame around it. */
export interface Body {
  /** As quoted texts. */
  names: { inputs: string[]; outputs: string[] }
  activations: Activation[]
  inputs: string[]
  steps: { name: string; code: string }[]
  /** The nodes that recurrent links read, in the order of `state`. */
  remembered: string[]
  outputs: string[]
}

export interface Language extends Pick<Dialect, 'number' | 'quote' | 'reserved'> {
  format: CodeFormat
  frame(body: Body): string
}

const PREFACE = 'A neural network, evolved with Cultivar.'
const ABOUT_STATE =
  'What recurrent connections carry from one call to the next. Call reset before each sequence.'

const zeros = ({ remembered }: Body, zero: string): string => `[${remembered.map(() => zero).join(', ')}]`

const IN_JAVASCRIPT: Record<Activation, string> = {
  sigmoid: `1 / (1 + Math.exp(-${STEEPNESS} * a))`,
  tanh: 'Math.tanh(a)',
  relu: '(a > 0 ? a : 0)',
  identity: 'a',
  sin: 'Math.sin(a)',
  gaussian: 'Math.exp(-a * a)',
  step: '(a > 0 ? 1 : 0)',
}

function frameJavascript(body: Body): string {
  const { names, activations, inputs, steps, remembered, outputs } = body
  return [
    `// ${PREFACE}`,
    `export const INPUTS = [${names.inputs.join(', ')}]\nexport const OUTPUTS = [${names.outputs.join(', ')}]`,
    activations.map((name) => `const ${name} = (a) => ${IN_JAVASCRIPT[name]}`).join('\n'),
    `// ${ABOUT_STATE}\nexport const state = ${zeros(body, '0')}`,
    'export function reset() {\n  state.fill(0)\n}',
    `export function model(${inputs.join(', ')}) {\n${indented('  ', [
      ...steps.map(({ name, code }) => `const ${name} = ${code}`),
      ...remembered.map((name, place) => `state[${place}] = ${name}`),
      `return ${outputs.length === 1 ? outputs[0] : `[${outputs.join(', ')}]`}`,
    ])}\n}\n`,
  ].join('\n\n')
}

const returning = (name: Activation, code: string): string => define(name, 'a', `return ${code}`)[name]
const IN_PYTHON: Record<Activation, string[]> = {
  sigmoid: [python.helpers.exp, returning('sigmoid', `1.0 / (1.0 + exp(-${STEEPNESS} * a))`)],
  tanh: [returning('tanh', 'math.tanh(a)')],
  relu: [returning('relu', 'a if a > 0 else 0.0')],
  identity: [returning('identity', 'a')],
  sin: [python.helpers.sin],
  gaussian: [returning('gaussian', 'math.exp(-a * a)')],
  step: [returning('step', '1.0 if a > 0 else 0.0')],
}

function framePython(body: Body): string {
  const { names, activations, inputs, steps, remembered, outputs } = body
  return `${[
    `"""${PREFACE}"""\n\nimport math\n\nINPUTS = [${names.inputs.join(', ')}]\nOUTPUTS = [${names.outputs.join(', ')}]\n\n# ${ABOUT_STATE}\nstate = ${zeros(body, '0.0')}`,
    ...activations.flatMap((name) => IN_PYTHON[name]),
    define('reset', '', 'state[:] = [0.0] * len(state)').reset,
    define(
      'model',
      inputs.join(', '),
      ...inputs.map((name) => `${name} = float(${name})`),
      ...steps.map(({ name, code }) => `${name} = ${code}`),
      ...remembered.map((name, place) => `state[${place}] = ${name}`),
      `return ${outputs.join(', ')}`,
    ).model,
  ].join('\n\n\n')}\n`
}

export const LANGUAGES: readonly Language[] = [
  {
    ...javascript,
    format: {
      ...javascript.format,
      summary: 'A module with model(), and reset() to clear what loops remember.',
    },
    frame: frameJavascript,
  },
  {
    ...python,
    format: {
      ...python.format,
      summary: 'model(), and reset() to clear what loops remember. It needs only the standard library.',
    },
    frame: framePython,
  },
]
