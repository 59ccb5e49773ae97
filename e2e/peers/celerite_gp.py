#!/usr/bin/env python3
"""The baseline for correlated noise: one likelihood of celerite2's rotation kernel, in C++, with new parameters in each call.

Needs the Python package celerite2. Prints one JSON object: microseconds a call, by the number of points.
"""
import json
import timeit

import celerite2
import numpy as np

rng, microseconds = np.random.default_rng(1), {}
for n in (100, 1000, 10000):
    t, y, variance = np.sort(rng.uniform(0, n, n)), rng.normal(size=n), np.ones(n)

    def call():
        gp = celerite2.GaussianProcess(celerite2.terms.RotationTerm(sigma=9, period=23, Q0=1.3, dQ=1.05, f=0.5))
        gp.compute(t, diag=variance, check_sorted=False)
        return gp.log_likelihood(y)

    microseconds[n] = round(min(timeit.repeat(call, number=20, repeat=15)) / 20 * 1e6, 1)
print(json.dumps(microseconds))
