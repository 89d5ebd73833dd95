"""Prints a hash of each ufunc's answers, on arguments that are the same on every machine."""

import hashlib

import numpy as np

from ncx2boost import special

random = np.random.RandomState(0)
powers = np.hstack([random.randint(-top, top, (3, 20_000), np.int32) for top in (3, 12, 60, 1020)])
arguments = np.ldexp(1 + random.random_sample(powers.shape), powers)
# df = 2 has tables of its own, and df is the first argument or the second.
arguments[0, ::8] = arguments[1, 1::8] = 2
for name in special.__all__:
    ufunc = getattr(special, name)
    answers = ufunc(*arguments[: ufunc.nin])
    # Processors differ in the sign that they give a new NaN.
    answers[np.isnan(answers)] = np.nan
    print(name, hashlib.sha256(answers.tobytes()).hexdigest()[:16])
