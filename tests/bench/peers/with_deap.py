"""Runs one workload in DEAP, as its own examples would. Prints: evaluations, seconds, result."""
import math
import random
import sys
import time

from deap import algorithms, base, creator, tools

work, seed = sys.argv[1], int(sys.argv[2])
random.seed(seed)
toolbox = base.Toolbox()
toolbox.register("select", tools.selTournament, tournsize=3)

if work == "rastrigin":
    weight, size, generations, length = -1.0, 100, 1000, 30
    draw = lambda: random.uniform(-5.12, 5.12)
    toolbox.register("evaluate", lambda x: (300 + sum(v * v - 10 * math.cos(2 * math.pi * v) for v in x),))
    toolbox.register("mate", tools.cxSimulatedBinaryBounded, eta=20, low=-5.12, up=5.12)
    toolbox.register("mutate", tools.mutPolynomialBounded, eta=20, low=-5.12, up=5.12, indpb=0.0333)
else:
    weight, size, generations, length = 1.0, 200, 500, 1000
    draw = lambda: random.getrandbits(1)
    toolbox.register("evaluate", lambda bits: (sum(bits),))
    toolbox.register("mate", tools.cxTwoPoint)
    toolbox.register("mutate", tools.mutFlipBit, indpb=0.001)

creator.create("Fitness", base.Fitness, weights=(weight,))
creator.create("Individual", list, fitness=creator.Fitness)

started = time.perf_counter()
population = [creator.Individual(draw() for _ in range(length)) for _ in range(size)]
best = tools.HallOfFame(1)
_, log = algorithms.eaSimple(population, toolbox, 0.9, 1.0, generations, halloffame=best, verbose=False)
print(sum(log.select("nevals")), time.perf_counter() - started, best[0].fitness.values[0])
