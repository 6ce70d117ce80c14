"""The index on disk: kept, rebuilt, and safe."""

import os
import shutil
import sqlite3
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from normalize import AuthorityIndex, InputError
from normalize.jobs import digests, index_file, indexes
from normalize.resources import MODELS

NAME = "Tagung für Moorkunde <3, 1976, Wien>"


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("KONGRESS_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def source(tmp_path, cache):
    (path := tmp_path / "file.csv").write_text(f'id,name\nk1,"{NAME}"\n', "utf-8")
    return path


@pytest.fixture
def long_source(source):
    rows = "".join(f'r{row},"Seentag <{row % 90 + 1}, {1700 + row // 90}, Ulm>"\n' for row in range(4000))
    source.write_text(source.read_text("utf-8") + rows, "utf-8")
    return source


@pytest.fixture
def builds(monkeypatch):
    paths, write = [], index_file.write
    monkeypatch.setattr(index_file, "write", lambda path, *rest: (paths.append(path), write(path, *rest)))
    return paths


def match(source, **options):
    return AuthorityIndex(source, **options).match(NAME).match


def start(source):
    command = [sys.executable, "-m", "normalize", "match", "--authority", source, NAME]
    return subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8")


@pytest.mark.parametrize("small", [2**25, 0])
def test_it_is_built_anew_only_if_the_content_changes(source, builds, monkeypatch, small):
    monkeypatch.setattr(index_file, "_SMALL", small)
    assert match(source) == "k1"
    os.utime(source, (1, 1))
    assert (match(source), len(builds)) == ("k1", 1)
    source.write_bytes(source.read_bytes().replace(b"k1", b"k2"))
    os.utime(source, (1, 1))
    assert (match(source), match(source), len(builds)) == ("k2", "k2", 2)


def test_another_lexicon_model_program_or_format_makes_it_stale(source, builds, monkeypatch, tmp_path):
    folder = shutil.copytree(MODELS.parent / "examples" / "lexicon", tmp_path / "lexicon")
    model = shutil.copy(MODELS / "ranker.json", tmp_path)

    def count():
        assert match(source, lexicon=folder, model=model) == "k1"
        return len(builds)

    assert [count(), count()] == [1, 1]
    for expected, path in enumerate([folder / "de" / "terms.tsv", model], 2):
        with open(path, "a") as file:
            file.write("\n")
        assert count() == expected
    shipped = digests._shipped()
    monkeypatch.setattr(digests, "_shipped", lambda: ("another", *shipped[1:]))
    assert count() == 4
    monkeypatch.setattr(index_file, "VERSION", index_file.VERSION + 1)
    assert [count(), count()] == [5, 5]


@pytest.mark.parametrize("small", [2**25, 0])
@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[:9000], lambda data: b"text" * 999, lambda data: data.replace(b"k1", b"k7")],
    ids=["empty", "cut", "other", "letter"],
)
def test_a_damaged_index_is_built_anew(source, cache, builds, monkeypatch, damage, small):
    monkeypatch.setattr(index_file, "_SMALL", small)
    match(source)
    [path] = cache.glob("*.index")
    path.write_bytes(damage(path.read_bytes()))
    assert (match(source), len(builds)) == ("k1", 2)


def test_damage_that_shows_only_in_use_gives_no_wrong_id(source, cache, monkeypatch):
    monkeypatch.setattr(index_file, "_SMALL", 0)
    match(source)
    [path] = cache.glob("*.index")
    sealed = path.stat().st_mtime
    path.write_bytes(path.read_bytes().replace(b"k1", b"k7"))
    os.utime(path, (sealed, sealed))
    with pytest.raises(OSError, match="is damaged"):
        match(source)
    assert match(source) == "k1"


def test_a_killed_build_leaves_nothing_that_is_used(long_source, cache):
    with start(long_source) as process:
        while process.poll() is None and not list(cache.glob("*.part")):
            time.sleep(0.01)
        process.kill()
    assert list(cache.glob("*.part")) and not list(cache.glob("*.index"))
    assert match(long_source) == "k1"
    assert sorted(path.suffix for path in cache.iterdir()) == [".index", ".lock"]


def test_one_builds_and_the_others_wait(long_source, cache, builds):
    with start(long_source) as process, ThreadPoolExecutor(2) as threads:
        while process.poll() is None and not list(cache.glob("*.part")):
            time.sleep(0.01)
        assert list(threads.map(match, [long_source] * 2)) == ["k1", "k1"]
        assert "match: k1" in process.stdout.read()
    assert builds == []


def test_a_folder_that_cannot_be_written_is_read_or_done_without(source, cache, builds, monkeypatch):
    match(source)
    monkeypatch.setattr(indexes, "_why_not_writable", lambda folder: "Read-only file system")
    assert (match(source), len(builds)) == ("k1", 1)
    monkeypatch.undo()
    monkeypatch.setenv("KONGRESS_CACHE", str(source / "below a file"))
    assert match(source) == "k1"


def test_the_index_of_a_file_that_is_gone_is_removed(source, cache):
    match(source)
    match(source.rename(source.with_name("other.csv")))
    assert sorted(path.suffix for path in cache.iterdir()) == [".index", ".lock"]


def test_a_refused_file_leaves_no_index(source, cache):
    source.write_text("name\nMoortag\n")
    with pytest.raises(InputError, match="no congress with an id"):
        match(source)
    assert [path.suffix for path in cache.iterdir()] == [".lock"]


def test_it_holds_no_pickle_and_serves_many_threads(long_source, cache):
    index = AuthorityIndex(long_source)
    names = {f"r{row}": f"Seentag <{row % 90 + 1}, {1700 + row // 90}>" for row in range(0, 4000, 20)}
    with ThreadPoolExecutor(4) as threads:
        assert [found.match for found in threads.map(index.match, names.values())] == list(names)
    with closing(sqlite3.connect(next(cache.glob("*.index")))) as database:
        assert not any("X'" in line for line in database.iterdump())
