"""What consumers have installed, and what they lack. All is worked out when it is asked for."""
