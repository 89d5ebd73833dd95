"""Stage 1: folders, revisions and patches in; two staged trees of headers out."""
