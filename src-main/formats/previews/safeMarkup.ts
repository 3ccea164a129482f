// Markup is never passed on as it came: it is parsed, and what is known to be harmless is written afresh.
import { Parser } from 'htmlparser2'
import { escapeXml } from '#shared/views/graphFormats.ts'
import { LIMITS } from '#shared/limits.ts'
import { InputError } from '#shared/problems.ts'
import type { Size } from '#shared/raster.ts'
import { safeCss } from './safeCss.ts'

type Attributes = Record<string, string>
type Language = 'svg' | 'html'

const NAMESPACES = { svg: 'http://www.w3.org/2000/svg', html: 'http://www.w3.org/1999/xhtml' }
const byLowerCase = (names: string): Map<string, string> =>
  new Map(names.split(/\s+/).map((name) => [name.toLowerCase(), name]))
const ELEMENTS = {
  svg: byLowerCase(`svg g a defs symbol use switch title desc style path rect circle ellipse line polyline polygon
    text tspan textPath image foreignObject marker pattern clipPath mask linearGradient radialGradient stop
    animate animateMotion animateTransform set mpath filter feBlend feColorMatrix feComponentTransfer feComposite
    feConvolveMatrix feDiffuseLighting feDisplacementMap feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG
    feFuncR feGaussianBlur feImage feMerge feMergeNode feMorphology feOffset fePointLight feSpecularLighting
    feSpotLight feTile feTurbulence`),
  html: byLowerCase(`html body style div span p a h1 h2 h3 h4 h5 h6 header footer main nav section article aside
    address blockquote q cite figure figcaption img br hr wbr pre code kbd samp var b i u s em strong small big sub
    sup mark abbr time del ins center font ul ol li dl dt dd table caption colgroup col thead tbody tfoot tr th td
    details summary fieldset legend label input button select optgroup option textarea meter progress`),
}
/** Any other unknown HTML element loses only its tags. */
const HTML_DROPPED_WHOLE = /^(script|noscript|template|title|iframe|object|noembed|noframes)$/i
const ATTRIBUTE_NAME = /^[a-z_][\w.-]*(:[a-z_][\w.-]*)?$/i
const BARRED = /^(on|xmlns)|src|href|action|^(background|ping|poster|data|manifest|is|autofocus)$/i
const EMBEDDED = /^data:image\/(png|jpeg|gif|webp);base64,[\w+/=\s]*$/i
/** What a browser gives a drawing that does not say. */
const USUAL_SIZE = { width: 300, height: 150 }
const USUAL_SIDE = 512

function isHarmless(name: string, value: string): boolean {
  if (name === 'src') return EMBEDDED.test(value)
  if (name === 'href' || name === 'xlink:href') return /^#[\w.:-]+$/.test(value) || EMBEDDED.test(value)
  // An animation could write what may not be written here.
  if (name.toLowerCase() === 'attributename') return /^[\w-]+$/.test(value) && !BARRED.test(value)
  return name === 'xml:space' || !(name.includes(':') || BARRED.test(name) || /javascript:/i.test(value))
}

function attributesOf(attributes: Attributes, language: Language): string {
  const named = Object.entries(attributes).map(
    ([name, value]) => [language === 'html' ? name.toLowerCase() : name, value] as const,
  )
  const kept = [...new Map(named)].filter(
    ([name, value]) => ATTRIBUTE_NAME.test(name) && isHarmless(name, value),
  )
  return kept
    .map(([name, value]) => {
      const namespace = name === 'xlink:href' ? ' xmlns:xlink="http://www.w3.org/1999/xlink"' : ''
      return `${namespace} ${name}="${escapeXml(safeCss(value))}"`
    })
    .join('')
}

