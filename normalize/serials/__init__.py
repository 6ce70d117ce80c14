"""Congress publications as serials, by the ZDB's rules for Kongressschriften."""
