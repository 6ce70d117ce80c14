"""Finding the rows that name one congress: block, compare, cluster."""
