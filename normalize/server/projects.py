"""The routes under `/projects`: upload a file, run its job, keep decisions, and give out results."""

from typing import Any

from flask import Blueprint, Response, abort, current_app, request, send_file
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import BadRequest, ServiceUnavailable

from normalize.errors import InputError
from normalize.jobs.decisions import COLUMNS, as_file, read_line
from normalize.language import LANGUAGES, translate
from normalize.server.guards import MAX_UPLOAD, check_batch, check_owner, json_body
from normalize.server.orders import file_name, one_of, outputs, read_options
from normalize.server.store import Line, Project, StoreError
from normalize.server.workshop import RESULT, REVIEW, Run, Workshop

Reply = dict[str, Any]


def blueprint(workshop: Workshop, token: str) -> Blueprint:
    """The routes. All refuse other origins, and with a `token` every request that lacks it."""
    routes, store = Blueprint("projects", __name__, url_prefix="/projects"), workshop.store
    jobs = outputs(bool(workshop.authority))
    _guard(routes, token)

    def named(identifier: str) -> Project:
        return store.project(identifier) or abort(404, "there is no such project; it may have been deleted")

    def runnable(identifier: str) -> Project:
        project = named(identifier)
        if project.received < project.size:
            abort(409, "the upload of this file was cut off; delete the project, and upload the file again")
        if project.job not in jobs:
            abort(409, "linking needs an authority file: start kongress serve with --authority FILE")
        return project

    def described(project: Project) -> Reply:
        run, messages = workshop.latest(project, REVIEW), store.review_messages(project, workshop.stamp)
        if run and run.state != "ready":
            progress = _progress(run)
        elif messages is not None:
            progress = {"state": "ready", "messages": list(map(_in_each_language, messages))}
        else:
            progress = {"state": "incomplete" if project.received < project.size else "new", "messages": []}
        counts = {"decisions": store.count_decisions(project), "has_review": messages is not None}
        return project._asdict() | progress | counts

    @routes.get("")
    def listed() -> Reply:
        return {"projects": list(map(described, store.projects()))}

    @routes.post("")
    def create() -> tuple[Reply, int]:
        body = json_body()
        if type(size := body.get("size")) is not int or size < 0:
            abort(400, "size must be the size of the file in bytes")
        if size > MAX_UPLOAD:
            abort(413, f"the file is larger than the limit of {MAX_UPLOAD // 2**20} MiB; the commands take any size")
        job, options = one_of(body, "job", list(jobs)), read_options(body, workshop.runner.rules)
        return described(store.create(file_name(body.get("name")), size, job, options)), 201

    @routes.put("/<identifier>/file/<int:start>")
    def upload(identifier: str, start: int) -> Reply:
        project, data = named(identifier), request.get_data()
        if start != project.received:
            abort(409, f"the next part of the file begins at byte {project.received}")
        if not 0 < len(data) <= project.size - start:
            abort(400, "the part is empty, or goes beyond the stated size of the file")
        store.add_part(project, data)
        return {"received": start + len(data)}

    @routes.get("/<identifier>")
    def show(identifier: str) -> Reply:
        return described(named(identifier))

    @routes.delete("/<identifier>")
    def delete(identifier: str) -> Reply:
        workshop.delete(named(identifier))
        return {}

    @routes.post("/<identifier>/review")
    def start_review(identifier: str) -> Reply:
        project = runnable(identifier)
        workshop.start(project, REVIEW, store.decisions(project) if json_body().get("with_decisions") else [])
        return described(project)

    @routes.get("/<identifier>/review")
    def review(identifier: str) -> Response:
        data = store.review(named(identifier), workshop.stamp) or abort(409, "the job of this project has not run yet")
        return Response(data, headers={"Content-Encoding": "gzip"}, mimetype="application/json")

    @routes.get("/<identifier>/decisions")
    def decisions(identifier: str) -> Reply:
        return {"lines": store.decisions(named(identifier))}

    @routes.get("/<identifier>/decisions.csv")
    def decisions_file(identifier: str) -> Response:
        headers = {"Content-Disposition": "attachment; filename=decisions.csv"}
        return Response(as_file(store.decisions(named(identifier))), headers=headers, mimetype="text/csv")

    @routes.post("/<identifier>/decisions")
    def decide(identifier: str) -> Reply:
        """A line that the command would refuse is not kept, and does not cost the others."""
        project, body = named(identifier), json_body()
        made, taken_back = _lines(body, "made"), _lines(body, "taken_back")
        faults = {index: fault for index, line in enumerate(made) if (fault := _fault(line))}
        store.decide(project, [line for index, line in enumerate(made) if index not in faults], taken_back)
        return {"refused": [{"index": index, "error": _in_each_language(fault)} for index, fault in faults.items()]}

    @routes.post("/<identifier>/result")
    def start_result(identifier: str) -> Reply:
        project, body = runnable(identifier), json_body()
        output, language = one_of(body, "format", jobs[project.job]), one_of(body, "language", LANGUAGES)
        workshop.start(project, RESULT, store.decisions(project), output, language)
        return result(identifier)

    @routes.get("/<identifier>/result")
    def result(identifier: str) -> Reply:
        run = workshop.latest(named(identifier), RESULT)
        return _progress(run) | {"files": [path.name for path in run.files]} if run else {"state": "new"}

    @routes.get("/<identifier>/result/<int:number>")
    def result_file(identifier: str, number: int) -> Response:
        run = workshop.latest(named(identifier), RESULT)
        if not run or number >= len(run.files) or not run.files[number].exists():
            abort(404, "this result is not there; ask for the download again")
        return send_file(run.files[number], "application/octet-stream", as_attachment=True)

    return routes


def _guard(routes: Blueprint, token: str) -> None:
    routes.before_request(lambda: check_owner(token))

    @routes.after_request
    def keep_private(response: Response) -> Response:
        response.headers["Cache-Control"] = "no-store"
        response.headers["Cross-Origin-Resource-Policy"] = "same-origin"
        return response

    @routes.errorhandler(InputError)
    @routes.errorhandler(StoreError)
    @routes.errorhandler(OSError)
    def explain(error: Exception) -> ResponseReturnValue:
        kind = BadRequest if isinstance(error, InputError) else ServiceUnavailable
        return current_app.handle_http_exception(kind(str(error)))


def _in_each_language(message: str) -> dict[str, str]:
    return {language: translate(message, language) for language in LANGUAGES}


def _progress(run: Run) -> Reply:
    return {"state": run.state, "percent": run.percent, "messages": list(map(_in_each_language, run.messages))}


def _lines(body: Reply, key: str) -> list[Line]:
    lines = body.get(key, [])
    if not isinstance(lines, list) or not all(map(_is_line, lines)):
        abort(400, f"{key} must be a list of lines of the decisions file")
    check_batch(len(lines), "decisions")
    return [{column: cell for column, cell in line.items() if cell.strip()} for line in lines]


def _is_line(line: object) -> bool:
    return isinstance(line, dict) and all(key in COLUMNS and isinstance(cell, str) for key, cell in line.items())


def _fault(line: Line) -> str:
    try:
        read_line(line)
    except InputError as error:
        return str(error)
    return ""
