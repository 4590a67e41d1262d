"""Documents that are derived from models."""
