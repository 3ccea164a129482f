// What the four Python targets share.
import { PREFACE, quoted, type Body } from './dialect.ts'

export const PYTHON_WORDS = `False None True and as assert async await break class continue def del elif else
  except finally for from global if import in is lambda nonlocal not or pass raise return try while with yield`

export const quote = (text: string): string =>
  quoted(text, (character) => {
    const code = character.codePointAt(0)?.toString(16) ?? ''
    return code.length > 4 ? `\\U${code.padStart(8, '0')}` : `\\u${code.padStart(4, '0')}`
  })

export const define = (name: string, operands: string, ...lines: string[]): Record<string, string> => ({
  [name]: [`def ${name}(${operands}):`, ...lines].join('\n    '),
})

export const POWERS = { ...define('square', 'a', 'return a * a'), ...define('cube', 'a', 'return a * a * a') }

export const assignments = (values: Body['steps']): string[] =>
  values.map(({ name, code }) => `${name} = ${code}`)

export const argumentsOf = ({ inputs }: Body): string => inputs.map(({ name }) => name).join(', ')

export function pythonModule(imported: string, { names, helpers }: Body, ...definitions: string[]): string {
  const head = `"""${PREFACE}"""\n\nimport ${imported}\n\nINPUTS = [${names.inputs.join(', ')}]\nOUTPUTS = [${names.outputs.join(', ')}]`
  return `${[head, ...helpers, ...definitions].join('\n\n\n')}\n`
}
