"""How alike two rows are: their words, their names, their occasions, and the evidence of all together."""
