"""ARMA and its kin. They check, delegate and put into words; the mathematics is in `theory`."""
