"""Work on files and on many names: in order, on one core, several cores or a cluster, and without losing anything."""
