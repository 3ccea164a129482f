// A constraints file as ugp3 understands it, before any of it becomes a library.
import { escapeBraces } from '#shared/template/parse.ts'
import { suggest } from '#shared/problems.ts'
import type { Notes } from './constraintsNotes.ts'
import { typeOf } from './constraintsValues.ts'
import type { XmlElement } from './xml.ts'

/** As templates. The tag's is the text on either side. */
export interface Formats {
  identifier: string
  label: string
  tag: [before: string, after: string]
}

export interface Parameter {
  name: string
  /** For a `definedType`, the definition. */
  item: XmlElement
  isDefined: boolean
}

interface Part {
  element: XmlElement
  id: string
  formats: Formats
}

export interface SourceMacro extends Part {
  expression: (string | Parameter)[]
  weight: number
}

export interface Framed extends Part {
  prologue?: SourceMacro
  epilogue?: SourceMacro
}

export interface SubSection extends Framed {
  section: string
  occurs: [number, number]
  maxReferences: number
  expand: boolean
  size: [number, number]
  mean: number
  deviation: number
  macros: SourceMacro[]
}

export interface SourceSection extends Framed {
  isCompulsory: boolean
  subSections: SubSection[]
}

export interface Source extends Framed {
  definitions: XmlElement[]
  sections: SourceSection[]
}

const USUAL_FORMATS: Formats = { identifier: 'n{id}', label: '{node}: ', tag: ['', ''] }

function byName(items: XmlElement[], attribute: string): Map<string, XmlElement> {
  const found = new Map<string, XmlElement>()
  for (const item of items) {
    const name = item.string(attribute)
    const first = found.get(name)
    if (first) throw item.error(`the ${attribute} "${name}" is already taken, at line ${first.line}.`)
    found.set(name, item)
  }
  return found
}

/** The text before and after `<value/>`. */
function sidesOf(format: XmlElement | undefined): [string, string] | undefined {
  if (!format) return undefined
  const parts = format.textAround('value')
  const [hole, ...others] = parts.filter((part) => typeof part !== 'string')
  if (others.length > 0) throw format.error(`<${format.name}> has more than one <value/>.`)
  const split = hole ? parts.indexOf(hole) : parts.length
  return [escapeBraces(parts.slice(0, split).join('')), escapeBraces(parts.slice(split + 1).join(''))]
}

