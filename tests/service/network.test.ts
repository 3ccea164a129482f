import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { layOutNetwork, NODE_HEIGHT } from '#renderer/features/individual/network/networkLayout.ts'
import { originsOf } from '#shared/views/diff.ts'
import { genomeGraph, GRAPH_FORMATS } from '#shared/views/graphFormats.ts'
import { describeChanges, partWithId, withChange, withoutChange } from '#shared/views/networkChanges.ts'
import { diffNetworks } from '#shared/views/networkDiff.ts'
import { linkAt, linkParts, nameOfLink, samePart } from '#shared/views/networkParts.ts'
import { partsOf } from '#shared/views/viewText.ts'
import { workspace } from '../support/vitest.ts'
import { families, inspect } from '../support/inspection.ts'
import { project } from '../support/projects.ts'

/** The parts of a founder, and of the nodes that its first two splits make. */
const [A, B, BIAS, Y, FIRST, SECOND] = [0, 1, 2, 3, 4, 5]
const link =
  (action) =>
  (from, part, value = '') => ({ part, value: String(value), link: { from, action } })
const [connect, split, toggle] = ['connect', 'split', 'toggle'].map(link)
/** y = 2a - 3b + 0.5 */
const KNOWN = [connect(A, Y, 2), connect(B, Y, -3), connect(BIAS, Y, 0.5)]
const namesOf = (network, links = network.links) => links.map((one) => nameOfLink(network, one))

async function founder(settings = {}) {
  const file = workspace().write('rows.csv', 'a,b - c,y\n1,2,3\n4,5,6\n')
  const { ask } = await inspect(
    project(
      { kind: 'neat', biasNode: true, activations: ['identity'], ...settings },
      {
        evaluator: { kind: 'table', file, targets: ['y'] },
        objectives: [{ name: 'mse', goal: 'minimize' }],
        search: { population: 10 },
        stop: { generations: 1 },
      },
    ),
  )
  const view = (...changes) => ask('whatIf.preview', { id: 1, changes: [...KNOWN, ...changes] })
  const network = async (...changes) => (await view(...changes)).network
  const trace = (steps, ...changes) => ask('network.trace', { id: 1, steps, changes: [...KNOWN, ...changes] })
  return { ask, view, network, trace }
}

describe('trying inputs', () => {
  test('gives each node of the edited network its value, and an inactive one none', async () => {
    const { trace } = await founder()
    expect(await trace([[1, 2]])).toEqual([1, 2, 1, -3.5])
    const grown = [split(A, Y), connect(B, FIRST, 10), { part: FIRST, slot: 1, value: '1' }]
    expect(await trace([[1, 2]], ...grown)).toEqual([1, 2, 1, 38.5, 22])
    expect(await trace([[1, 2]], ...grown, toggle(FIRST, Y))).toEqual([1, 2, 1, -5.5, null])
  })

  test('a recurrent network remembers the steps of one request, and none of the one before', async () => {
    const { trace } = await founder({ recurrent: true })
    const output = async (count) => (await trace(Array(count).fill([1, 0]), connect(Y, Y, 0.5)))[Y]
    expect([await output(3), await output(1), await output(2)]).toEqual([4.375, 2.5, 3.75])
  })

  test("takes a table's rows, and refuses what does not fit", async () => {
    const { ask, trace } = await founder()
    expect(await ask('network.row', { row: 2 })).toEqual({ inputs: [4, 5], targets: [6], rows: 2 })
    await expect(ask('network.row', { row: 3 })).rejects.toThrow('The table has only 2 rows.')
    await expect(trace([[1, 2], [1]])).rejects.toThrow('Step 2 has 1 input, and the network takes 2.')
    await expect(trace([])).rejects.toMatchObject({ kind: 'input' })
    const other = await inspect(families.library, { steps: 1 })
    await expect(other.ask('network.trace', { id: 1, steps: [[]] })).rejects.toThrow('are not networks')
  })
})

describe('editing', () => {
  test('a bad change is refused by the name of its node', async () => {
    const { view } = await founder()
    await expect(view(connect(A, Y, 31))).rejects.toThrow('y: "31" is not a number from -30 to 30.')
    await expect(view(connect(Y, Y, 1))).rejects.toThrow('the project is not recurrent')
    await expect(view({ part: Y })).rejects.toThrow('y: An output cannot be removed.')
    await expect(view(connect(A, FIRST, 1))).rejects.toThrow('not there')
  })

  test('a link is split again after its node is removed, and a selection follows its link', async () => {
    const { network } = await founder()
    const changes = [split(A, Y), split(B, Y), { part: FIRST, value: '' }, split(A, Y)]
    const [original, before, after] = [
      await network(),
      await network(...changes.slice(0, 2)),
      await network(...changes),
    ]
    expect(after.nodes.slice(FIRST).map(({ id }) => partWithId(original, id))).toEqual([SECOND, SECOND + 1])
    expect(describeChanges(original, [...changes, connect(A, SECOND, 2)], after).slice(2)).toEqual([
      'remove a new node',
      'split a → y',
      'a → h5 = 2',
    ])
    const moved = linkParts(before).map((part) => linkAt(after, samePart(part, before, after)))
    expect(moved.map((one) => one && nameOfLink(after, one)).slice(3)).toEqual([
      undefined,
      undefined,
      'b - c → h5',
      'h5 → y',
    ])
  })

  test('a value that is set again replaces its change, unless a split has used it', () => {
    const made = (...changes) => changes.reduce(withChange, [])
    expect(made(connect(A, Y, 1), toggle(A, Y), connect(A, Y, 2), toggle(A, Y))).toEqual([connect(A, Y, 2)])
    const used = [connect(A, Y, 1), split(A, Y), connect(A, Y, 2), split(A, Y)]
    expect(made(...used)).toEqual(used)
  })

  test('taking a change back drops those that need it, and renumbers the rest', async () => {
    const original = await (await founder()).network()
    const changes = [
      split(A, Y),
      split(B, Y),
      connect(FIRST, SECOND, 1),
      connect(A, SECOND, 2),
      toggle(A, SECOND),
    ]
    expect(withoutChange(original, changes, 0)).toEqual([split(B, Y), connect(A, FIRST, 2), toggle(A, FIRST)])
    expect(withoutChange(original, changes, 3)).toEqual(changes.slice(0, 3))
  })
})

