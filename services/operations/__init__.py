"""Keeping a site running: jobs, schedules, checks and backups."""
