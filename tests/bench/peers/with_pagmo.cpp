// Runs one workload in pagmo. Prints: evaluations, seconds, result.
#include <chrono>
#include <iostream>
#include <string>
#include <vector>

#include <pagmo/algorithm.hpp>
#include <pagmo/algorithms/nsga2.hpp>
#include <pagmo/algorithms/sga.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>
#include <pagmo/problems/rastrigin.hpp>
#include <pagmo/problems/zdt.hpp>
#include <pagmo/utils/hypervolume.hpp>

int main(int, char **words) {
  using namespace pagmo;
  const bool single = std::string(words[1]) == "rastrigin";
  const unsigned seed = std::stoul(words[2]);
  const problem work = single ? problem(rastrigin(30)) : problem(zdt(1, 30));
  const algorithm search = single ? algorithm(sga(1000, 0.9, 20, 0.0333, 20, 3, "sbx", "polynomial", "tournament", seed))
                                  : algorithm(nsga2(249, 0.9, 15, 1.0 / 30, 20, seed));

  const auto started = std::chrono::steady_clock::now();
  const population last = search.evolve(population(work, 100, seed));
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - started;

  std::vector<vector_double> inside;
  for (const auto &point : last.get_f())
    if (!single && point[0] < 1 && point[1] < 1) inside.push_back(point);
  const double result = single ? last.champion_f()[0] : hypervolume(inside).compute({1, 1});
  std::cout << last.get_problem().get_fevals() << ' ' << seconds.count() << ' ' << result << '\n';
}
