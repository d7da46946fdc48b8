"""Moving in from other servers, and verifying the result."""
