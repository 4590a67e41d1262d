"""Text to coefficients, and results to text, Markdown and LaTeX."""
