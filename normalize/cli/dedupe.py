"""`kongress dedupe`."""

import argparse
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from normalize.authority.collection import Collection, Row
from normalize.authority.compare import Evidence
from normalize.authority.duplicates import Duplicates
from normalize.authority.pairs import COLUMNS, read_pairs
from normalize.authority.records import cluster_records
from normalize.cli import options
from normalize.cli.collected import note_doubts, read_all, write_records, write_results
from normalize.cli.streaming import running
from normalize.formats.delimited import render_rows
from normalize.formats.names import RECORD_OUTPUTS, REPORT
from normalize.formats.writing import result_writer
from normalize.report.groups import write_duplicates
from normalize.report.sheet import Origin

_KEYS = ("cluster", "cluster_heading", "cluster_references", "evidence", "verdict", "heading", "review")


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    group = parser.add_argument_group("decisions")
    options.add_decisions(group)
    group.add_argument("--pairs", type=Path, metavar="FILE", help="honour this table of left, right, decision")
    group.add_argument("--near-misses", type=Path, metavar="FILE", help="list doubtful pairs as CSV, ready for --pairs")
    group.add_argument("--redirects", type=Path, metavar="FILE", help="list each old id with its new one as CSV")
    options.add_input(parser)
    options.add_output(parser, options.WITH_REPORT)
    options.add_engine(parser)
    options.add_workers(parser)


def run(args: argparse.Namespace) -> int:
    """Cluster the input."""
    with ExitStack() as stack:
        given = stack.enter_context(options.open_input(args))
        layout, engine = given.source.layout, options.engine(args)
        name, pairs = options.output_format(args, layout), read_pairs(args.pairs or ())
        pairs += given.decisions.pairs if given.decisions else []
        kept = [stack.enter_context(args.pairs.open("rb"))] if args.pairs and args.pairs.is_file() else []
        job = stack.enter_context(running(given, args, writes_records=name in RECORD_OUTPUTS, also_read=kept))
        misses, redirects = (path and job.outputs.open(path) for path in (args.near_misses, args.redirects))
        collection = read_all(job, layout, engine, args)
        found = Duplicates(collection, engine, pairs, args.jobs, args.scheduler)

        def result(index: int, row: Row) -> dict[str, Any]:
            values = found._result(index, row)
            if name != "jsonl" and (evidence := values.get("evidence")):
                values["evidence"] = _in_words(evidence)
            return values

        if name == REPORT:
            write_duplicates(job.output, Origin("dedupe", args.input, given.decisions), collection, found)
        elif name in RECORD_OUTPUTS:
            write_records(job, cluster_records(found, collection, engine.load()), name)
        else:
            write_results(job, collection, result_writer(name, layout, _KEYS, ("cluster", "review")), result)
        if found.near_misses and job.keeps_notes:
            note_doubts(job, collection, found._doubts)
        if misses:
            misses.write(render_rows(_near_misses(found, collection)))
        if redirects:
            redirects.write(render_rows([("old_id", "new_id"), *found.redirects.items()]))
        duplicates = sum(len(cluster.rows) - 1 for cluster in found.clusters)
        counts = {"clusters": len(found.clusters), "duplicates": duplicates, "near misses": len(found.near_misses)}
        job.summary.other.update(counts)
    return job.status


def _in_words(evidence: dict[str, Any]) -> str:
    fields = [f"{key}: {evidence[key]}" for key in Evidence._fields[1:] if evidence[key] != "unknown"]
    return f"{evidence['score']} with {evidence['with']} ({', '.join(fields)})"


def _near_misses(found: Duplicates, collection: Collection) -> Iterator[Sequence[str]]:
    yield (*COLUMNS, "left_heading", "right_heading", "score", "reason")
    for miss in found.near_misses:
        left, right = collection.item(miss.row), collection.item(miss.other)
        yield left.handle, right.handle, "", left.label, right.label, str(miss.evidence.score), miss.reason
