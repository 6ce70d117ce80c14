"""The web application."""

from flask import Flask, abort

from normalize.authority.match.index import Index
from normalize.engine import Normalizer
from normalize.server import desk, reconcile
from normalize.server.guards import guard


def create_app(normalizer: Normalizer, index: Index | None = None, host: str = "127.0.0.1") -> Flask:
    """The page, and with an `index` the reconciliation service, for a server that listens on `host`."""
    app = Flask(__name__, static_folder=None)
    guard(app, host)
    app.register_blueprint(desk.blueprint(normalizer, None if index is None else len(index)))
    if index is not None:
        app.register_blueprint(reconcile.blueprint(index))
    else:

        @app.route("/reconcile", methods=["GET", "POST"])
        def no_authority() -> str:
            abort(404, "reconciliation needs an authority file: start kongress serve with --authority FILE")

    return app
