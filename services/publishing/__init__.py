"""Publications, and the distributions that serve them."""
