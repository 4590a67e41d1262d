"""Speed and accuracy against other tools. Run ``python -m tests.benchmarks`` from the top of the checkout."""
