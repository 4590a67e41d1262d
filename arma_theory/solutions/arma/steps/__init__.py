"""Runs of steps that several topics share."""
