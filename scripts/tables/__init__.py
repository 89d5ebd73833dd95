"""The generators of every table. Run one in scripts/ as ``python -m tables.NAME``."""
