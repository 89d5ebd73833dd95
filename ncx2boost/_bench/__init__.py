"""The test bench for Boost, and what its parts share. The library never imports it."""
