"""Finding the parts of a congress name in a source text (Vorlage)."""
