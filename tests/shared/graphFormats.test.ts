import { expect, test } from 'vitest'
import { escapeXml, familyGraph, GRAPH_FORMATS } from '#shared/views/graphFormats.ts'

const graph = {
  nodes: [
    { id: 0, attributes: { label: 'say "a<b" & \\n\r\nend\\', chain: 0 } },
    { id: 1, attributes: { label: 'é 🌱', chain: 1 } },
  ],
  edges: [{ from: 0, to: 1, attributes: { label: ']]>' } }],
}

test('DOT keeps quotes, backslashes and line ends inside their strings', () => {
  expect(GRAPH_FORMATS.dot(graph).split('\n')).toEqual([
    'digraph {',
    '  node [shape=box]',
    String.raw`  n0 [label="say \"a<b\" & \\n\nend\\", chain="0"]`,
    '  n1 [label="é 🌱", chain="1"]',
    '  n0 -> n1 [label="]]>"]',
    '}',
    '',
  ])
})

test('GraphML declares its keys with their types, and escapes markup', () => {
  const text = GRAPH_FORMATS.graphml(graph)
  expect(text).toContain('<key id="node-chain" for="node" attr.name="chain" attr.type="long"/>')
  expect(text).toContain('<key id="edge-label" for="edge" attr.name="label" attr.type="string"/>')
  expect(text).toContain('<data key="node-label">say &#34;a&#60;b&#34; &#38; \\n&#13;\nend\\</data>')
  expect(text).toContain('<edge source="n0" target="n1"><data key="edge-label">]]&#62;</data></edge>')
  expect(GRAPH_FORMATS.graphml({ nodes: [], edges: [] })).not.toContain('<key')
})

test('characters that XML cannot hold are replaced, and no others', () => {
  expect(escapeXml('\0\x1b\uffff\ud800')).toBe('\ufffd'.repeat(4))
  expect(escapeXml('\t\né🌱')).toBe('\t\né🌱')
})

test('a family has an edge from each parent that is present', () => {
  const relative = (id, parents) => ({ id, parents, generation: id, operator: 'cross', fitness: [id] })
  const { edges } = familyGraph([relative(2, [1]), relative(3, [2]), relative(4, [1, 3])], [{ name: 'f' }])
  expect(edges.map(({ from, to }) => [from, to])).toEqual([
    [2, 3],
    [3, 4],
  ])
})
