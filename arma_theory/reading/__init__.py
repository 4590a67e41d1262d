"""From an equation as people type it to coefficients. Nothing here evaluates text as code."""
