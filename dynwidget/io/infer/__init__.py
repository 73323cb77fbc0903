"""Working out what a table means: its layout, its columns' roles, its times and its ids.

This package is not public.
"""
