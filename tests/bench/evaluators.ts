import { execa } from 'execa'
import { project } from '../support/projects.ts'
import { cultivar, inTurn, median, printTable, space } from './support.ts'

const EVALUATIONS = 4000
/** Built-in commands only, so that the evaluator is one short process. */
const QUICK = 'for file; do read verb to value < "$file"; echo $value; done > fitness.out\n'

const program = {
  kind: 'library',
  parameters: {
    verb: { type: 'choice', values: ['add', 'sub', 'xor', 'and'] },
    to: { type: 'choice', values: ['ax', 'bx', 'cx', 'dx'] },
    value: { type: 'integer', min: 0, max: 1_000_000 },
  },
  macros: { step: { text: '{verb} {to}, {value}\n' } },
  sections: { main: { kind: 'pool', size: [100, 100], items: [{ macro: 'step' }] } },
}

function run(script, batch, evaluations, workers) {
  space.write('evaluator/score.sh', script)
  const evaluator = {
    kind: 'command',
    protocol: 'ugp3',
    command: ['sh score.sh'],
    folder: 'evaluator',
    fileName: 'i%s.s',
    batch,
  }
  const objectives = [{ name: 'score', goal: 'maximize' }]
  const file = space.project(project(program, { evaluator, objectives, search: { mu: 30, lambda: 20 } }))
  return cultivar('run', file, '--seed', 1, '--evaluations', evaluations, '--workers', workers)
}

/** Milliseconds for each candidate when a bare shell loop makes the same calls on files that are already there. */
async function alone(batch) {
  const names = Array.from({ length: batch }, (_, index) => `i${index}.s`)
  for (const name of names) space.write(`alone/${name}`, 'add ax, 1\n'.repeat(100))
  space.write('alone/score.sh', QUICK.replace('> fitness.out', '> $$.out'))
  const loop = `n=0; while [ $n -lt ${EVALUATIONS / batch} ]; do sh score.sh ${names.join(' ')}; n=$((n + 1)); done`
  return (await execa('sh', ['-c', loop], { cwd: space.path('alone') })).durationMs / EVALUATIONS
}

export async function evaluators() {
  const startUp = (await run(QUICK, 1, 1, 1)).processorSeconds
  const costs = await inTurn([1, 10], async (batch) => {
    const tries = await inTurn([1, 2, 3], async () => {
      const { seconds, evaluations, processorSeconds } = await run(QUICK, batch, EVALUATIONS, 1)
      const [whole, theirs] = [(1000 * seconds) / evaluations, await alone(batch)]
      return [whole, theirs, whole - theirs, (1000 * (processorSeconds - startUp)) / evaluations]
    })
    return [batch, ...[0, 1, 2, 3].map((column) => median(tries.map((times) => times[column])).toFixed(2))]
  })
  printTable(
    'Milliseconds for each evaluation of a 100-node program, by the ugp3 protocol with one worker.',
    [['Batch', 'Whole run', 'Evaluator alone', 'Difference', "Cultivar's processor time"], ...costs],
  )

  const slow = { sleeps: 'sleep 0.05', computes: `awk 'BEGIN { while (n++ < 3000000); }'` }
  const rows = [['Evaluator', 'Batch', 'One worker', 'Two', 'Gain', 'Same history']]
  for (const [name, work] of Object.entries(slow))
    for (const batch of [1, 20]) {
      const [one, two] = await inTurn([1, 2], (workers) =>
        run(QUICK.replace('do ', `do ${work}; `), batch, 90, workers),
      )
      const seconds = [one, two].map(({ seconds }) => `${seconds.toFixed(1)} s`)
      rows.push([name, batch, ...seconds, (one.seconds / two.seconds).toFixed(2), one.digest === two.digest])
    }
  printTable('A slow evaluator.', rows)
}
