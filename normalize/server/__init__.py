"""`kongress serve`: a local page, and the Reconciliation Service API 0.2."""
