"""From a file to its result in the browser, against a real server on this machine."""

import csv
import json
import threading
import time
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"
ENTER, ESCAPE, LEFT, RIGHT = "\ue007", "\ue00c", "\ue012", "\ue014"
BODENSEE, WESER = "Bodensee-Konferenz", "Weserbergland-Symposium 1988"
MOOR = "Vienna : 3. Tagung für Moorkunde, Mai 1994 in Moorhausen-Torfbach"


@pytest.fixture
def start(browser, tmp_path):
    def started(address, *names, job="normalize"):
        (tmp_path / "names.txt").write_text("\n".join(names), "utf-8")
        browser.open(address, "#file").send_keys(str(tmp_path / "names.txt"))
        browser.click(f"[name=job][value={job}]")
        browser.click("button.start")
        browser.one(".current .card")
        return browser

    return started


def saved(page, count):
    page.wait(lambda: page.texts(".kept") == [f"Saved: {count}"])


def forget_failed_requests(page):
    """The browser logs each refusal and each request to a server that is away; nothing else may be in its log."""
    assert {entry["source"] for entry in page.driver.get_log("browser")} <= {"network"}


def test_from_an_uploaded_file_through_review_by_keyboard_and_a_kill_to_the_result(server, start, tmp_path):
    running = server()
    page = start(running.address, MOOR, BODENSEE, "58. Deutscher Bibliothekartag 1968 in Karlsruhe", WESER)
    assert page.texts(".found") == ["0 of 3 done"]
    page.press("1")  # the right reading is on offer
    assert page.texts(".found") == ["1 of 3 done"]
    saved(page, 1)

    running.kill()
    page.press("1")
    page.wait(lambda: "Not saved yet" in page.texts(".kept")[0])
    running.start()
    saved(page, 2)
    forget_failed_requests(page)
    running.stop()
    running.start()
    page.open(running.address, ".projects a").send_keys(ENTER)

    page.wait(lambda: page.texts(".found") == ["2 of 3 done"])
    assert page.texts(".source") == [MOOR]
    page.press(RIGHT, LEFT, LEFT, "p")
    page.wait(lambda: page.texts(".entry-label")[2] == "Tagung für Moorkunde <3, 1994, Wien>")
    page.click("option[value=csv]")
    page.press(ESCAPE, "d")
    page.wait((path := tmp_path / "names-normalize.csv").exists)
    with path.open(encoding="utf-8-sig") as file:
        assert [(row["result_heading"], row["result_review"]) for row in csv.DictReader(file)] == [
            ("Tagung für Moorkunde <3, 1994, Wien>", ""),
            (BODENSEE, ""),
            ("Deutscher Bibliothekartag <58, 1968, Karlsruhe>", ""),
            ("Weserbergland-Symposium <1988>", ""),
        ]
    assert not page.is_wider_than(360)


def test_a_project_is_run_again_exported_and_deleted(server, start, tmp_path):
    twins = ["Kolloquium über Glockenkunde <3, 1997, Wien>", "Kolloquium ueber Glockenkunde <3, 1997>"]
    page = start(server("--authority", EXAMPLES / "gkd.mab").address, *twins, job="dedupe")
    page.wait(lambda: page.texts(".compare .match") == ["9000002-2"] * 2)
    page.press("s")
    page.click(".finished .again")
    page.wait(lambda: page.texts(".found") == ["0 of 2 done"] and not page.texts(".compare"))
    page.click(".home")
    page.click(".export")
    page.wait((path := tmp_path / "decisions.csv").exists)
    with path.open(encoding="utf-8-sig") as file:
        assert [{row["row"], row["different_from"]} for row in csv.DictReader(file)] == [set(twins)]
    assert not page.is_wider_than(360)
    page.click(".delete")
    page.click(".danger")
    page.wait(lambda: page.texts(".projects li") == [])


def test_a_dropped_file_over_the_limit_is_refused_at_once(browser, address):
    browser.open(address, "#file")
    script = """const dataTransfer = new DataTransfer(), part = new Blob([new Uint8Array(2 ** 20)]);
        dataTransfer.items.add(new File(Array(257).fill(part), "large.mrc"));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));"""
    browser.driver.execute_script(script)
    browser.click("button.start")
    assert "the limit is 256 MiB" in browser.one(".notice").text


def test_the_page_takes_the_token_from_its_address_or_asks_for_it(browser, make_app):
    from werkzeug.serving import make_server

    listener = make_server("127.0.0.1", 0, make_app(token="sesame"), threaded=True)
    threading.Thread(target=listener.serve_forever, daemon=True).start()
    try:
        address = f"http://127.0.0.1:{listener.port}/"
        browser.open(address, "dialog input").send_keys("sesame", ENTER)
        browser.wait(lambda: not browser.texts("dialog"))
        forget_failed_requests(browser)
        browser.driver.execute_script("localStorage.clear()")
        browser.driver.get("about:blank")
        browser.open(f"{address}#token=sesame", "#file")
        assert browser.driver.execute_async_script("ask('GET', 'projects').then(arguments[0])") == {"projects": []}
        assert browser.driver.current_url == address
    finally:
        listener.shutdown()
        listener.server_close()


def test_reconciliation_answers_while_a_job_runs_and_the_job_ends_with_the_server(server):
    running = server("--authority", EXAMPLES / "gkd.mab")

    def ask(method, path, body=None):
        with closing(HTTPConnection(urlsplit(running.address).netloc)) as connection:
            data = json.dumps(body) if isinstance(body, dict) else body
            connection.request(method, path, data, {"Content-Type": "application/json"})
            return json.load(connection.getresponse())

    names = "".join(f"{number % 90}. Tagung Moor {number}\n" for number in range(80_000)).encode()
    path = "/projects/" + ask("POST", "/projects", {"name": "many.txt", "size": len(names)})["id"]
    ask("PUT", f"{path}/file/0", names)
    ask("POST", f"{path}/review", {})
    while (run := ask("GET", path))["state"] in ("waiting", "running") and not run["percent"]:
        time.sleep(0.05)
    queries = urlencode({"queries": json.dumps({"q": {"query": "3. Kolloquium über Glockenkunde, Wien 1997"}})})
    assert ask("GET", f"/reconcile?{queries}")["q"]["result"][0]["id"] == "9000002-2"
    assert ask("GET", path)["state"] == "running"
    running.kill()
    running.start()
    assert ask("GET", path)["state"] == "new"
