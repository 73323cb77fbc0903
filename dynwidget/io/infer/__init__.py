"""Working out what a table means."""
