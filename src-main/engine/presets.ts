import type { Preset } from '#shared/drafts.ts'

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
