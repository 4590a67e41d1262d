"""Results as text, Markdown and LaTeX."""
