"""Reading and writing the files that libraries have. Not public: `reading` and `writing` are the ways in."""
