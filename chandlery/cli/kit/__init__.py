"""What all commands share: the terminal, progress bars, arguments, files and exit statuses."""
