"""`kongress normalize`."""

import argparse
from functools import partial
from pathlib import Path

from normalize.cli import options
from normalize.cli.authority import add_authority, beside_index, check_one_stdin, open_index
from normalize.cli.streaming import stream, stream_names
from normalize.formats.entry import FormatError
from normalize.formats.names import RECORD_OUTPUTS, REPORT, may_hold, suffix_of
from normalize.formats.writer import framed
from normalize.jobs.reader import Congresses, TracedCongresses


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--explain", action="store_true", help="show the parts of each name and the reason for each step")
    mode.add_argument("--update", action="store_true", help="write the records back with their congress fields mended")
    parser.add_argument("--grammar", action="store_true", help="with --explain, show word classes and patterns too")
    add_authority(parser, "prefer the names that these know, and with --update link to them")
    options.add_rules(parser)
    options.add_decisions(parser)
    options.add_common(parser, options.WITH_REPORT, options.congress_key)


def run(args: argparse.Namespace) -> int:
    """Normalise the input."""
    if args.grammar and not args.explain:
        raise FormatError("--grammar adds to --explain; give both")
    if args.update and len(args.input) > 1:
        raise FormatError("--update writes one file back as it came; run it once for each -i")
    check_one_stdin(args)
    with options.open_input(args) as given:
        if args.update:
            return _update(given, args)
        name = options.output_format(args, given.source.layout)
        list_flagged = args.report is not None and name not in RECORD_OUTPUTS
        if args.grammar and name not in ("text", "jsonl") and not options.is_unasked(args):
            raise FormatError("--grammar needs text or JSON Lines as output")
        reader, status = _reader(given, args, list_flagged)
        if name != REPORT:
            return stream_names(reader, name, given, args, "match", "entry_under_id", "review") or status
        from normalize.report.sheet import Origin, Sheet, card_lines

        sheet = Sheet(Origin("normalize", args.input, given.decisions, args.authority or ()))
        return stream(reader.run(card_lines, given.source), sheet.open, given, args) or status


def _reader(given: options.Input, args: argparse.Namespace, list_flagged: bool) -> tuple[Congresses, int]:
    """The reader, and the exit status 1 if records of the authority file were passed over."""
    layout, runner = given.source.layout, options.runner(args)
    if not args.authority:
        return (TracedCongresses if args.grammar else Congresses)(layout, runner, list_flagged, given.decisions), 0
    from normalize.jobs.linked import KnownCongresses, TracedKnownCongresses

    index, kind = open_index(args, runner), TracedKnownCongresses if args.grammar else KnownCongresses
    return kind(layout, beside_index(runner), list_flagged, given.decisions, index=index), int(bool(index.problems))


def _update(given: options.Input, args: argparse.Namespace) -> int:
    from normalize.formats.records.files import RecordDecoder
    from normalize.formats.records.xmlrecords import Xml
    from normalize.jobs.update import LinkedCongresses, update

    layout = given.source.layout
    if layout.unit != "record" or args.titles:
        raise FormatError("--update needs MARC, MAB2 or PICA records, and works on their headings, not --titles")
    if args.output_format not in (None, layout.format):
        raise FormatError(f"--update writes records in the format they came in ({layout.format}); leave out --to")
    is_xml = isinstance(layout.decode, RecordDecoder) and isinstance(layout.decode.syntax, Xml)
    is_renamed = args.output and suffix_of(args.output) not in [suffix_of(Path(path)) for path in args.input]
    if is_renamed and not may_hold(args.output, "marcxml" if is_xml else layout.format):
        raise FormatError(
            f"--update writes records in the format they came in ({'XML' if is_xml else layout.format}), "
            f"but the name {args.output} promises another; give it the input's suffix"
        )
    runner = options.runner(args)
    index = open_index(args, runner) if args.authority else None
    kind, runner = (Congresses, runner) if index is None else (LinkedCongresses, beside_index(runner))
    reader = kind(layout, runner, decisions=given.decisions)
    status = stream(reader.run(partial(update, index=index), given.source), framed, given, args, writes_records=True)
    return status or int(index is not None and bool(index.problems))
