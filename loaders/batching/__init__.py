"""Running the declared reads in batches, within a response's budget."""
