"""Grouping congresses into series."""
