import * as fc from 'fast-check'
import { Random } from '#engine/random.ts'
import { createGenome } from '#engine/representations/library/breed.ts'
import { compileLibrary } from '#engine/representations/library/compile.ts'
import { librarySchema } from '#engine/representations/library/schema.ts'
import { Problems } from '#shared/problems.ts'

const MACROS = ['m0', 'm1', 'm2', 'm3']
const SECTIONS = ['s0', 's1', 's2', 's3']

const parameter = fc.oneof(
  fc.constantFrom(
    { type: 'integer', min: -2, max: 5 },
    { type: 'real', min: 0, max: 1, step: 0.25 },
    { type: 'bits', pattern: '1--0' },
    { type: 'choice', values: ['x', 'y'] },
    { type: 'orderedChoice', values: [1, 2, 4] },
    { type: 'permutation', values: ['a', 'b', 'c'], delimiter: '-' },
    { type: 'information', of: 'tag' },
    { type: 'information', of: 'freshName' },
  ),
  fc.record({
    type: fc.constant('localRef'),
    forward: fc.boolean(),
    backward: fc.boolean(),
    self: fc.boolean(),
    framesUp: fc.nat(2),
    first: fc.boolean(),
    last: fc.boolean(),
  }),
  fc.record({ type: fc.constant('instanceRef'), sections: fc.subarray(SECTIONS, { minLength: 1 }) }),
  fc.record({
    type: fc.constant('externalRef'),
    section: fc.constantFrom(...SECTIONS),
    recursive: fc.boolean(),
  }),
)
const range = (most) => fc.tuple(fc.nat(2), fc.nat(most)).map(([min, more]) => [min, min + more])
const item = fc.oneof(
  { arbitrary: fc.constantFrom(...MACROS).map((macro) => ({ macro })), weight: 3 },
  { arbitrary: fc.constantFrom(...SECTIONS).map((section) => ({ section })), weight: 2 },
)
const section = fc
  .record({
    kind: fc.constantFrom('pool', 'pool', 'sequence', 'alternative'),
    items: fc.array(item, { minLength: 1, maxLength: 4 }),
    size: range(4),
    instances: fc.option(fc.tuple(fc.constantFrom(0, 0, 0, 1), fc.integer({ min: 1, max: 4 })), {
      nil: undefined,
      freq: 2,
    }),
    rules: fc.constantFrom([], [], [], ['m0 <= m1 + 1']),
    maxReferences: fc.constantFrom(undefined, 1, 2),
    start: fc.constantFrom(undefined, { mean: 2, deviation: 2 }),
  })
  .map(({ size, start, ...rest }) => (rest.kind === 'pool' ? { ...rest, size, start } : rest))

/** Libraries of every shape, unbuildable ones included. A node prints as a line: its macro, then its values. */
export const randomLibrary = fc
  .record({
    holes: fc.array(fc.array(parameter, { maxLength: 2 }), { minLength: 4, maxLength: 4 }),
    sections: fc.array(section, { minLength: 4, maxLength: 4 }),
    maxDepth: fc.integer({ min: 3, max: 6 }),
    rules: fc.constantFrom([], ['sum(cost) <= 60']),
  })
  .map(({ holes, sections, ...rest }) => ({
    kind: 'library',
    root: 's0',
    maxNodes: 80,
    ...rest,
    sections: Object.fromEntries(SECTIONS.map((name, index) => [name, sections[index]])),
    macros: Object.fromEntries(
      MACROS.map((name, index) => [
        name,
        {
          text: `${name}${holes[index].map((_, hole) => ` {p${hole}}`).join('')}\n`,
          parameters: Object.fromEntries(holes[index].map((settings, hole) => [`p${hole}`, settings])),
          properties: { cost: index },
        },
      ]),
    ),
  }))

/** Giving up on a library in earnest takes longer than all that the tests do with a good one. */
export function isEasyToDraw(library) {
  const problems = new Problems()
  const compiled = compileLibrary(librarySchema.parse(library), problems)
  return Boolean(compiled && problems.attempt([], () => createGenome(compiled, new Random(1), 10_000)))
}

const VALUES = {
  integer: /^(-[12]|[0-5])$/,
  real: /^(0|0\.25|0\.5|0\.75|1)$/,
  bits: /^1[01][01]0$/,
  choice: /^[xy]$/,
  orderedChoice: /^[124]$/,
  permutation: /^(a-b-c|a-c-b|b-a-c|b-c-a|c-a-b|c-b-a)$/,
  information: /^n?\d+$/,
}

