"""The HTML report, and the parts of it that the page of `kongress serve` shares."""
