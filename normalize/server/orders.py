"""What may be asked of a project, and the command line that does it."""

import re
from collections.abc import Mapping, Sequence
from pathlib import PurePath
from typing import Any

from normalize.engine import RULE_SETS
from normalize.errors import InputError
from normalize.formats.names import RECORD_INPUTS, RECORD_OUTPUTS, REPORT, TABLES, WORKBOOKS
from normalize.jobs.runner import Runner
from normalize.server.store import Project

INPUTS = (*dict.fromkeys((*TABLES, *WORKBOOKS)), *RECORD_INPUTS)
UPDATE = "update"
"""The output that is the input's own records with their fields mended."""
_SUFFIXES = {
    **{"text": "txt", "marc": "mrc", "marcxml": "xml", "mab2": "mab", "mab2-diskette": "mab"},
    **{"pica": "pp", "pica-normalized": "pica"},
}
_FREE_OPTIONS = ("column", "encoding")
_VALUED = ("rules", "from", *_FREE_OPTIONS)
_LONGEST_OPTION, _LONGEST_NAME = 200, 150
_UNSAFE = re.compile(
    r'[\x00-\x1f\x7f<>:"/\\|?*\ud800-\udfff]|^[-. ]|[. ]$|^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))', re.I
)


def outputs(has_authority: bool) -> dict[str, tuple[str, ...]]:
    """The jobs that can be done, each with its output formats."""
    tables = ("xlsx", *(name for name in TABLES if name != "xlsx"), REPORT)
    with_records = (*tables, *RECORD_OUTPUTS)
    jobs = {"normalize": (*with_records, UPDATE), "dedupe": with_records, "series": with_records}
    return jobs | ({"match": (*tables, UPDATE)} if has_authority else {})


def one_of(body: Mapping[str, Any], key: str, choices: Sequence[str]) -> str:
    """A value of a request. The first choice is the default."""
    if (value := body.get(key, choices[0])) not in choices:
        raise InputError(f"{key} must be one of {', '.join(choices)}")
    return str(value)


def read_options(body: Mapping[str, Any], rules: str) -> dict[str, str]:
    """How a new project's file is to be read, and by which rules."""
    options = {"rules": one_of({"rules": rules, **body}, "rules", RULE_SETS)}
    if body.get("from"):
        options["from"] = one_of(body, "from", INPUTS)
    for key in _FREE_OPTIONS:
        value = body.get(key, "")
        if not isinstance(value, str) or len(value) > _LONGEST_OPTION or not value.isprintable():
            raise InputError(f"{key} must be a text of at most {_LONGEST_OPTION} characters")
        options |= {key: value.strip()} if value.strip() else {}
    return options | ({"titles": "yes"} if body.get("titles") else {})


def file_name(name: object) -> str:
    """A name that every system can give a file, and that leads to no other folder. The suffix tells the format."""
    if not isinstance(name, str) or not name:
        raise InputError("name must be the name of the file")
    end = name.encode("utf-8", "replace")[-_LONGEST_NAME:].decode("utf-8", "ignore")
    return _UNSAFE.sub("_", end)


def command_line(project: Project, output: str, runner: Runner, authority: Sequence[str]) -> tuple[list[str], str]:
    """The arguments of `kongress` but for `-o`, and a name for its output. The input lies in the working folder."""
    job = "normalize" if output == UPDATE else project.job
    arguments = [job, f"--input={project.name}", "--update" if output == UPDATE else f"--to={output}"]
    arguments += [f"--{key}={project.options[key]}" for key in _VALUED if key in project.options]
    arguments += ["--titles"] * ("titles" in project.options)
    arguments += [f"--lexicon={folder}" for folder in runner.lexicon] + [f"--model={runner.model}"] * bool(runner.model)
    if job in ("normalize", "match"):
        arguments += [f"--authority={path}" for path in authority]
    given = PurePath(project.name.removesuffix(".gz"))
    suffix = given.suffix if output == UPDATE else f".{_SUFFIXES.get(output, output)}"
    return arguments, f"{given.stem}-{project.job}{suffix}"
