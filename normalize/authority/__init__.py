"""Authority work on parsed names: duplicates, matching against an authority file, series, and checks of records."""
