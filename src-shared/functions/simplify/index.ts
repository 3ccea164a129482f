// The algebra is bold, and is never trusted: a form is shown only if it gives the function's values on every row.
import type { Dataset } from '../../dataset.ts'
import type { SimplifiedFormula } from '../simplified.ts'
import type { FunctionProgram } from '../term.ts'
import { Algebra } from './algebra.ts'
import { Forms } from './forms.ts'
import { expressionsOf, needsBars } from './fromGraph.ts'
import { graphOf, type Graph } from './graph.ts'
import { GUARDED, MET } from './kernels.ts'
import { linesOf } from './lines.ts'
import { notesOn, USUAL_DIGITS } from './notes.ts'
import { pointsFor, type Points } from './points.ts'
import { Reference, type Findings } from './reference.ts'
import { ALL_DIGITS, rounded, Rounding } from './rounding.ts'
import { Rules } from './rules.ts'
import { layOut } from './toGraph.ts'

/** The algebra recurses, and nobody reads a formula of more operations for its meaning. */
const MOST_OPERATIONS = 500
const MORE_DIGITS = [7, 10, 13]

/** One way of writing the function, with its constants to so many digits. */
type Writing = (digits: number) => Graph

function byAlgebra(graph: Graph, points: Points, met: Uint8Array, keepsGuards: boolean): Writing {
  const rules = new Rules(new Algebra(), points)
  const [forms, rounding] = [new Forms(rules), new Rounding(rules, points)]
  const exact = expressionsOf(graph, {
    rules,
    forms,
    met,
    hasTable: points.tableRows !== undefined,
    keepsGuards,
  })
  return (digits) => {
    let wholes = rounding.tidy(exact, digits, false)
    // Rounding may make two coefficients equal, and so allow a shorter form.
    for (let pass = 0; pass < 2; pass++)
      wholes = rounding.tidy(
        wholes.map((whole) => forms.shortest(whole)),
        digits,
        true,
      )
    return layOut(wholes)
  }
}

/** Operation by operation. With all its digits, it is the function itself. */
function asBuilt(graph: Graph, points: Points, met: Uint8Array): Writing {
  return (digits) =>
    graph.rebuilt((copy, node, place) => {
      if (node.op === 'number') return copy.number(rounded(node.value, digits))
      const [first, ...rest] = node.operands
      const hasBars = needsBars(node, met[place], points.tableRows !== undefined)
      return copy.add(hasBars ? { ...node, operands: [copy.apply('abs', first), ...rest] } : node)
    })
}

function* writingsOf(graph: Graph, points: Points, met: Uint8Array): Iterable<Writing> {
  if (graph.nodes.length <= MOST_OPERATIONS) {
    yield byAlgebra(graph, points, met, false)
    if (met.some((bits) => bits & GUARDED)) yield byAlgebra(graph, points, met, true)
  }
  yield asBuilt(graph, points, met)
}

function bestWriting(graph: Graph, points: Points): [Graph, Findings] {
  const reference = new Reference(graph, points)
  const checked = (shown: Graph): [Graph, Findings] | undefined => {
    const findings = reference.check(shown)
    const lacksBars = findings?.byNode.some((met) => met & MET.negative && !(met & MET.oddPower))
    return findings && !lacksBars ? [shown, findings] : undefined
  }
  for (const write of writingsOf(graph, points, reference.findings.byNode)) {
    const usual = checked(write(USUAL_DIGITS))
    if (usual) return usual
    const full = checked(write(ALL_DIGITS))
    if (!full) continue
    for (const digits of MORE_DIGITS) {
      const longer = checked(write(digits))
      if (longer) return longer
    }
    return full
  }
  return [graph, reference.findings]
}

/** It holds on the table's rows, or without a table on points of either sign. Spellings are for LaTeX alone. */
export function simplify(
  program: FunctionProgram,
  dataset?: Dataset,
  { usesSpellings = false } = {},
): SimplifiedFormula {
  const graph = graphOf(program, usesSpellings)
  const points = pointsFor(graph, dataset)
  const [shown, findings] = bestWriting(graph, points)
  return { lines: linesOf(shown, findings.byNode, program), notes: notesOn(shown, findings, points) }
}
