"""Stage 3: the distributions, their points and true modes; a verdict on the answers out."""
