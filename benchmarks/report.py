"""Size and speed of the HTML reports of 100,000 rows, in headless Chromium: python benchmarks/report.py"""

import argparse
import csv
import os
import shutil
import sys
import tempfile
import time
from itertools import islice
from pathlib import Path

import generate
from duplicates_scale import catalogue
from measure import KONGRESS, machine, measure
from selenium import webdriver
from selenium.webdriver.support.wait import WebDriverWait

_FLAGS = ("--headless", "--disable-gpu", "--disable-background-networking", "--disable-component-update")
_SEARCH = """
const [done, start, field] = [arguments[0], performance.now(), document.querySelector("[type=search]")];
const painted = () => requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
new MutationObserver(painted).observe(document.querySelector(".work"), { childList: true });
field.value = "wien 1976";
field.dispatchEvent(new Event("input"));
"""
_KEYS = """
const [done, times] = [arguments[0], []];
const press = () => {
  const start = performance.now();
  document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
  const next = () => (times.push(performance.now() - start) < 50 ? press() : done(times.sort((a, b) => a - b)[25]));
  requestAnimationFrame(() => setTimeout(next));
};
press();
"""


def key_seconds(browser: webdriver.Chrome) -> float:
    """The median time from the key that accepts an item to the next item on the screen."""
    return browser.execute_async_script(_KEYS) / 1000


def start_browser() -> webdriver.Chrome:
    """Chromium from PATH."""
    program, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (program and driver):
        sys.exit("this needs chromium and chromedriver on PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = program
    for flag in (*_FLAGS, *["--no-sandbox"] * (os.geteuid() == 0)):
        options.add_argument(flag)
    return webdriver.Chrome(options, webdriver.ChromeService(driver))


def measure_report(command: str, names: Path) -> None:
    """Write the report, open it, accept 50 items, and search. The search includes the page's pause of 0.15 s."""
    page = names.with_name(f"{command}.html")
    run = measure(*KONGRESS, command, "-i", names, "-o", page)
    with start_browser() as browser:
        start = time.perf_counter()
        browser.get(page.as_uri())
        WebDriverWait(browser, 120, 0.02).until(lambda _: browser.find_elements("css selector", ".card"))
        opening, key = time.perf_counter() - start, key_seconds(browser)
        search = browser.execute_async_script(_SEARCH) / 1000
    written = f"{run.cpu_seconds:.1f} s of CPU, {run.megabytes:.0f} MB, file {page.stat().st_size / 1e6:.1f} MB"
    print(f"{command:10} {written}, opens in {opening:.2f} s, key {key:.3f} s, search {search:.2f} s", flush=True)


def main() -> None:
    """`normalize` gets title pages and headings; `dedupe` and `series` get series with duplicates."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=100_000)
    rows = parser.parse_args().rows
    print(machine())
    with tempfile.TemporaryDirectory() as folder:
        generate.write(rows, names := Path(folder, "names.csv"))
        measure_report("normalize", names)
        with names.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([("congress", "name"), *islice(catalogue(), rows)])
        measure_report("dedupe", names)
        measure_report("series", names)


if __name__ == "__main__":
    main()
