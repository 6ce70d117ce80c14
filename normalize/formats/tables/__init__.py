"""Tables and lists: CSV, TSV, xlsx, JSON Lines and plain text."""
