import os
import re
import shutil
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
FOLDERS = {"normalize": "normalize", "lexicons": "normalize/lexicons", "models": "normalize/models"}
NOTICE = (ROOT / "NOTICE").read_bytes()
THIRD_PARTY = re.compile(r"GeoNames|CLDR|Faker|Leitfaden|Library of Congress|\bCC[0 ]|[Ll]icen[cs]e|[Cc]opyright")


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    pytest.importorskip("setuptools", "70.1", reason="needs setuptools 70.1 or later")
    source = tmp_path_factory.mktemp("source")
    for folder in FOLDERS:
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__", ".*"))
    for name in ("pyproject.toml", "setup.py", "README.md", "MANIFEST.in", "NOTICE"):
        shutil.copy(ROOT / name, source)
    return source


def build(source, kind):
    script = f"from setuptools.build_meta import build_{kind}; build_{kind}('dist/{kind}')"
    subprocess.run([sys.executable, "-c", script], cwd=source, check=True, capture_output=True)
    return next((source / "dist" / kind).iterdir())


@pytest.fixture(scope="module")
def wheel(source):
    shipped = {
        f"{target}/{path.relative_to(source / folder).as_posix()}"
        for folder, target in FOLDERS.items()
        for path in (source / folder).rglob("*")
        if path.is_file()
    }
    with zipfile.ZipFile(build(source, "wheel")) as archive:
        yield archive, shipped


def test_the_wheel_holds_all_code_and_data_under_one_name(wheel):
    archive, shipped = wheel
    assert {name for name in archive.namelist() if ".dist-info/" not in name} == shipped


def test_the_wheel_runs_outside_the_checkout(wheel, tmp_path):
    wheel[0].extractall(tmp_path)
    script = "import normalize.cli as cli; print(cli.__file__, flush=True); cli.main(['normalize', '--to', 'text'])"
    table = b"Kongress;Jahr\n4. Harzer Orgeltage;2011\n"
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, input=table, capture_output=True, check=True)
    where, heading = done.stdout.splitlines()
    assert Path(os.fsdecode(where)).is_relative_to(tmp_path)
    assert heading == b"Harzer Orgeltage <4, 2011>"


def test_the_wheel_holds_the_notice(wheel):
    """setuptools takes a file of this name along by itself, unless pyproject.toml lists `license-files`."""
    archive, _ = wheel
    assert [archive.read(name) for name in archive.namelist() if name.endswith("/NOTICE")] == [NOTICE]


def test_the_sdist_holds_the_notice(source):
    path = build(source, "sdist")
    with tarfile.open(path) as archive:
        assert archive.extractfile(f"{path.name.removesuffix('.tar.gz')}/NOTICE").read() == NOTICE


def test_the_notice_names_each_table_whose_header_credits_a_third_party():
    patterns = re.findall(r"^  (\S+/\S+)", NOTICE.decode(), re.MULTILINE)
    assert [pattern for pattern in patterns if not any(ROOT.glob(pattern))] == []
    named = {path for pattern in patterns for path in ROOT.glob(pattern)}
    credited = {
        path
        for folder in FOLDERS
        for path in (ROOT / folder).rglob("*.tsv")
        if any(line.startswith("#") and THIRD_PARTY.search(line) for line in path.read_text("utf-8").splitlines())
    }
    assert credited and credited - named == set()
