import type { Preset } from '#shared/subjects/drafts.ts'

/** Starting points for a search. The editor offers those that suit the project. */
export const PRESETS: readonly Preset[] = [
  { title: 'Automatic', summary: 'Cultivar picks from the representation and the objectives.', search: {} },
  {
    title: 'Quick',
    summary: 'A small, greedy population: few evaluations, but it may settle too soon.',
    search: { algorithm: 'plus', mu: 5, lambda: 10, selection: { kind: 'tournament', size: 3 } },
  },
  {
    title: 'Thorough',
    summary: 'A large population whose members grow old: slower, and harder to trap.',
    search: { algorithm: 'plus', mu: 200, lambda: 200, maxAge: 20, elites: 5 },
  },
  {
    title: 'Textbook',
    summary: 'The classic genetic algorithm, with a roulette wheel and one elite.',
    search: { algorithm: 'generational', population: 100, elites: 1, selection: { kind: 'roulette' } },
  },
  {
    title: 'Classic NEAT',
    summary: "The paper's rates: a fixed threshold, and slow growth that never removes a link.",
    search: {
      ...{ algorithm: 'speciated', population: 150, species: 0, threshold: 3 },
      ...{ addNode: 0.03, addConnection: 0.05, removeConnection: 0, toggle: 0 },
      ...{ replace: 0.1, averaging: 0, ties: 'random' },
    },
  },
  {
    title: 'Many species',
    summary:
      'A large population that grows quickly. It searches widely, at about five times the evaluations.',
    search: { algorithm: 'speciated', population: 1000, species: 40, addNode: 0.1, addConnection: 0.5 },
  },
  {
    title: 'Smooth landscape',
    summary: 'CMA-ES, for numbers that depend on each other.',
    search: { algorithm: 'cma-es' },
  },
  {
    title: 'Hill climbing',
    summary: 'Always steps to the best neighbour, and restarts at the top.',
    search: { algorithm: 'beam', width: 1, restart: true },
  },
  {
    title: 'Baseline',
    summary: 'Random draws, to see what the others are worth.',
    search: { algorithm: 'random' },
  },
]
