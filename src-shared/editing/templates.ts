import { PROJECT_FORMAT } from '../subjects/projects.ts'
import type { Fields } from './document.ts'

export interface Template {
  title: string
  summary: string
  project: Fields
}

const genes = (gene: Fields): Fields => ({ kind: 'genes', genes: [gene] })
const minimize = (name: string, formula: string): Fields[] => [{ name, goal: 'minimize', formula }]
const balancing = (kind: string): Fields => ({
  evaluator: { kind: 'task', task: { kind, steps: 3000 } },
  objectives: [{ name: 'steps', goal: 'maximize' }],
  stop: { target: 3000, seconds: 60 },
})

/** All run as they are, but the first and the one that needs a table. */
export const TEMPLATES: readonly Template[] = [
  {
    title: 'Empty library',
    summary: 'Build a text from nothing, or from a few pasted lines.',
    project: {
      representation: {
        kind: 'library',
        parameters: {},
        macros: {},
        sections: { main: { kind: 'pool', size: [1, 10], items: [] } },
      },
    },
  },
  {
    title: 'Program',
    summary: 'A library of instructions with registers, numbers and jumps.',
    project: {
      representation: {
        kind: 'library',
        parameters: {
          register: { type: 'choice', values: ['a', 'b', 'c'] },
          number: { type: 'integer', min: 0, max: 255 },
          target: { type: 'localRef', backward: false, framesUp: 1 },
        },
        macros: {
          add: { text: 'add {register}, {number}\n' },
          jump: { text: 'jump {target}\n' },
          end: { text: 'end\n' },
        },
        sections: {
          main: { kind: 'sequence', items: [{ section: 'body' }, { macro: 'end' }] },
          body: { kind: 'pool', size: [1, 20], items: [{ macro: 'add', weight: 4 }, { macro: 'jump' }] },
        },
      },
      objectives: minimize('error', 'abs(sum(add.number) - 1000)'),
    },
  },
  {
    title: 'Grammar',
    summary: 'A library of nested arithmetic expressions.',
    project: {
      representation: {
        kind: 'library',
        root: 'expression',
        maxDepth: 9,
        parameters: {
          digit: { type: 'integer', min: 1, max: 9 },
          operator: { type: 'choice', values: ['+', '-', '*'] },
        },
        macros: {
          digit: { text: '{digit}' },
          open: { text: '(' },
          operator: { text: ' {operator} ' },
          close: { text: ')' },
        },
        sections: {
          expression: {
            kind: 'alternative',
            items: [{ macro: 'digit' }, { section: 'operation', weight: 2 }],
          },
          operation: {
            kind: 'sequence',
            items: [
              { macro: 'open' },
              { section: 'expression' },
              { macro: 'operator' },
              { section: 'expression' },
              { macro: 'close' },
            ],
          },
        },
      },
      objectives: minimize('error', 'abs(sum(digit.digit) - 42)'),
    },
  },
  {
    title: 'Numbers',
    summary: 'Genes for the dimensions or settings of a design.',
    project: {
      representation: genes({ name: 'x', type: 'real', min: -5, max: 5, count: 3 }),
      objectives: minimize('error', 'sum((x - 1)^2)'),
    },
  },
  {
    title: 'Yes or no choices',
    summary: 'Genes for which of some things to take.',
    project: {
      representation: genes({ name: 'taken', type: 'bits', length: 8 }),
      constants: { weights: [12, 7, 11, 8, 9, 6, 14, 5] },
      objectives: minimize('error', 'abs(dot(taken, weights) - 40)'),
    },
  },
  {
    title: 'An order',
    summary: 'Genes for a schedule or a route.',
    project: {
      representation: genes({
        name: 'jobs',
        type: 'permutation',
        values: ['cut', 'drill', 'weld', 'sand', 'paint'],
      }),
      constants: { hours: [3, 1, 5, 2, 4] },
      objectives: minimize('waiting', 'sum(cumsum(hours[jobs.index]))'),
    },
  },
  {
    title: 'Formula',
    summary: "A grid of nodes that predicts a table's column from the others.",
    project: {
      representation: {
        kind: 'cgp',
        columns: 30,
        nodes: ['add', 'sub', 'mul', 'div', 'parameter'],
        scaled: true,
      },
      evaluator: { kind: 'table', file: '', targets: [], validation: 0.2 },
      objectives: [
        { name: 'cost', goal: 'minimize', formula: 'mse * 1.02^size' },
        { name: 'size', goal: 'minimize' },
      ],
      stop: { seconds: 60 },
    },
  },
  {
    title: 'Neural network',
    summary: 'A network that grows until it balances two poles on a cart.',
    project: { representation: { kind: 'neat' }, ...balancing('double-pole') },
  },
  {
    title: 'Control law',
    summary: 'A formula that balances one pole on a cart.',
    project: { representation: { kind: 'cgp', columns: 30 }, ...balancing('cart-pole') },
  },
  {
    title: 'Breed by eye',
    summary: 'A drawing with no objective: you pick the ones that you like.',
    project: {
      representation: {
        kind: 'library',
        parameters: {
          colour: { type: 'choice', values: ['#264653', '#2a9d8f', '#e9c46a', '#f4a261', '#e76f51'] },
          x: { type: 'integer', min: 0, max: 35 },
          y: { type: 'integer', min: -35, max: 35 },
          radius: { type: 'integer', min: 3, max: 15 },
        },
        macros: {
          open: {
            text: '<svg xmlns="http://www.w3.org/2000/svg" viewBox="-50 -50 100 100" style="background:#fbf7ee">\n',
          },
          pair: {
            text: '<g fill="{colour}"><circle cx="{x}" cy="{y}" r="{radius}"/><circle cx="-{x}" cy="{y}" r="{radius}"/></g>\n',
          },
          close: { text: '</svg>\n' },
        },
        sections: {
          main: { kind: 'sequence', items: [{ macro: 'open' }, { section: 'drawing' }, { macro: 'close' }] },
          drawing: { kind: 'pool', size: [4, 14], items: [{ macro: 'pair' }] },
        },
      },
      evaluator: { kind: 'human' },
      preview: { kind: 'svg' },
    },
  },
  {
    title: 'Reproduce an image',
    summary: 'Translucent shapes, or pixels, that come to look like your PNG or JPEG.',
    project: {
      representation: { kind: 'shapes' },
      evaluator: { kind: 'image', file: '' },
      objectives: [{ name: 'rmse', goal: 'minimize' }],
      stop: { generations: 40_000 },
    },
  },
]

export const projectFrom = ({ project }: Template, name: string): Fields => ({
  format: PROJECT_FORMAT,
  name,
  ...project,
})
