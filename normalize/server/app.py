"""The web application."""

from flask import Flask, abort

from normalize.authority.match.index import Index
from normalize.engine import Normalizer
from normalize.server import desk, projects, reconcile
from normalize.server.guards import guard, new_token
from normalize.server.workshop import Workshop


def create_app(
    normalizer: Normalizer,
    index: Index | None = None,
    host: str = "127.0.0.1",
    *,
    workshop: Workshop | None = None,
    token: str = "",
    language: str = "en",
) -> Flask:
    """The page for a server that listens on `host`. An `index` adds reconciliation, and a `workshop` projects."""
    app = Flask(__name__, static_folder=None)
    guard(app, host)
    app.register_blueprint(desk.blueprint(normalizer, index, workshop, language))
    if workshop is not None:
        app.register_blueprint(projects.blueprint(workshop, token or new_token(host)))
    if index is not None:
        app.register_blueprint(reconcile.blueprint(index))
    else:

        @app.route("/reconcile", methods=["GET", "POST"])
        def no_authority() -> str:
            abort(404, "reconciliation needs an authority file: start kongress serve with --authority FILE")

    return app
