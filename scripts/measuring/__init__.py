"""What the benchmark and the accuracy sweep stand on."""
