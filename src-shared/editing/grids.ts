// Edits to a CGP project that reach more than one field.
import { renamedFormula } from './names.ts'
import { fieldsOf, listOf, textOf, valueAt, withKey, withValue, type Fields } from './document.ts'

const NODES = ['representation', 'customNodes']
const GENOMES = ['representation', 'genomes']

/** Puts `names` where a list of nodes has the custom node's own. */
function withNodeListed(project: Fields, index: number, names: string[]): Fields {
  const old = valueAt(project, [...NODES, index, 'name'])
  const owners = [['representation'], ...listOf(valueAt(project, GENOMES)).map((_, at) => [...GENOMES, at])]
  return owners.reduce((changed, owner) => {
    const listed = listOf(valueAt(changed, [...owner, 'nodes']))
    if (!listed.includes(old)) return changed
    return withValue(
      changed,
      [...owner, 'nodes'],
      listed.flatMap((name) => (name === old ? names : [name])),
    )
  }, project)
}

export const renameCustomNode = (project: Fields, index: number, name: string): Fields =>
  withValue(withNodeListed(project, index, [name]), [...NODES, index, 'name'], name)

export const removeCustomNode = (project: Fields, index: number): Fields =>
  withValue(
    withNodeListed(project, index, []),
    listOf(valueAt(project, NODES)).length > 1 ? [...NODES, index] : NODES,
    undefined,
  )

/** The node's formula and spellings follow. */
export function renameNodeParameter(project: Fields, index: number, from: string, to: string): Fields {
  const node = fieldsOf(valueAt(project, [...NODES, index]))
  const respelt = Object.entries(fieldsOf(node.spellings)).map(([target, spelling]) => [
    target,
    textOf(spelling).replace(/\{\{|\{([^{}]*)}/g, (whole, name) => (name === from ? `{${to}}` : whole)),
  ])
  return withValue(project, [...NODES, index], {
    ...node,
    formula: renamedFormula(textOf(node.formula), (name) => (name === from ? to : undefined)),
    parameters: withKey(node.parameters, from, to),
    ...(respelt.length > 0 && { spellings: Object.fromEntries(respelt) }),
  })
}

/** The new genome takes the outputs that none gives, or else one from a genome that has several. */
export function withNewGenome(project: Fields, outputs: readonly string[]): Fields {
  const genomes = listOf(valueAt(project, GENOMES) ?? [{ outputs }])
  const given = genomes.map((genome) => listOf(fieldsOf(genome).outputs))
  const free = outputs.filter((name) => !given.flat().includes(name))
  const donor = given.findLastIndex((names) => names.length > 1)
  if (free.length > 0 || donor < 0) return withValue(project, GENOMES, [...genomes, { outputs: free }])
  const kept = withValue(genomes, [donor, 'outputs'], given[donor].slice(0, -1))
  return withValue(project, GENOMES, [...kept, { outputs: given[donor].slice(-1) }])
}