describe('comparing', () => {
  test('tells added, removed, toggled and reweighted genes apart', async () => {
    const { network } = await founder()
    const before = await network(split(A, Y))
    const after = await network(split(A, Y), split(B, Y), { part: FIRST }, connect(BIAS, Y, -1), {
      part: Y,
      slot: 0,
      value: 'relu',
    })
    const { nodes, links, removedNodes, removedLinks } = diffNetworks(before, after)
    expect(nodes.map(({ status }) => status)).toEqual(['same', 'same', 'same', 'changed', 'added'])
    expect(links.map(({ status, shift }) => `${status} ${shift}`)).toEqual([
      'same 0',
      'changed 0',
      'retuned -1.5',
      'added 0',
      'added 0',
    ])
    expect([removedNodes.map(({ name }) => name), namesOf(before, removedLinks)]).toEqual([
      ['h4'],
      ['a → h4', 'h4 → y'],
    ])
  })

  test('links with one number but other ends are different genes', async () => {
    const { network } = await founder()
    const { links } = diffNetworks(await network(split(A, Y)), await network(split(B, Y)))
    expect(links.slice(3).map(({ status }) => status)).toEqual(['added', 'retuned'])
  })

  test('a gene is from the only parent that has it, or has its very weight', async () => {
    const { view } = await founder()
    const parents = [await view(connect(A, Y, 7)), await view(split(B, Y))]
    const child = await view(
      split(B, Y),
      connect(A, Y, 7),
      connect(BIAS, Y, 9),
      connect(FIRST, Y, 9),
      connect(A, FIRST, 1),
    )
    const origins = originsOf(parents, child)
    expect(origins[FIRST][0]).toBe(1)
    expect(linkParts(child.network).map(({ node, slot }) => origins[node][slot])).toEqual([
      0,
      'several',
      'several',
      1,
      1,
      'none',
    ])
  })
})

describe('showing', () => {
  test('each active link owns its term of the text, whatever the names and numbers', async () => {
    const view = await (
      await founder({ recurrent: true })
    ).view(split(A, Y), connect(Y, FIRST, -1e-9), { part: Y, slot: 1, value: '-4' })
    const terms = partsOf(view).flatMap((part) =>
      part.slot ? [[nameOfLink(view.network, linkAt(view.network, part)), part.text]] : [],
    )
    expect(Object.fromEntries(terms)).toEqual({
      'a → h4': '+ 1 * a',
      'y → h4': '- 1e-9 * previous(y)',
      'b - c → y': '- 3 * `b - c`',
      'bias → y': '+ 0.5 * bias',
      'h4 → y': '+ 2 * h4',
    })
  })

  test('exported graphs have the weights and the disabled links', async () => {
    const graph = genomeGraph(await (await founder()).view(toggle(B, Y)))
    expect(GRAPH_FORMATS.dot(graph)).toContain(
      'n1 -> n3 [label="-3", strength="-3", innovation="2", enabled="0"',
    )
    const xml = GRAPH_FORMATS.graphml(graph)
    expect(xml).toContain('attr.name="weight" attr.type="double"')
    expect(xml).toContain('<key id="node-activation"')
  })

  test('however it grows, no nodes overlap and forward links lead to the right', async () => {
    const { network } = await founder()
    await fc.assert(
      fc.asyncProperty(fc.array(fc.nat(), { maxLength: 30, size: 'max' }), async (picks) => {
        const [ends, changes] = [[A, B, BIAS].map((from) => [from, Y]), []]
        for (const pick of picks) {
          const [[from, to], node] = [
            ends[pick % 2 ? ends.length - 1 : pick % ends.length],
            FIRST + changes.length,
          ]
          changes.push(split(from, to))
          ends.push([from, node], [node, to])
        }
        const grown = await network(...changes)
        const boxes = layOutNetwork(
          grown,
          grown.nodes.map(({ role }) => (role === 'hidden' ? 48 : 140)),
        )
        const overlap = (one, other) =>
          one !== other &&
          Math.abs(one.x - other.x) < (one.width + other.width) / 2 &&
          Math.abs(one.y - other.y) < NODE_HEIGHT
        expect(boxes.filter((one) => boxes.some((other) => overlap(one, other)))).toEqual([])
        expect(grown.links.filter(({ from, to }) => !(boxes[from].x < boxes[to].x))).toEqual([])
      }),
      { numRuns: 25 },
    )
  })
})
