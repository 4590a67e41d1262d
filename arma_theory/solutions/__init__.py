"""Worked solutions, exercise sheets and the pattern table."""
