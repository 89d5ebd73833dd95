"""Stage 2: compile a probe against each staged tree, and run it; answers and times out."""