export function readSource(root: XmlElement, notes: Notes): Source {
  if (root.name !== 'constraints')
    throw root.error(`this is no constraints file: its root is <${root.name}>, not <constraints>.`)
  const definitions = byName(root.child('typeDefinitions')?.children('item') ?? [], 'name')

  function partOf(element: XmlElement, outer: Formats): Part {
    const [identifier, label, tag, comment] = ['identifier', 'label', 'uniqueTag', 'comment'].map((name) =>
      sidesOf(element.child(`${name}Format`)),
    )
    if (comment?.join('')) notes.add(element, '<commentFormat> was dropped: ugp3 never prints it.')
    if (label?.[1] === '')
      notes.add(
        element,
        'Nothing follows <value/> in <labelFormat>, so labels print without a name, as in ugp3.',
      )
    const formats = {
      identifier: identifier?.join('{id}') ?? outer.identifier,
      label: label ? (label[1] === '' ? label[0] : label.join('{node}')) : outer.label,
      tag: tag ?? outer.tag,
    }
    return { element, id: element.string('id', element.name), formats }
  }

  function resolve(written: XmlElement): XmlElement {
    const seen = new Set<XmlElement>()
    let item = written
    while (typeOf(item) === 'definedType') {
      const name = item.string('ref')
      const definition = definitions.get(name)
      if (!definition)
        throw item.error(`no type "${name}" is defined.${suggest(name, [...definitions.keys()])}`)
      if (seen.has(definition)) throw item.error(`the type "${name}" is defined as itself.`)
      seen.add((item = definition))
    }
    return item
  }

  function macroOf(element: XmlElement, outer: Formats): SourceMacro {
    const parameters = new Map<string, Parameter>()
    for (const [name, written] of byName(element.child('parameters')?.children('item') ?? [], 'name')) {
      const item = resolve(written)
      parameters.set(name, { name, item, isDefined: item !== written })
    }
    const expression = (element.child('expression')?.textAround('param') ?? []).map((part) => {
      if (typeof part === 'string') return part
      const name = part.string('ref')
      const parameter = parameters.get(name)
      if (parameter) return parameter
      throw part.error(
        `this ${element.name} has no parameter "${name}".${suggest(name, [...parameters.keys()])}`,
      )
    })
    for (const parameter of parameters.values()) {
      if (expression.includes(parameter)) continue
      notes.add(element, `The parameter "${parameter.name}" was dropped: the expression never prints it.`)
      if (!parameter.isDefined) parameter.item.ignore()
    }
    const weight = element.real('weight', 1)
    if (weight < 0) throw element.error(`a weight cannot be negative, but this is ${weight}.`)
    return { ...partOf(element, outer), expression, weight }
  }

  function framedOf(element: XmlElement, outer: Formats): Framed {
    const part = partOf(element, outer)
    const [prologue, epilogue] = ['prologue', 'epilogue'].map((name) => {
      const child = element.child(name)
      return child && macroOf(child, part.formats)
    })
    return { ...part, prologue, epilogue }
  }

  function countOf(element: XmlElement, name: string, fallback?: number): number {
    const count = element.integer(name, fallback)
    notes.addIfCut(element, name, count)
    if (count < 0) throw element.error(`${name} cannot be negative, but it is ${count}.`)
    return count
  }

  function occursOf(element: XmlElement): [number, number] {
    const [min, max] = [countOf(element, 'minOccurs'), countOf(element, 'maxOccurs')]
    if (min > max) throw element.error(`the range is empty: minOccurs is ${min}, but maxOccurs is ${max}.`)
    return [min, max]
  }

  function subSectionOf(element: XmlElement, section: Part): SubSection {
    const framed = framedOf(element, section.formats)
    const pool = element.requiredChild('macros')
    const size = occursOf(pool)
    const [mean, deviation] = [pool.real('averageOccurs'), pool.real('sigma')]
    if (mean < size[0] || mean > size[1])
      throw pool.error(`averageOccurs is ${mean}, which is not from minOccurs to maxOccurs.`)
    if (deviation < 0) throw pool.error(`sigma cannot be negative, but it is ${deviation}.`)
    const macros = pool.children('macro').map((macro) => macroOf(macro, framed.formats))
    if (size[0] > 0 && !macros.some(({ weight }) => weight > 0))
      throw pool.error('there is nothing to draw: <macros> needs a <macro> with a weight above 0.')
    const [maxReferences, expand] = [countOf(element, 'maxReferences', 0), element.boolean('expand', false)]
    if (expand && maxReferences > 1) throw element.error('expand needs maxReferences of 0 or 1.')
    const occurs = occursOf(element)
    return { ...framed, section: section.id, occurs, maxReferences, expand, size, mean, deviation, macros }
  }

  const whole = framedOf(root, USUAL_FORMATS)
  for (const name of ['identifierFormat', 'labelFormat'])
    if (!root.child(name)) notes.add(root, `There is no <${name}>, so the usual one is used.`)
  const sections = root.requiredChild('sections').children('section')
  return {
    ...whole,
    definitions: [...definitions.values()],
    sections: [...byName(sections, 'id').values()].map((element) => {
      const framed = framedOf(element, whole.formats)
      const subSections = byName(element.child('subSections')?.children('subSection') ?? [], 'id')
      return {
        ...framed,
        isCompulsory: element.boolean('prologueEpilogueCompulsory', false),
        subSections: [...subSections.values()].map((subSection) => subSectionOf(subSection, framed)),
      }
    }),
  }
}
