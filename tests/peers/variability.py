"""Works out anew, with SciPy and statsmodels, each statistic of the series in a JSON file.

Usage: variability.py SERIES.json OUT.json. Each series is also compared with the next.
"""

import json
import sys

import numpy as np
from scipy import stats
from statsmodels.stats.diagnostic import lilliefors, normal_ad
from statsmodels.tsa.stattools import acf, adfuller

MODE_STEP = 10


def figures(x, other):
    cells, counts = np.unique(np.floor(x / MODE_STEP + 0.5), return_counts=True)
    half = len(x) // 2
    unit_root = adfuller(x)
    darling = stats.anderson(x)
    return {
        "descriptors": [
            x.mean(),
            np.median(x),
            MODE_STEP * cells[counts.argmax()],
            x.std(ddof=1),
            x.var(ddof=1),
            stats.skew(x, bias=False),
            stats.kurtosis(x, bias=False),
            np.ptp(x),
            x.min(),
            x.max(),
        ],
        "autocorrelation": acf(x, nlags=min(30, len(x) - 1)),
        "kolmogorov_smirnov": stats.ks_2samp(x[:half], x[half:], method="exact")[:2],
        "dickey_fuller": unit_root[:3],
        # statsmodels' statistic overflows at a far outlier, where its p-value is 0 all the same.
        "anderson_darling": [darling.statistic, normal_ad(x)[1], darling.critical_values[2]],
        "lilliefors": lilliefors(x, pvalmethod="approx"),
        "shapiro_wilk": stats.shapiro(x),
        "t_test": stats.ttest_ind(x, other, equal_var=False),
        "levene": stats.levene(x, other),
    }


with open(sys.argv[1]) as source:
    series = [np.array(values) for values in json.load(source)]
results = [figures(x, series[(i + 1) % len(series)]) for i, x in enumerate(series)]
with open(sys.argv[2], "w") as out:
    json.dump([{name: [float(v) for v in values] for name, values in result.items()} for result in results], out)
