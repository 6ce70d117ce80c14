import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
FOLDERS = {"normalize": "normalize", "lexicons": "normalize/lexicons", "models": "normalize/models"}


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    pytest.importorskip("setuptools", "70.1", reason="needs setuptools 70.1 or later")
    source = tmp_path_factory.mktemp("source")
    for folder in FOLDERS:
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__", ".*"))
    for name in ("pyproject.toml", "setup.py", "README.md"):
        shutil.copy(ROOT / name, source)
    shipped = {
        f"{target}/{path.relative_to(source / folder).as_posix()}"
        for folder, target in FOLDERS.items()
        for path in (source / folder).rglob("*")
        if path.is_file()
    }
    build = "from setuptools.build_meta import build_wheel; build_wheel('dist')"
    subprocess.run([sys.executable, "-c", build], cwd=source, check=True, capture_output=True)
    with zipfile.ZipFile(next(source.glob("dist/*.whl"))) as archive:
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
