"""Jobs on many names at once: duplicates, matching against an authority file, series, and checks of records."""
