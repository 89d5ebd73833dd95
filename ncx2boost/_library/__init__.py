"""The numerical library: checked functions over the solver, and Boost's search."""
