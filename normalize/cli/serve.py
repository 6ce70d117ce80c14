"""`kongress serve`."""

import argparse
import gc
import logging
import os
import socket
from contextlib import closing
from pathlib import Path

from normalize.cli import main, options
from normalize.cli.authority import add_authority, open_index
from normalize.cli.streaming import say
from normalize.errors import InputError

_READ_TO_REFUSE = 8
"""A request of up to so many times the limit is read, so that its sender gets the reason for the refusal."""


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    add_authority(parser, "reconcile against these")
    parser.add_argument("--host", default="127.0.0.1", metavar="ADDRESS", help="listen here (default: %(default)s)")
    parser.add_argument(
        "--port",
        type=options.number_to(65535),
        default=8765,
        metavar="N",
        help="0 is any free one (default: %(default)s)",
    )
    parser.add_argument("--data", type=Path, metavar="DIR", help="keep projects here (default: your data folder)")
    options.add_rules(parser)
    options.add_vocabulary(parser)


def run(args: argparse.Namespace) -> int:
    """Serve until Ctrl-C."""
    try:
        from waitress.server import create_server

        from normalize.server.app import create_app
        from normalize.server.guards import MAX_BODY, new_token
        from normalize.server.store import Store, data_folder
        from normalize.server.workshop import Workshop
    except ModuleNotFoundError as error:
        raise InputError(f"the server needs {error.name}: install this package with its extra `serve`") from None
    runner = options.runner(args)
    store, token = Store(args.data or data_folder()), new_token(args.host)
    with (
        _listen(args.host, args.port) as listener,
        closing(Workshop(store, runner, args.authority or (), main)) as workshop,
    ):
        index = open_index(args, runner) if args.authority else None
        app = create_app(runner.load(), index, args.host, workshop=workshop, token=token, language=args.language)
        gc.freeze()
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        # One thread: the work is all Python, and jobs have processes of their own.
        # Waitress reads and writes beside it, so a slow client holds up nobody.
        server = create_server(app, sockets=[listener], threads=1, max_request_body_size=_READ_TO_REFUSE * MAX_BODY)
        host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(args.host, args.host)
        address = f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}/"
        say(f"projects are kept in {store.path}")
        if token:
            say("other machines can reach this server, and it asks for no password")
            say(f"only projects are closed to them; these need the token {token}")
        if index is not None:
            say(f"{len(index):,} records; the service for OpenRefine is at {address}reconcile")
        page = f"{address}#token={token}" if token else address
        say(f"the page is at {page} (Ctrl-C stops it)")
        server.run()
    return 0


def _listen(host: str, port: int) -> socket.socket:
    if not host.strip():
        raise InputError("--host is empty; give an address such as 127.0.0.1")
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError) as error:
        number = getattr(error, "errno", None) or 0
        cause = os.strerror(number) if number > 0 else "no such address"
        raise InputError(f"cannot listen on {host}, port {port}: {cause}; choose another --port or --host") from None
