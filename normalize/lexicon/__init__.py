"""Reading the vocabulary and the gazetteer."""
