"""The non-central beta distribution."""

from ..distribution import tabulated


def _region(row: dict[str, float]) -> str:
    if row["mode"] in (0, 1):
        return "mode at 0 or 1"
    return "mode near 0" if row["mode"] < 0.01 else "other modes"


DISTRIBUTION = tabulated(
    __file__, title="beta", boost_name="non_central_beta", support=(0, 1), region=_region
)
