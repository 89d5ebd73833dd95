"""Stage 4: the verdict as text, Markdown, JSON and maps."""
