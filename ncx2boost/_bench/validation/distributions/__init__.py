"""The distributions that `validate` judges. To add one, add a module that sets ``DISTRIBUTION``."""

import importlib
import pkgutil
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..distribution import Distribution

# Chi-squared leads every report.
NAMES = sorted(
    (module.name.replace("_", "-") for module in pkgutil.iter_modules(__path__)),
    key=lambda name: (name != "chi-squared", name),
)


def load(name: str) -> "Distribution":
    found: Distribution = importlib.import_module(
        f".{name.replace('-', '_')}", __name__
    ).DISTRIBUTION
    return found
