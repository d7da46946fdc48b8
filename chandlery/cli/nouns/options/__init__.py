"""The arguments and options that several nouns share."""
