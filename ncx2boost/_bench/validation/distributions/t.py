"""The non-central t distribution."""

from ..distribution import tabulated

DISTRIBUTION = tabulated(
    __file__,
    title="t",
    boost_name="non_central_t",
    region=lambda row: "small delta" if abs(row["delta"]) < 1 else "larger delta",
)
