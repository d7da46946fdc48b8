"""Products and content sets, and the instances that owners share."""
