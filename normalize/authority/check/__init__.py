"""Finding the faults of authority records."""
