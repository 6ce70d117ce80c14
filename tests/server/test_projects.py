"""The routes of projects, without a browser."""

import gzip
import json
import shutil
import sqlite3
import time
from contextlib import closing
from pathlib import Path

import pytest

from normalize.cli import main

EXAMPLES = Path(__file__).parents[2] / "examples"
NAMES = b"id,name,remark\n1,Bodensee-Konferenz,x\n2,4. Harzer Orgeltage,y\n"
YEAR = {"row": "2", "year": "2011", "checked": "yes"}


@pytest.fixture
def client(make_app):
    return make_app().test_client()


def upload(client, data=NAMES, name="names.csv", **options):
    path = "/projects/" + client.post("/projects", json={"name": name, "size": len(data), **options}).json["id"]
    for start in range(0, len(data), 500):
        assert client.put(f"{path}/file/{start}", data=data[start : start + 500]).status_code == 200
    return path


def ended(client, path):
    deadline = time.monotonic() + 120
    while (run := client.get(path).json)["state"] in ("waiting", "running"):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return run


def reviewed(client, path):
    client.post(f"{path}/review", json={})
    return ended(client, path)


def result(client, path, output, **more):
    assert client.post(f"{path}/result", json={"format": output, **more}).status_code == 200
    run = ended(client, f"{path}/result")
    assert run["state"] == "ready", run
    with client.get(f"{path}/result/0") as reply:
        return run["files"], reply.data


def test_a_download_is_what_the_command_writes_with_the_exported_decisions(client, tmp_path):
    path = upload(client)
    client.post(f"{path}/decisions", json={"made": [YEAR, {"row": "1", "organiser": "=Seeverein"}]})
    (tmp_path / "names.csv").write_bytes(NAMES)
    (tmp_path / "decisions.csv").write_bytes(client.get(f"{path}/decisions.csv").data)
    files = {"-i": "names.csv", "--decisions": "decisions.csv", "-o": "out.csv"}
    assert main(["normalize", *(word for key, name in files.items() for word in (key, str(tmp_path / name)))]) == 0
    assert result(client, path, "csv") == (["names-normalize.csv"], (tmp_path / "out.csv").read_bytes())
    assert b"Harzer Orgeltage <4, 2011>" in (tmp_path / "out.csv").read_bytes()
    assert b",'=Seeverein" in (tmp_path / "decisions.csv").read_bytes()


@pytest.mark.parametrize(
    ("file", "options", "output", "wanted"),
    [
        ("names.csv", {"rules": "rda"}, "text", b"Deutscher Bibliothekartag (58. : 1968 : Karlsruhe)"),
        ("names.csv", {"from": "text"}, "jsonl", b'"id,name,year,place"'),
        ("duplicates.csv", {"job": "dedupe"}, "marcxml", b'tag="111"'),
        ("series.csv", {"job": "series"}, "xlsx", b"PK"),
        ("gkd.mab", {"job": "match"}, "jsonl", b'"9000002-2"'),
        ("titles.xml", {"job": "match"}, "update", b"<record"),
    ],
)
def test_each_job_is_reviewed_and_downloaded(make_app, file, options, output, wanted):
    client = make_app(EXAMPLES / "gkd.mab").test_client()
    path = upload(client, (EXAMPLES / file).read_bytes(), file, **options)
    assert reviewed(client, path)["state"] == "ready"
    data = json.loads(gzip.decompress(client.get(f"{path}/review").data))
    assert (data["head"]["command"], data["head"]["input"]) == (options.get("job", "normalize"), file)
    assert wanted in result(client, path, output)[1]


def test_remarks_on_the_file_and_doubts_in_the_result_are_there_in_german(client):
    path = upload(client)
    remark = reviewed(client, path)["messages"][0]
    assert "not used: 'remark'" in remark["en"]
    assert "remark" in remark["de"] and "not used" not in remark["de"]
    assert b"Vorgabe place_is_theme" in result(client, path, "csv", language="de")[1]


def test_a_file_that_cannot_be_read_fails_with_the_reason(client):
    run = reviewed(client, upload(client, column="Titel"))
    assert (run["state"], run["has_review"]) == ("failed", False)
    assert "Titel" in run["messages"][-1]["en"]


@pytest.mark.parametrize("name", ["../../names.csv", "-", "csv.py", "decisions.csv", "ü" * 300 + ".csv"])
def test_no_name_of_a_file_does_harm(client, tmp_path, name):
    path = upload(client, name=name)
    client.post(f"{path}/decisions", json={"made": [YEAR]})
    assert b"<4, 2011>" in result(client, path, "text")[1]
    assert [one.name for one in tmp_path.iterdir()] == ["data"]


def test_a_decision_replaces_an_earlier_one_and_is_taken_back(client):
    path = upload(client) + "/decisions"
    client.post(path, json={"made": [YEAR, {"row": "1", "same_as": "2"}]})
    client.post(path, json={"made": [{"row": "2", "different_from": "1"}]})
    client.post(path, json={"taken_back": [{"row": "2"}]})
    assert client.get(path).json == {"lines": [{"row": "2", "different_from": "1"}]}


def test_a_decision_that_the_command_would_refuse_does_not_cost_the_others(client):
    path = upload(client) + "/decisions"
    [refused] = client.post(path, json={"made": [YEAR, {"row": "1", "year": "soon"}]}).json["refused"]
    assert (refused["index"], "the hint 'year'" in refused["error"]["en"]) == (1, True)
    assert client.get(path).json == {"lines": [YEAR]}


