"""ARMA and its kin. They check and delegate: the mathematics is in `theory`, and the words are in `reports`."""
