"""The values that catalogues hold, free of any file format: records, and what authority records say."""
