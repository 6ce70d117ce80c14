import io

import pytest

from normalize.formats.entry import ReadOptions
from normalize.formats.reading import open_source


@pytest.fixture(scope="session")
def entries():
    """Read bytes as a file of this name, with these options."""

    def read(data, name="", **options):
        with open_source(io.BytesIO(data), name, ReadOptions(**options)) as source:
            return [entry for _, entry in source.entries()]

    return read


@pytest.fixture(scope="session")
def rows(entries):
    """Like `entries`, but give the rows; a damaged one is its error."""

    def read(data, name="", **options):
        found = entries(data, name, **options)
        return [entry.error or mention.row for entry in found for mention in entry.mentions]

    return read
