"""One module for each command, and what they share: `running`, `terminal`, `jobs`, `targets`."""