/** Judges an individual from its printed text and its frames, sharing no code with the engine. */
export function faultsOf(library, { text, nodes, frames }) {
  const faults = []
  const require = (holds, what) => holds || faults.push(what)
  const lines = []
  const labels = new Map()
  for (const line of text.split('\n').slice(0, -1)) {
    if (!line.endsWith(':')) lines.push(line.split(' '))
    else if (require(!labels.has(line.slice(0, -1)), 'repeated label'))
      labels.set(line.slice(0, -1), lines.length)
  }
  require(lines.length === nodes.length && nodes.length <= library.maxNodes, 'node count')
  const inside = (frame) => nodes.filter(({ path }) => path.includes(frame))
  const count = (list, macro) => list.filter(({ id }) => lines[id][0] === macro).length
  const depthOf = (frame) => (frame.parent === undefined ? 1 : 1 + depthOf(frames[frame.parent]))

  require(frames[0].section === library.root, 'root')
  for (const frame of frames) {
    const { kind, items, size, rules } = library.sections[frame.section]
    const ownNodes = nodes.filter(({ path }) => path.at(-1) === frame.id)
    const ownFrames = frames.filter(({ parent }) => parent === frame.id)
    const children = [...ownNodes.map(({ id }) => lines[id][0]), ...ownFrames.map(({ section }) => section)]
    const allowed = [
      ...items.flatMap(({ macro }) => macro ?? []),
      ...items.flatMap(({ section }) => section ?? []),
    ]
    const [min, max] = size ?? [1, 1]
    if (kind === 'sequence') require(children.join() === allowed.join(), 'sequence')
    else
      require(children.length >= min &&
        children.length <= max &&
        children.every((name) => allowed.includes(name)), kind)
    require(depthOf(frame) <= library.maxDepth, 'depth')
    if (rules.length > 0)
      require(count(inside(frame.id), 'm0') <= count(inside(frame.id), 'm1') + 1, 'section rule')
  }
  for (const [name, { instances: [min, max] = [0, Infinity] }] of Object.entries(library.sections)) {
    const found = frames.filter(({ section }) => section === name).length
    require(found >= min && found <= max, 'instances')
  }
  if (library.rules.length > 0)
    require(lines.reduce((total, [macro]) => total + Number(macro[1]), 0) <= 60, 'cost rule')

  const named = new Set()
  const calls = []
  const tags = []
  const claims = []
  lines.forEach(([macro, ...values], id) => {
    const { path, chain } = nodes[id]
    Object.values(library.macros[macro].parameters).forEach((settings, hole) => {
      const value = values[hole]
      if (settings.type === 'information') tags.push(value)
      if (settings.type in VALUES) return require(VALUES[settings.type].test(value), `value ${value}`)
      const target = nodes[labels.get(value)]
      if (!target) return faults.push('dangling reference')
      named.add(value)
      if (settings.type === 'localRef') {
        require(target.id > id
          ? settings.forward
          : target.id < id
            ? settings.backward
            : settings.self, 'direction')
        const scope = inside(path[Math.max(0, path.length - 1 - settings.framesUp)])
        require(scope.includes(target), 'scope')
        require(target.id === id || settings.first || target !== scope[0], 'first of scope')
        require(target.id === id || settings.last || target !== scope.at(-1), 'last of scope')
      } else if (settings.type === 'instanceRef') {
        const entered = target.path.filter(
          (frame) =>
            inside(frame)[0] === target &&
            settings.sections.includes(frames[frame].section) &&
            !path.includes(frame),
        )
        claims.push(entered)
      } else {
        const isHead = target.chain > 0 && inside(target.path[0])[0] === target
        require(isHead && frames[target.path[0]].section === settings.section, 'call target')
        calls.push({ from: chain, to: target.chain, recursive: settings.recursive })
      }
    })
  })
  // The text does not say which of the frames that start at a node is meant, so some choice must fit them all.
  const canPlace = ([options, ...rest], taken) =>
    !options ||
    options.some(
      (frame) =>
        taken.filter((other) => other === frame).length <
          (library.sections[frames[frame].section].maxReferences ?? Infinity) &&
        canPlace(rest, [...taken, frame]),
    )
  require(canPlace(claims, []), 'instance references')
  const reach = (start, edges) => {
    const found = new Set([start])
    for (const chain of found) for (const { from, to } of edges) if (from === chain) found.add(to)
    return found
  }
  const plain = calls.filter(({ recursive }) => !recursive)
  require(plain.every(({ from, to }) => !reach(to, plain).has(from)), 'loop of calls')
  require(frames.every(({ chain }) => reach(0, calls).has(chain)), 'unreachable chain')
  require(named.size === labels.size, 'needless label')
  require(new Set(tags).size === tags.length, 'repeated tag')
  require(tags.every((tag) => !labels.has(tag)), 'fresh name taken')
  return faults
}

const SPECS = {
  integer: ['', '+04d', '*^5', '#x', '.1f', '_=+6,'],
  real: ['', '.15g', '8.3f', 'e', '.0%'],
  bits: ['', 'x', '#06b', 'd', '>6'],
  choice: ['', '>3'],
  permutation: ['', '.<2'],
  localRef: ['', '>6'],
}

/** The same libraries, printing in every way there is. Frames show in the text, as they do in real languages. */
export const dressedLibrary = fc.tuple(randomLibrary, fc.nat()).map(([plain, seed]) => {
  const random = new Random(seed)
  const library = JSON.parse(JSON.stringify(plain))
  const dress = (owner) => {
    if (random.chance(0.2)) owner.label = random.pick(['{node}: ', '[{node:>5}]', '# ', ''])
    if (random.chance(0.2)) owner.identifier = random.pick(['n0{id}', 'n{id:03d}'])
  }
  for (const macro of Object.values(library.macros)) {
    dress(macro)
    for (const [hole, { type }] of Object.entries(macro.parameters))
      macro.text = macro.text.replace(`{${hole}}`, `({${hole}:${random.pick(SPECS[type] ?? [''])}})`)
  }
  library.macros.end = { text: 'end\n' }
  for (const name of SECTIONS) {
    const { maxReferences, ...body } = library.sections[name]
    const expand = random.chance(0.3)
    library.macros[`begin_${name}`] = { text: `begin ${name}\n` }
    library.sections[`${name}_body`] = body
    library.sections[name] = {
      kind: 'sequence',
      items: [{ macro: `begin_${name}` }, { section: `${name}_body` }, { macro: 'end' }],
      hideHollow: random.chance(0.1),
      ...(expand ? { expand } : { maxReferences }),
    }
    dress(library.sections[name])
  }
  return { ...library, maxDepth: 2 * library.maxDepth }
})
