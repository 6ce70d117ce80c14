"""The cataloguing rules, applied to parsed parts."""
