"""Headings of corporate bodies (§§ 401-477)."""
