// Writes ugp3 constraints, an element to a line, with the attributes that a test does not care about filled in.
const tag = (name, attributes, ...content) =>
  `<${name}${Object.entries(attributes)
    .map(([key, value]) => ` ${key}="${value}"`)
    .join('')}>${content.join('\n')}</${name}>`

export const item = (name, type, attributes = {}, ...content) =>
  tag('item', { name, type, ...attributes }, ...content)
export const values = (...texts) => texts.map((text) => `<value>${text}</value>`).join('')
export const outerLabel = (name, section, ...subSections) =>
  item(name, 'outerLabel', {}, ...subSections.map((subSection) => tag('ref', { section, subSection })))

/** `$name` in the text is a parameter. */
const node =
  (name) =>
  (id, text, ...items) =>
    tag(
      name,
      { id },
      tag('expression', {}, text.replace(/\$(\w+)/g, '<param ref="$1"/>')),
      tag('parameters', {}, ...items),
    )
export const [macro, prologue, epilogue] = ['macro', 'prologue', 'epilogue'].map(node)

export const macros = ([minOccurs, maxOccurs], ...content) =>
  tag('macros', { minOccurs, maxOccurs, averageOccurs: minOccurs, sigma: 3 }, ...content)
export const subSection = (id, attributes, ...content) =>
  tag('subSection', { id, minOccurs: 1, maxOccurs: 1, maxReferences: 0, ...attributes }, ...content)
export const section = (id, own, ...subSections) =>
  tag('section', { id, prologueEpilogueCompulsory: false }, own, tag('subSections', {}, ...subSections))
export const constraints = (own, ...sections) =>
  `<?xml version="1.0" encoding="utf-8"?>\n${tag(
    'constraints',
    { id: 'Test' },
    '<identifierFormat>n<value/></identifierFormat><labelFormat><value/>: </labelFormat>',
    own,
    tag('sections', {}, ...sections),
  )}`
export const ofMacros = (size, ...content) =>
  constraints('', section('s', '', subSection('code', {}, macros(size, ...content))))
