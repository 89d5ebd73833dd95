"""What scripts/reproduce_paper.py and scripts/compare_timing.py run."""
