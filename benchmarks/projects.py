"""Duplicates among 100,000 rows in `kongress serve`, from upload to download: python benchmarks/projects.py"""

import argparse
import csv
import os
import re
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from itertools import cycle, islice
from pathlib import Path

from duplicates_scale import catalogue
from measure import KONGRESS, machine, measure
from reconcile import ask, write_authority
from report import key_seconds, start_browser
from selenium import webdriver

_RECORDS, _BATCH = 5_000, 50


def seconds_until(condition: Callable[[], object], meanwhile: Callable[[], object] = lambda: time.sleep(0.05)) -> float:
    """How long it takes for a condition to hold."""
    start = time.perf_counter()
    while not condition():
        meanwhile()
    return time.perf_counter() - start


def measure_project(browser: webdriver.Chrome, server: str, names: Path, queries: Iterator[str], peer: float) -> None:
    """Do what a cataloguer does. `peer` is the time that the command takes to write the same table."""

    def text(selector: str) -> str:
        return browser.execute_script("return document.querySelector(arguments[0])?.textContent ?? ''", selector)

    def click(selector: str) -> None:
        browser.find_element("css selector", selector).click()

    def batch() -> float:
        return ask(server, {str(key): {"query": name} for key, name in enumerate(islice(queries, _BATCH))})[0]

    idle, busy = statistics.median(batch() for _ in range(5)), []
    browser.get(f"http://{server}/")
    browser.find_element("css selector", "#file").send_keys(str(names))
    click("[value=dedupe]")
    click("button.start")
    job = seconds_until(lambda: text(".current .card"), lambda: (busy.append(batch()), time.sleep(3)))
    print(f"upload and job: {job:.1f} s, {job / peer:.1f} times the command's {peer:.1f} s")
    print(f"a batch of {_BATCH} queries: {idle:.2f} s before the job, {statistics.median(busy):.2f} s while it runs")
    browser.refresh()
    print(f"opening after a reload: {seconds_until(lambda: text('.current .card')):.1f} s")
    print(f"from a key to the next cluster: {key_seconds(browser):.3f} s")
    click("[data-view=rows]")
    click("option[value=all]")
    start = time.perf_counter()
    click(".accept-all")
    seconds_until(lambda: text(".kept").startswith("Saved"))
    print(f"accepting and saving all rows: {time.perf_counter() - start:.1f} s ({text('.kept')})")
    click("option[value=csv]")
    click(".download")
    download = seconds_until(names.with_name("names-dedupe.csv").exists)
    print(f"download with these decisions: {download:.1f} s, {download / peer:.1f} times the command's")


def main() -> None:
    """Start a server with an authority file, measure, and stop it."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=100_000)
    rows = parser.parse_args().rows
    print(machine())
    with tempfile.TemporaryDirectory() as folder:
        os.environ["KONGRESS_CACHE"] = os.environ["KONGRESS_DATA"] = folder
        with (names := Path(folder, "names.csv")).open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([("id", "name"), *enumerate(name for _, name in islice(catalogue(), rows))])
        others = write_authority(_RECORDS, authority := Path(folder, "authority.csv"))
        command = [*KONGRESS, "serve", "--port", "0", "--authority", str(authority)]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process, start_browser() as browser:
            try:
                lines = process.stderr or ()
                server = next(found[1] for line in lines if (found := re.search(r"page is at http://(.*)/", line)))
                peer = measure(*KONGRESS, "dedupe", "-i", names, "--to", "csv").seconds
                browser.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": folder})
                measure_project(browser, server, names, cycle(name for _, name in others), peer)
            finally:
                process.terminate()


if __name__ == "__main__":
    main()
