"""The steps that several views share, from settings to results."""
