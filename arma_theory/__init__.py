"""The theory of ARMA models, done exactly."""
