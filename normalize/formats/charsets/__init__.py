"""Character sets: telling them from the bytes, decoding and encoding."""
