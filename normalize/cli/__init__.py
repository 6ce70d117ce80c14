"""The command `kongress`.

Each subcommand is a module of this package with `configure(parser)` and `run(args) -> int`, and a line in `COMMANDS`.
Only the module of the command that was asked for is imported.
"""

import argparse
import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Any, NoReturn

from normalize import __version__
from normalize.cli.hints import respelt
from normalize.cli.parser import Parser, command_first, language_of
from normalize.errors import InputError, LexiconError, WorkerError
from normalize.formats.entry import FormatError
from normalize.formats.tables.text import printable
from normalize.language import speaking, spoken

COMMANDS = {
    "normalize": "verdict, heading, references and GND form of each name",
    "dedupe": "find the rows that name the same congress",
    "match": "link each name to a record of an authority file",
    "series": "group congresses into series, with collective headings and changes of name",
    "check": "find faults in GKD authority records",
    "body": "heading and references of a corporate body",
    "serial": "ZDB case, treatment and fields for the volumes of a congress publication",
    "serve": "a local page for names, and a reconciliation service for OpenRefine",
    "train": "fit the ranking of names on your own case files",
}


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> NoReturn:
        print("kongress", __version__)
        parser.exit()


class _Terminated(KeyboardInterrupt):
    """A signal, given as the argument, that unwinds the run as Ctrl-C does."""


@contextmanager
def _stoppable() -> Iterator[None]:
    """SIGTERM and a closed terminal clean up, unless they are ignored, as under `nohup`."""

    def stop(number: int, _: object) -> NoReturn:
        for one in previous:  # a shell passes its own SIGHUP on, and that must not cut the cleaning short
            signal.signal(one, signal.SIG_IGN)
        raise _Terminated(number)

    previous: dict[int, Any] = {}
    if threading.current_thread() is threading.main_thread():
        for number in signal.Signals:
            if number.name in ("SIGTERM", "SIGHUP", "SIGBREAK") and signal.getsignal(number) != signal.SIG_IGN:
                previous[number] = signal.signal(number, stop)
    try:
        yield
    finally:
        for one, handler in previous.items():
            signal.signal(one, signal.SIG_DFL if handler is None else handler)


def _parse(arguments: Sequence[str]) -> tuple[Any, argparse.Namespace]:
    parser = Parser(
        prog="kongress",
        description="Library headings for congress names by the German rules RAK-WB.",
        epilog='Try: kongress normalize --explain "58. Deutscher Bibliothekartag 1968 in Karlsruhe"',
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    parsers = {name: commands.add_parser(name, help=summary) for name, summary in COMMANDS.items()}
    if not arguments or arguments[0] not in COMMANDS:
        parser.parse_args(arguments)
        parser.error("the command must come first")
    module, command = import_module(f"{__name__}.{arguments[0]}"), parsers[arguments[0]]
    summary = spoken(COMMANDS[arguments[0]], "help")
    command.description = f"{summary[0].upper()}{summary[1:]}."
    module.configure(command)
    return module, command.parse_intermixed_args(respelt(arguments[1:]))


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. Returns 0 if done, 1 if some rows failed, 2 if it could not run, 128 + a signal that ended it."""
    arguments = sys.argv[1:] if argv is None else argv
    with _stoppable(), speaking(language_of(arguments)):
        return _run(command_first(arguments))


def _run(arguments: Sequence[str]) -> int:
    unwritten = ""
    try:
        module, args = _parse(arguments)
        unwritten = "; no output file was written" if getattr(args, "output", None) else ""
        status: int = module.run(args)
        sys.stdout.flush()
    except BrokenPipeError:
        _drop_output()
        return 0
    except KeyboardInterrupt as interrupt:
        with suppress(OSError):  # the terminal may be gone
            print("kongress:", spoken("interrupted" + unwritten), file=sys.stderr)
        return 128 + int(interrupt.args[0] if isinstance(interrupt, _Terminated) else signal.SIGINT)
    except (FormatError, InputError, LexiconError, WorkerError, OSError) as error:
        problem = str(error)
        if isinstance(error, OSError) and error.strerror:
            problem = f"{error.filename}: {error.strerror}" if error.filename else error.strerror + unwritten
        elif isinstance(error, WorkerError):
            problem += unwritten
        print(f"kongress: {printable(spoken(problem))}", file=sys.stderr)
        try:
            sys.stdout.flush()
        except OSError:
            _drop_output()
        return 2
    return status


def _drop_output() -> None:
    """Keep Python from trying again, at exit, to flush what cannot be written."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
