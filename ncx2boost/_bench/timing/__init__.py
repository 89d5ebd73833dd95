"""Times Boost's search from the two guesses, and compares with a stored baseline."""
