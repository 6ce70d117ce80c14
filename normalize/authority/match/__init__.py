"""Linking names to the records of an authority file."""
