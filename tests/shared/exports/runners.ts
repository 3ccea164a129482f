// Each runs all its cases, of `{ code, rows }`, in one process. Numbers travel as text, for the infinities' sake.
import path from 'node:path'
import { execa } from 'execa'
import { findPythonWith } from '../../../scripts/systemPackages.js'
import { lacks, workspace } from '../../support/vitest.ts'

const asText = (cases) =>
  JSON.stringify(cases.map((one) => ({ ...one, rows: one.rows.map((row) => row.map(String)) })))
const read = ({ stdout }) =>
  JSON.parse(stdout).map((one) => ({ ...one, values: one.values.map((row) => row.map(Number)) }))

function inPython(target, module) {
  // Only looked for, since importing PyTorch takes seconds.
  const python = findPythonWith(module)
  const script = path.join(import.meta.dirname, 'run_exports.py')
  return (
    python &&
    (async (cases) =>
      read(await execa(python, ['-W', 'error::RuntimeWarning', script, target], { input: asText(cases) })))
  )
}

const NODE_SCRIPT = `
  import { json } from 'node:stream/consumers'
  const results = []
  for (const { code, rows } of await json(process.stdin)) {
    const { model, INPUTS, OUTPUTS } = await import('data:text/javascript,' + encodeURIComponent(code))
    const values = rows.map((row) => [model(...row.map(Number))].flat().map(String))
    results.push({ names: [...INPUTS, ...OUTPUTS], values })
  }
  console.log(JSON.stringify(results))`

const C_CALLER = `
#include <stdio.h>
#include <stdlib.h>
#define COUNT(list) (int)(sizeof list / sizeof *list)
static void print_names(const char *const *names, int count) {
  for (int name = 0; name < count; name++, putchar(' '))
    for (const char *at = names[name]; *at; at++) printf("%%%02x", (unsigned char)*at);
}
static void run(void (*model)(const double *, double *), int width, int outputs, int rows) {
  double cells[100], results[100];
  while (rows--) {
    for (int cell = 0; cell < width; cell++) if (scanf("%lf", cells + cell) != 1) exit(1);
    model(cells, results);
    putchar(';');
    for (int output = 0; output < outputs; output++) printf("%.17g ", results[output]);
  }
  putchar('\\n');
}`

async function inC(cases) {
  const space = workspace()
  // All in one file, for speed, so each one's own names get its number.
  const sources = cases.map(({ code }, place) => {
    const own = ['model', 'MODEL_INPUTS', 'MODEL_OUTPUTS', ...(code.match(/(?<=^static double )\w+/gm) ?? [])]
    return [
      ...own.map((name) => `#define ${name} ${name}_of_${place}`),
      code,
      ...own.map((name) => `#undef ${name}`),
    ].join('\n')
  })
  const calls = cases.map(({ rows }, place) => {
    const [inputs, outputs] = ['INPUTS', 'OUTPUTS'].map((side) => `MODEL_${side}_of_${place}`)
    return `print_names(${inputs}, COUNT(${inputs})); print_names(${outputs}, COUNT(${outputs}));
      run(model_of_${place}, COUNT(${inputs}), COUNT(${outputs}), ${rows.length});`
  })
  const file = space.write('all.c', [...sources, C_CALLER, 'int main(void) {', ...calls, '}'].join('\n'))
  await execa('gcc', [
    ...'-std=c99 -pedantic -Wall -Wextra -Werror -ffp-contract=off'.split(' '),
    file,
    '-lm',
    '-o',
    space.path('all'),
  ])
  const { stdout } = await execa(space.path('all'), {
    input: cases.flatMap(({ rows }) => rows.flat()).join(' '),
  })
  return stdout.split('\n').map((line) => {
    const [names, ...rows] = line.split(';').map((part) => part.trim().split(' '))
    return {
      names: names.map(decodeURIComponent),
      values: rows.map((row) => row.map((cell) => Number(cell.replace('inf', 'Infinity')))),
    }
  })
}

/** One is absent where this computer lacks what it needs. */
export const RUNNERS = {
  javascript: async (cases) =>
    read(await execa(process.execPath, ['--input-type=module', '-e', NODE_SCRIPT], { input: asText(cases) })),
  c: lacks('gcc') ? undefined : inC,
  python: inPython('python', 'math'),
  numpy: inPython('numpy', 'numpy'),
  pytorch: inPython('pytorch', 'torch'),
  sympy: inPython('sympy', 'sympy'),
}
