"""RPM packages, and the metadata of RPM repositories."""
