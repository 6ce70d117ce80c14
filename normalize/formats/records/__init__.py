"""Library records: the syntaxes that they are written in, and the schemas that say what their fields mean."""
