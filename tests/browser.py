"""Chromium for the tests of the pages. Both programs come from PATH, and nothing is fetched."""

import json
import os
import shutil
from contextlib import contextmanager

from selenium import webdriver
from selenium.webdriver.support.wait import WebDriverWait

from support import lacking

FLAGS = (
    *("--headless", "--disable-gpu", "--window-size=1280,1100", "--no-first-run"),
    *("--disable-quic", "--disable-background-networking", "--disable-component-update"),
    *("--disable-sync", "--no-proxy-server"),
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
)


class Browser:
    def __init__(self, driver):
        self.driver = driver

    def find(self, selector):
        return self.until(lambda: self.driver.find_element("css selector", selector))

    def each(self, selector, expression="e.textContent"):
        """In one step, since the live page replaces its elements as they are read."""
        script = f"return [...document.querySelectorAll(arguments[0])].map(e => {expression})"
        return self.driver.execute_script(script, selector)

    def until(self, condition):
        return WebDriverWait(self.driver, 120, 0.05).until(lambda _: condition())

    def middle(self, selector):
        return self.each(selector, "(b => b.x + b.width / 2)(e.getBoundingClientRect())")[0]

    def sees(self, selector):
        """Whether the middle of the first match is on the screen, with nothing over it."""
        return self.each(
            selector,
            "(b => e.contains(document.elementFromPoint(b.x + b.width / 2, b.y + b.height / 2)))"
            "(e.getBoundingClientRect())",
        )[:1] == [True]

    def colour(self, selector):
        return self.each(selector, "getComputedStyle(e).backgroundColor")[0]

    def barrier_angles(self):
        return self.each(".barrier", "-e.transform.baseVal[0].angle")

    def complaints(self):
        return [entry["message"] for entry in self.driver.get_log("browser")]

    def requests(self):
        events = (json.loads(e["message"])["message"] for e in self.driver.get_log("performance"))
        sent = (e["params"] for e in events if e["method"] == "Network.requestWillBeSent")
        return {each["request"]["url"] for each in sent if each["documentURL"][:6] != "chrome"}


@contextmanager
def chromium():
    program, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (program and driver):
        lacking("chromium-driver")
    options = webdriver.ChromeOptions()
    options.binary_location = program
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in FLAGS + ("--no-sandbox",) * as_root:
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as opened:
        yield Browser(opened)