def test_a_deleted_project_leaves_nothing_behind(client, tmp_path):
    kept, path = upload(client, b"Torftag"), upload(client)
    client.post(f"{path}/decisions", json={"made": [YEAR]})
    result(client, path, "csv")
    client.post(f"{path}/review", json={})
    assert client.delete(path).status_code == 200
    assert client.get(path).status_code == 404
    assert [f"/projects/{one['id']}" for one in client.get("/projects").json["projects"]] == [kept]
    assert not any(b"Orgeltage" in one.read_bytes() for one in (tmp_path / "data").rglob("*") if one.is_file())


@pytest.mark.parametrize(
    ("body", "status", "message"),
    [
        ({"size": 256 * 2**20 + 1}, 413, "the limit of 256 MiB"),
        ({"size": "9"}, 400, "size must be"),
        ({"name": None}, 400, "name must be"),
        ({"job": "match"}, 400, "job must be one of normalize, dedupe, series"),
        ({"rules": ["rak"]}, 400, "rules must be one of rak, rda"),
        ({"column": "a\0"}, 400, "column must be a text"),
    ],
)
def test_a_bad_project_is_refused_before_its_file_is_sent(client, body, status, message):
    reply = client.post("/projects", json={"name": "names.csv", "size": 9, **body})
    assert (reply.status_code, message in reply.json["error"]) == (status, True)
    assert client.get("/projects").json == {"projects": []}


def test_a_file_cannot_outgrow_its_stated_size_and_a_part_of_it_is_never_run(client):
    path = "/projects/" + client.post("/projects", json={"name": "a.txt", "size": 9}).json["id"]
    parts = [(0, b"x" * 10), (0, b"x" * 3 * 2**20), (0, b"Torf"), (0, b"Torf")]
    assert [client.put(f"{path}/file/{start}", data=data).status_code for start, data in parts] == [400, 413, 200, 409]
    assert client.get(path).json["state"] == "incomplete"
    reply = client.post(f"{path}/review?language=de", json={})
    assert (reply.status_code, "abgebrochen" in reply.json["error"]) == (409, True)


def requests_to_projects(app, identifier):
    values = {"identifier": identifier, "start": 0, "number": 0}
    rules = [rule for rule in app.url_map.iter_rules() if rule.rule.startswith("/projects")]
    return [(method, rule.build(values, append_unknown=False)[1]) for rule in rules for method in rule.methods]


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://foreign.example"},
        {"Origin": "http://localhost:3333"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_every_route_of_a_project_refuses_other_origins(make_app, headers):
    client = (app := make_app()).test_client()
    path = upload(client)
    for method, address in requests_to_projects(app, path.rpartition("/")[2]):
        reply = client.open(address, method=method, headers=headers, json={})
        assert (reply.status_code, "Access-Control-Allow-Origin" in reply.headers) == (403, False), address
    assert client.get(path, headers={"Origin": "http://localhost"}).status_code == 200


@pytest.mark.parametrize("token", ["", "sesame"])
def test_off_loopback_every_route_of_a_project_needs_the_token(make_app, token):
    client = (app := make_app(host="0.0.0.0", token=token)).test_client()
    for method, address in requests_to_projects(app, "a1"):
        for given in ({}, {"Authorization": "Bearer "}, {"Authorization": "Bearer sésame"}):
            assert client.open(address, method=method, headers=given, json={}).status_code == 401, address
    assert client.get("/projects", headers={"Authorization": "Bearer sesame"}).status_code == (200 if token else 401)
    assert b"sesame" not in client.get("/").data


@pytest.fixture
def stored(tmp_path):
    (tmp_path / "data").mkdir()
    return shutil.copy(Path(__file__).with_name("projects-1.sqlite"), tmp_path / "data" / "projects.sqlite")


def test_a_database_of_version_1_opens_whole(stored, client):
    [project] = client.get("/projects").json["projects"]
    assert (project["name"], project["job"], project["decisions"]) == ("glocken.csv", "dedupe", 2)
    assert project["state"] == "new", "what an earlier release gave for review is formed anew"
    path = f"/projects/{project['id']}"
    assert reviewed(client, path)["state"] == "ready"
    rows = [json.loads(line) for line in result(client, path, "jsonl")[1].splitlines()]
    assert rows[0]["cluster"] != rows[1]["cluster"]
    assert rows[2]["heading"] == "Harzer Orgeltage <4, 2011>"


@pytest.mark.parametrize(
    ("change", "message"), [("user_version = 2", "needs a later release"), ("application_id = 7", "another program")]
)
def test_a_database_that_is_not_understood_is_left_as_it_is(stored, client, change, message):
    with closing(sqlite3.connect(stored)) as database:
        database.execute(f"PRAGMA {change}")
    before = stored.read_bytes()
    reply = client.post("/projects", json={"name": "a.txt", "size": 1})
    assert (reply.status_code, message in reply.json["error"], stored.read_bytes()) == (503, True, before)


def test_a_folder_that_cannot_be_used_costs_only_the_projects(client, tmp_path):
    (tmp_path / "data").write_text("a file")
    assert "--data names another folder" in client.get("/projects").json["error"]
    assert client.post("/cards", json={"rows": [{"text": "Torftag"}]}).status_code == 200
