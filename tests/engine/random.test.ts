import { expect, test } from 'vitest'
import { Random } from '#engine/random.ts'

const draws = (count, draw) => Array.from({ length: count }, draw)

test('gives the reference output of xoshiro128**', () => {
  const random = new Random([1, 2, 3, 4])
  expect(draws(5, () => random.bits() >>> 0)).toEqual([11520, 0, 5927040, 70819200, 2031721883])
})

test('goes on from a saved state', () => {
  const random = new Random(5)
  random.normal()
  const copy = new Random(JSON.parse(JSON.stringify(random.save())))
  expect(draws(20, () => copy.real())).toEqual(draws(20, () => random.real()))
})

test('different seeds differ, beyond 32 bits too', () => {
  const seeds = [0, 1, 2, 2 ** 32, 2 ** 32 + 1, 2 ** 53 - 1]
  expect(new Set(seeds.map((seed) => new Random(seed).real())).size).toBe(seeds.length)
})

test('draws evenly', () => {
  const random = new Random(1)
  const orders = Map.groupBy(
    draws(12_000, () => random.shuffle([0, 1, 2]).join()),
    String,
  )
  expect(orders.size).toBe(6)
  for (const group of orders.values()) expect(Math.abs(group.length - 2000)).toBeLessThan(160)
  const normals = draws(20_000, () => random.normal())
  expect(normals.reduce((total, value) => total + value * value, 0) / 20_000).toBeCloseTo(1, 1)
})
