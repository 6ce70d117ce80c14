"""Word classes, and the notation in which patterns over them are written (docs/architecture.md)."""
