"""X.509 certificates and signatures."""
