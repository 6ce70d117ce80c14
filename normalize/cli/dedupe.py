"""`kongress dedupe`."""

import argparse
from collections.abc import Iterator, Sequence
from pathlib import Path

from normalize.authority.dedupe.duplicates import Duplicates
from normalize.authority.dedupe.records import cluster_records
from normalize.cli import options
from normalize.cli.collected import note_doubts, read_all, write_records, write_results
from normalize.cli.streaming import running
from normalize.formats.names import RECORD_OUTPUTS, REPORT
from normalize.formats.writing import result_writer
from normalize.jobs.collect import DEDUPE_COLUMNS, check_comparable, in_words
from normalize.jobs.decisions import PAIR_COLUMNS, read_pairs
from normalize.language import spoken
from normalize.report.groups import write_duplicates
from normalize.report.sheet import Origin

_MISS_COLUMNS = (*PAIR_COLUMNS, "left_heading", "right_heading", "score", "reason")


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    options.add_rules(parser)
    group = parser.add_argument_group("decisions")
    options.add_decisions(group)
    group.add_argument(
        "--pairs", action=options.Once, type=Path, metavar="FILE", help="honour this table of left, right, decision"
    )
    group.add_argument("--near-misses", type=Path, metavar="FILE", help="list doubtful pairs, ready for --pairs")
    group.add_argument("--redirects", type=Path, metavar="FILE", help="list each old id with its new one")
    options.add_common(parser, options.WITH_REPORT)


def run(args: argparse.Namespace) -> int:
    """Cluster the input."""
    with options.open_input(args) as given:
        layout, runner = given.source.layout, options.runner(args)
        check_comparable(layout)
        name, pairs = options.output_format(args, layout), read_pairs(args.pairs or ())
        pairs += given.decisions.pairs if given.decisions else []
        with running(given, args, writes_records=name in RECORD_OUTPUTS, also_read=[args.pairs]) as job:
            misses = job.side_table(args.near_misses, _MISS_COLUMNS)
            redirects = job.side_table(args.redirects, ("old_id", "new_id"))
            found = Duplicates(read_all(job, given, runner), runner.load(), pairs, runner.map)
            if name == REPORT:
                write_duplicates(job.output, Origin("dedupe", args.input, given.decisions), found)
            elif name in RECORD_OUTPUTS:
                write_records(job, cluster_records(found, runner.load()), name)
            else:
                writer = result_writer(name, layout, DEDUPE_COLUMNS, ("cluster", "review"))
                write_results(job, found, writer, dict if name == "jsonl" else in_words)
            note_doubts(job, found)
            if misses:
                misses(_near_misses(found))
            if redirects:
                redirects(found.redirects.items())
            duplicates = sum(len(cluster.rows) - 1 for cluster in found.clusters)
            counts = {"clusters": len(found.clusters), "duplicates": duplicates, "near misses": len(found.near_misses)}
            job.summary.other.update(counts)
    return job.status


def _near_misses(found: Duplicates) -> Iterator[Sequence[str]]:
    for miss in found.near_misses:
        left, right = map(found._collection.item, (miss.row, miss.other))
        yield left.handle, right.handle, "", left.label, right.label, str(miss.evidence.score), spoken(miss.reason)