/** Gives a root both a viewBox and a size, without which it could not be scaled everywhere. */
function frame(root: Attributes): Size {
  const lengthOf = (text = ''): number => (text.includes('%') ? NaN : parseFloat(text))
  const isSize = ({ width, height }: Size): boolean => width > 0 && height > 0 && width * height < Infinity
  const own = { width: lengthOf(root.width), height: lengthOf(root.height) }
  const [, , width, height] = (root.viewBox ?? '')
    .trim()
    .split(/[\s,]+/)
    .map(Number)
  if (!isSize({ width, height })) {
    const size = isSize(own) ? own : USUAL_SIZE
    // A drawing that is measured in other units than its contents would be cut off by a viewBox of its numbers.
    const unit = { mm: 96 / 25.4, cm: 96 / 2.54, in: 96, pt: 96 / 72 }[root.width?.slice(-2)] ?? 1
    root.viewBox = `0 0 ${size.width * unit} ${size.height * unit}`
    return frame(root)
  }
  if (isSize(own)) return own
  const scale = USUAL_SIDE / Math.max(width, height)
  const size = { width: width * scale, height: height * scale }
  Object.assign(root, { width: String(size.width), height: String(size.height) })
  return size
}

interface Open {
  /** Absent if its tags are left out. */
  name?: string
  /** That of its children. */
  language: Language
  /** The namespace in force inside it. */
  namespace?: Language
  isDropped?: boolean
}

function rewrite(source: string, outermost: Language): { markup: string; size?: Size } {
  const isXml = outermost === 'svg'
  const open: Open[] = [{ language: outermost }]
  let [markup, css] = ['', '']
  let size: Size | undefined
  /** Whether the latest tag closed itself. */
  let isEmpty = false
  const fail = (reason: string): never => {
    const line = source.slice(0, parser.startIndex).split('\n').length
    throw new InputError(`Line ${line} of the ${outermost.toUpperCase()}: ${reason}`)
  }

  function enter(written: string, attributes: Attributes): Open {
    const parent = open[open.length - 1]
    const dropped = { ...parent, name: undefined, isDropped: true }
    if (open.length > LIMITS.markupDepth) fail(`elements are nested more than ${LIMITS.markupDepth} deep.`)
    if (parent.isDropped || parent.name === 'style') return dropped
    if (isXml && open.length === 1) {
      if (size || written !== 'svg') fail(`<${written.slice(0, 40)}> is not inside an <svg> element.`)
      size = frame(attributes)
    }
    const language = written.toLowerCase() === 'svg' ? 'svg' : parent.language
    const name = ELEMENTS[language].get(written.toLowerCase())
    if (!name)
      return language === 'svg' || HTML_DROPPED_WHOLE.test(written) ? dropped : { ...parent, name: undefined }
    if (isXml && Object.keys(attributes).some((attribute) => /["'<]/.test(attribute)))
      fail(`<${name}> has a quotation mark too many or too few.`)
    const namespace = language === parent.namespace ? '' : ` xmlns="${NAMESPACES[language]}"`
    markup += `<${name}${namespace}${attributesOf(attributes, language)}>`
    return { name, language: name === 'foreignObject' ? 'html' : language, namespace: language }
  }

  const parser: Parser = new Parser(
    {
      onopentag(name, attributes) {
        open.push(enter(name, attributes))
        isEmpty = source[parser.endIndex - 1] === '/'
      },
      ontext(text) {
        const { name, isDropped } = open[open.length - 1]
        if (name === 'style') css += text
        else if (!isDropped && (!isXml || open.length > 1)) markup += escapeXml(text)
      },
      onclosetag(written, isImplied) {
        if (isXml && isImplied && !isEmpty) fail(`<${written.slice(0, 40)}> is not closed.`)
        isEmpty = false
        // A tag that the text ends in the middle of was never entered.
        const { name } = open.length > 1 ? (open.pop() as Open) : open[0]
        if (name === 'style') [markup, css] = [markup + escapeXml(safeCss(css)), '']
        if (name) markup += `</${name}>`
      },
    },
    { xmlMode: isXml, lowerCaseAttributeNames: false },
  )
  parser.end(source)
  return { markup, size }
}

/** Well-formed, and unable to run or load anything. Throws an `InputError` if the source is no SVG. */
export function safeSvg(source: string): { data: string; size: Size } {
  const { markup, size } = rewrite(source, 'svg')
  if (!size) throw new InputError('The text holds no <svg> element.')
  return { data: markup, size }
}

/** The same for any HTML, which becomes XHTML. */
export const safeHtml = (source: string): string => rewrite(source, 'html').markup
