import { compileFormula, compileRules } from '#shared/formula/compile.ts'
import { scopeOf } from '#shared/formula/scope.ts'
import { InputError, likelyNameFix, suggest, TextError, type Path, type Problems } from '#shared/problems.ts'
import { integerFormatter, textFormatter } from '#shared/template/format.ts'
import { parseTemplate, type Hole } from '#shared/template/parse.ts'
import { creationFix, removalFix } from './fixes.ts'
import type { Format, Formats, Macro, Piece, Printer, Slot, SlotKind } from './model.ts'
import { nodeVariables } from './rules.ts'
import type { MacroSettings, ParameterSettings } from './schema.ts'

/** How a macro gets at parameters. Both give nothing for one whose mistake has been reported. */
export interface ParameterSource {
  names: readonly string[]
  shared(name: string): SlotKind | undefined
  inline(settings: ParameterSettings, path: Path): SlotKind | undefined
}

function printerOf(slot: SlotKind, spec: string): Printer {
  if (slot.kind === 'value') return slot.domain.printer(spec)
  return (
    slot.kind === 'information' && slot.of === 'tag' ? integerFormatter(spec) : textFormatter(spec)
  ) as Printer
}

function atHole<Result>(hole: Hole, build: () => Result): Result {
  try {
    return build()
  } catch (error) {
    throw error instanceof InputError ? new TextError(error.message, hole.offset) : error
  }
}

/** A template whose holes all have one name, as labels and identifiers do. */
function compileFormat<Value>(
  source: string,
  name: string,
  formatter: (spec: string) => (value: Value) => string,
): Format<Value> {
  const pieces = parseTemplate(source).map((piece): Piece => {
    if (typeof piece === 'string') return piece
    if (piece.name !== name) throw new TextError(`The only hole allowed here is {${name}}.`, piece.offset)
    return { slot: 0, spec: piece.spec, print: atHole(piece, () => formatter(piece.spec)) as Printer }
  })
  const print = (value: Value): string =>
    pieces.reduce<string>(
      (text, piece) => text + (typeof piece === 'string' ? piece : piece.print(value)),
      '',
    )
  return Object.assign(print, { pieces })
}

function compileIdentifier(source: string): Format<number> {
  const format = compileFormat<number>(source, 'id', integerFormatter)
  if (format(1) === format(2))
    throw new InputError('Without the hole {id}, every node would have the same name.')
  return format
}

/** The formats that a macro, a section or the library sets. */
export function compileFormats(
  { identifier, label }: { identifier?: string; label?: string },
  owner: Path,
  problems: Problems,
): Partial<Formats> {
  return {
    identifier:
      identifier === undefined
        ? undefined
        : problems.attempt([...owner, 'identifier'], () => compileIdentifier(identifier)),
    label:
      label === undefined
        ? undefined
        : problems.attempt([...owner, 'label'], () => compileFormat(label, 'node', textFormatter)),
  }
}

export function compileMacro(
  name: string,
  settings: MacroSettings,
  source: ParameterSource,
  problems: Problems,
): Macro {
  const path = ['representation', 'macros', name]
  const parts = problems.attempt([...path, 'text'], () => parseTemplate(settings.text), settings.text)
  const holes = (parts ?? []).filter((part) => typeof part !== 'string')
  const declared = new Map(Object.entries(settings.parameters))
  // A hole that the macro says nothing about takes the library's parameter of the same name.
  for (const hole of holes) {
    if (declared.has(hole.name)) continue
    if (source.names.includes(hole.name)) {
      declared.set(hole.name, hole.name)
      continue
    }
    const message = `The hole {${hole.name}} has no parameter.${suggest(hole.name, source.names)}`
    const fixes = [
      ...likelyNameFix([...path, 'parameters', hole.name], hole.name, source.names),
      creationFix('parameters', hole.name),
    ]
    if (holes.find((other) => other.name === hole.name) === hole)
      problems.error([...path, 'text'], message, fixes)
  }

  const slots = [...declared].flatMap(([hole, parameter]): Slot[] => {
    const place = [...path, 'parameters', hole]
    const isShared = typeof parameter === 'string'
    if (isShared && !source.names.includes(parameter)) {
      const fixes = [...likelyNameFix(place, parameter, source.names), creationFix('parameters', parameter)]
      problems.error(place, `Unknown parameter "${parameter}".${suggest(parameter, source.names)}`, fixes)
    }
    const kind = isShared ? source.shared(parameter) : source.inline(parameter, place)
    const written = isShared ? ['representation', 'parameters', parameter] : place
    return kind ? [{ ...kind, name: hole, path: written, printPlain: printerOf(kind, '') }] : []
  })
  const pieces = (parts ?? []).map((part) => {
    if (typeof part === 'string') return part
    const slot = slots.findIndex((slot) => slot.name === part.name)
    const print =
      slot >= 0 &&
      problems.attempt([...path, 'text'], () => atHole(part, () => printerOf(slots[slot], part.spec)))
    return print ? { slot, spec: part.spec, print } : ''
  })

  const formats = compileFormats(settings, path, problems)
  const hasReferences = slots.some(({ kind }) => kind !== 'value' && kind !== 'information')
  const macro: Macro = {
    kind: 'macro',
    hasReferences,
    name,
    slots,
    pieces,
    ...formats,
    properties: new Map(),
    rules: [],
  }
  const scope = scopeOf(nodeVariables(macro))
  for (const [property, value] of Object.entries(settings.properties)) {
    const formula = problems.attempt(
      [...path, 'properties', property],
      () => compileFormula(String(value), scope),
      String(value),
    )
    if (formula) macro.properties.set(property, formula)
  }
  macro.rules = compileRules(settings.rules, scope, path, problems)

  const formulas = [...macro.properties.values(), ...macro.rules]
  for (const hole of declared.keys()) {
    if (!parts || holes.some((used) => used.name === hole) || formulas.some(({ uses }) => uses.has(hole)))
      continue
    const place = [...path, 'parameters', hole]
    problems.warn(place, `The text has no hole {${hole}}, so this is never printed.`, [removalFix(place)])
  }
  return macro
}
