"""The program: its settings, its HTTP server, its worker and its command line."""
