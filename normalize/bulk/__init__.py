"""Many names at once: in order, on one core, several cores or a cluster, and without losing anything."""
