"""The page, as a user handles it."""

import csv
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import expect

OPENING_POLICY = {
    "product": "term",
    "age": 30,
    "sex": "male",
    "term": 20,
    "sum_insured": 100_000_000,
    "rate_model": "vasicek",
}
MARKUP = "<img src=x onerror=alert(1)>"
AWKWARD_NAME = f'{MARKUP} it\'s "a", b; $HOME.csv'


def program(name):
    path = shutil.which(name)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not on PATH")
    return path


def whole(amount):
    return f"{amount:z,.0f}"


def rupiah(amount):
    return f"{'−' if round(amount) < 0 else ''}Rp{whole(abs(amount))}"


def billed(amount):
    return f"Rp{amount:,.2f}".removesuffix(".00")


def guide(name):
    return (Path(__file__).parents[2] / "docs" / "guides" / f"{name}.md").read_text("utf-8")


def read_csv(download, delimiter=","):
    with download.path().open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def in_indonesian(figure):
    return figure.translate(str.maketrans(".,", ",."))


class Workbench:
    def __init__(self, page, url):
        self.page = page
        self.results = page.locator("#results")
        self.lead = self.results.locator(".lead")
        self._noted = []
        self._url = url
        self._tolerated = []
        page.on("console", self._note_message)
        page.on("request", self._note_request)
        page.on("pageerror", lambda error: self._noted.append(str(error)))
        page.on("dialog", self._note_dialog)

    def _note_message(self, message):
        if message.type == "error":
            self._noted.append(message.text)

    def _note_request(self, request):
        if not request.url.removeprefix("blob:").startswith((f"{self._url}/", "data:")):
            self._noted.append(f"a request to {request.url}")

    def _note_dialog(self, dialog):
        self._noted.append(f"a script's {dialog.type}")
        dialog.dismiss()

    def tolerate(self, status):
        """The browser itself logs every refusal as an error."""
        self._tolerated.append(f"the server responded with a status of {status}")

    def faults(self):
        return [
            fault for fault in self._noted if not any(each in fault for each in self._tolerated)
        ]

    def field(self, label):
        return self.page.locator("form").get_by_label(label, exact=True)

    def enter(self, entries):
        """Type into each field, choose its option by name, tick it or give it a file."""
        for label, content in entries.items():
            field = self.field(label).locator("visible=true")
            if isinstance(content, bool):
                field.set_checked(content)
            elif isinstance(content, Path):
                field.set_input_files(content)
            elif field.evaluate("field => field.tagName") == "SELECT":
                field.select_option(content)
            else:
                field.fill(content)

    def labels(self):
        return self.page.locator(".field > label:visible").all_inner_texts()

    def error_beside(self, label):
        return self.field(label).locator("xpath=ancestor::div[contains(@class, 'field')][1]/p[1]")

    def unfold(self, *sections):
        for section in sections:
            self.page.locator("form summary", has_text=re.compile(f"^{section}")).click()

    def press(self, name):
        self.page.get_by_role("button", name=name).click()

    def settle(self):
        self.page.locator("#results[aria-busy=false]").wait_for()

    def go_to(self, view):
        self.page.locator(f"#tab-{view}").click()
        expect(self.page.locator(f"#tab-{view}")).to_have_attribute("aria-current", "page")

    def drop(self, file):
        """Drag a file on to its field."""
        transfer = self.page.evaluate_handle(
            """([name, text]) => {
                const transfer = new DataTransfer();
                transfer.items.add(new File([text], name));
                return transfer;
            }""",
            [file.name, file.read_text()],
        )
        self.page.locator(".drop").dispatch_event("drop", {"dataTransfer": transfer})

    def card(self, title):
        heading = self.page.get_by_role("heading", name=title, level=2)
        return self.results.locator(".card").filter(has=heading)

    def figure(self, label):
        return self.results.locator(f"dt:text-is('{label}') + dd")

    def rows(self, title):
        table = self.card(title).locator("tbody").first
        table.wait_for(state="attached")
        return table.evaluate(
            "body => [...body.rows].map(row => [...row.cells].map(cell => cell.textContent))"
        )

    def traces(self, title):
        """What the chart of that name has drawn."""
        plot = self.page.get_by_role("img", name=title, exact=True)
        plot.locator(".trace").first.wait_for(state="attached")
        return plot.evaluate("plot => plot.data")

    def download(self, button):
        with self.page.expect_download() as started:
            self.press(button)
        return started.value

    def run_commands(self, folder=None, **environment):
        """Paste each of the view's commands into a shell, and return what they print."""
        program("curl")
        self.results.get_by_text("Show as curl").click()
        environment = os.environ | {"no_proxy": "127.0.0.1"} | environment
        return [
            subprocess.check_output(["sh", "-c", command], cwd=folder, env=environment, text=True)
            for command in self.results.locator(".command pre").all_inner_texts()
        ]
