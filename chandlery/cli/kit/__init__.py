"""What all commands share: the terminal, progress bars, arguments and files."""
