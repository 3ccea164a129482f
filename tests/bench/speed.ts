import { existsSync } from 'node:fs'
import path from 'node:path'
import { execa } from 'execa'
import { ensureSystemPackages, findProgram } from '../../scripts/systemPackages.js'
import { acceptance } from '../support/files.ts'
import { hypervolume } from '../support/fronts.ts'
import { cultivar, inTurn, median, printTable, SEEDS, space, whole } from './support.ts'

const peer = (name) => path.join(import.meta.dirname, 'peers', name)

function runPeer(...command) {
  return async (work, seed) => {
    const { stdout } = await execa(command[0], [...command.slice(1), work, String(seed)])
    const [evaluations, seconds, result] = stdout.split(' ').map(Number)
    return { rate: evaluations / seconds, result }
  }
}

async function runCultivar(work, seed) {
  const { evaluations, seconds, best, front } = await cultivar('run', acceptance(work), '--seed', seed)
  return { rate: evaluations / seconds, result: front ? hypervolume(front) : best.fitness[0] }
}

export async function speed() {
  const missing = await ensureSystemPackages({
    'python3-deap': () => existsSync('/usr/lib/python3/dist-packages/deap'),
    'libpagmo-dev': () => existsSync('/usr/include/pagmo'),
    'libboost-serialization-dev': () => existsSync('/usr/include/boost/serialization'),
    'g++': () => findProgram('g++'),
  })
  const tools = { Cultivar: runCultivar }
  if (!missing.includes('python3-deap')) tools.DEAP = runPeer('/usr/bin/python3', peer('with_deap.py'))
  if (missing.every((name) => name === 'python3-deap')) {
    await execa('g++', [
      '-O2',
      '-std=c++17',
      peer('with_pagmo.cpp'),
      '-o',
      space.path('pagmo'),
      '-lpagmo',
      '-lboost_serialization',
      '-pthread',
    ])
    tools.pagmo = runPeer(space.path('pagmo'))
  }

  const rows = [['Work', 'Tool', 'Evaluations/s', 'Cultivar ÷ tool', 'Result']]
  for (const [work, rivals] of Object.entries({
    rastrigin: ['DEAP', 'pagmo'],
    onemax: ['DEAP'],
    zdt1: ['pagmo'],
  })) {
    const names = ['Cultivar', ...rivals.filter((name) => name in tools)]
    // The tools take turns seed by seed, so that a slow spell of the machine falls on all alike.
    const bySeed = await inTurn(SEEDS, (seed) => inTurn(names, (name) => tools[name](work, seed)))
    const [rates, results] = ['rate', 'result'].map((figure) =>
      names.map((_, index) => median(bySeed.map((runs) => runs[index][figure]))),
    )
    names.forEach((name, index) =>
      rows.push([
        work,
        name,
        whole(rates[index]),
        index > 0 ? (rates[0] / rates[index]).toFixed(2) : '',
        results[index].toPrecision(4),
      ]),
    )
  }
  printTable('Speed, medians of 5 seeds. Only Cultivar saves its individuals.', rows)
}
