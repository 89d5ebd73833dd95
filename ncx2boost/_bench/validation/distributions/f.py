"""The non-central F distribution."""

import math

from ..distribution import tabulated

DISTRIBUTION = tabulated(
    __file__,
    title="F",
    boost_name="non_central_f",
    support=(0, math.inf),
    region=lambda row: "mode at 0" if row["mode"] == 0 else "mode above 0",
)
