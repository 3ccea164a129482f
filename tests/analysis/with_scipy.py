"""Reads cases as JSON, and prints what SciPy makes of them."""
import json
import sys

import numpy
from scipy import stats


def kruskal(samples):
    # SciPy has no answer when every value is the same.
    is_flat = len({value for sample in samples for value in sample}) == 1
    return [0, 1] if is_flat else list(stats.kruskal(*samples))


def mann_whitney(first, second):
    u, p = stats.mannwhitneyu(first, second)
    return [u, 1 if len(set(first + second)) == 1 else p]


def interval(samples, statistic):
    result = stats.bootstrap(samples, statistic, n_resamples=5000, method="percentile", random_state=1)
    return list(result.confidence_interval)


def a12(first, second, axis):
    return numpy.sign(first[..., :, None] - second[..., None, :]).mean((-1, -2)) / 2 + 0.5


# SciPy 1.10 mistakes infinities of both signs for NaN. The largest finite numbers rank the same.
cases = json.loads(sys.stdin.read().replace("1e999", "1e300"))
json.dump(
    {
        "pairs": [mann_whitney(*pair) for pair in cases["pairs"]],
        "sets": [kruskal(samples) for samples in cases["sets"]],
        "tails": [stats.chi2.sf(*case) for case in cases["tails"]],
        "quartiles": [list(numpy.quantile(sample, [0.25, 0.5, 0.75])) for sample in cases["quartiles"]],
        "medianInterval": interval(cases["resampled"][:1], numpy.median),
        "a12Interval": interval(cases["resampled"], a12),
    },
    sys.stdout,
)
