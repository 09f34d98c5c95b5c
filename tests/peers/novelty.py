"""Scores vectors anew with scikit-learn's scaler, PCA and four one-class models.

Usage: novelty.py CASES.json OUT.json. Each case has "examples" and "probes". The models are fitted on "reduced_examples"
and score "reduced_probes", so that they are compared by themselves: the forest's cuts depend on the axes.
"""

import json
import sys

import numpy as np
from sklearn.covariance import EllipticEnvelope
from sklearn.decomposition import PCA
from sklearn.ensemble import IsolationForest
from sklearn.neighbors import LocalOutlierFactor
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import OneClassSVM
from threadpoolctl import threadpool_limits

NU = 0.1


def tightest_envelope(examples):
    """The search often stops at a local minimum of the determinant, so it is run from several seeds."""
    fits = [EllipticEnvelope(random_state=seed).fit(examples) for seed in range(6)]
    return min(fits, key=lambda fit: np.linalg.det(np.cov(examples[fit.raw_support_].T)))


def figures(case):
    reduction = make_pipeline(StandardScaler(), PCA(0.95, svd_solver="full")).fit(case["examples"])
    examples, probes = np.array(case["reduced_examples"]), np.array(case["reduced_probes"])
    models = {
        "svm": OneClassSVM(nu=NU, tol=1e-5),
        "forest": IsolationForest(n_estimators=300, random_state=0),
        "lof": LocalOutlierFactor(n_neighbors=20, novelty=True),
    }
    scores = {name: model.fit(examples).score_samples(probes) for name, model in models.items()}
    return {
        "reduced": reduction.transform(case["probes"]).tolist(),
        "svm": (scores["svm"] / (NU * len(examples))).tolist(),
        "forest": (-scores["forest"]).tolist(),
        "lof": (-scores["lof"]).tolist(),
        "envelope": np.sqrt(tightest_envelope(examples).mahalanobis(probes)).tolist(),
    }


# The matrices are so small that threads only wait for one another.
with threadpool_limits(1), open(sys.argv[1]) as source, open(sys.argv[2], "w") as target:
    json.dump([figures(case) for case in json.load(source)], target)
