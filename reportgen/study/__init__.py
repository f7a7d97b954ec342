"""A project run over a grid of values: the file, the run, and its table, plots and report."""
