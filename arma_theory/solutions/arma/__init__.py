"""The topics of an ARMA model, one a file. The steps that several of them take are in `steps`."""
