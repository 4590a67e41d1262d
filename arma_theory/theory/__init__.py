"""One textbook topic a file, as functions of exact polynomials."""
