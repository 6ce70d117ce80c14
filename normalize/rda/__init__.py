"""The RDA rules for congresses, as the GND applies them, over the same parsed parts as RAK (docs/rda.md)."""
