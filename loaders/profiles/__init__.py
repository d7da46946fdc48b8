"""What consumers have installed, and the upgrades and advisories that they need.

Needs are not stored. They are computed for each request.
"""
