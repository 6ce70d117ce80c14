"""A cache of the tests' own, and a headless browser for those of the report and of the server's page."""

import os
import shutil

import pytest

_BROWSERS = ("chromium", "chromium-browser", "google-chrome")
_FLAGS = (
    *("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"),
    *("--disable-component-update", "--disable-sync", "--window-size=1200,900"),
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
)


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    """No test leaves an index in the user's cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("KONGRESS_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


class Browser:
    """What a reader does with a page."""

    def __init__(self, driver):
        self.driver = driver

    def open(self, address, ready):
        self.driver.get(address)
        return self.one(ready)

    def wait(self, condition):
        from selenium.common.exceptions import StaleElementReferenceException
        from selenium.webdriver.support.wait import WebDriverWait

        return WebDriverWait(self.driver, 60, 0.02, [StaleElementReferenceException]).until(lambda _: condition())

    def one(self, selector):
        return self.wait(lambda: self.driver.find_elements("css selector", selector))[0]

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((node) => node.textContent)"
        return self.driver.execute_script(script, selector)

    def click(self, selector):
        node = self.one(selector)
        self.driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", node)
        node.click()

    def type(self, selector, text):
        self.one(selector).clear()
        self.one(selector).send_keys(text)

    def press(self, *keys):
        """Send keys to whatever has the focus."""
        for key in keys:
            self.driver.switch_to.active_element.send_keys(key)

    def is_wider_than(self, width):
        metrics = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
        needed = self.driver.execute_script("return document.documentElement.scrollWidth")
        self.driver.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
        return needed > width


@pytest.fixture(scope="session")
def _driver():
    webdriver = pytest.importorskip("selenium.webdriver", reason="needs selenium, from the extra dev")
    program, driver = next(filter(None, map(shutil.which, _BROWSERS)), None), shutil.which("chromedriver")
    if not (program and driver):
        pytest.skip("needs a browser: chromium and chromedriver on PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = program
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in (*_FLAGS, *["--no-sandbox"] * is_root):
        options.add_argument(flag)
    options.add_experimental_option("prefs", {"intl.accept_languages": "en"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as started:
        yield started


@pytest.fixture
def browser(_driver, tmp_path):
    """Downloads go to `tmp_path`. An error in the console, such as a blocked resource, fails the test."""
    _driver.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)})
    yield Browser(_driver)
    _driver.execute_script("if (location.protocol !== 'data:' && location.protocol !== 'about:') localStorage.clear()")
    errors = [entry["message"] for entry in _driver.get_log("browser") if entry["level"] == "SEVERE"]
    _driver.get("about:blank")
    assert errors == []
