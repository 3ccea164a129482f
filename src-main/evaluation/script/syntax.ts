import { parse } from '@babel/parser'
import { isTypeScript } from './sources.ts'

/** Sucrase, which strips the types, is no use here: it blames an arrow function's first line for any mistake in its body. */
export function syntaxErrorIn(
  file: string,
  source: string,
): { message: string; line: number; offset: number } | undefined {
  const isTyped = isTypeScript(file)
  try {
    parse(source, {
      sourceType: isTyped ? 'module' : 'unambiguous',
      allowReturnOutsideFunction: !isTyped,
      plugins: isTyped ? ['typescript'] : [],
    })
    return undefined
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number; index: number } }
    return { message: message.replace(/:? \(\d+:\d+\)$/, ''), line: loc?.line ?? 1, offset: loc?.index ?? 0 }
  }
}
