"""Open each workflow in Galaxy's editor, check how it is drawn, and save a picture: draw_workflows.py FOLDER.

For `scripts/galaxy_test --then`. Needs playwright, and chromium on the PATH.
"""

import os
import shutil
import sys
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

WORKFLOWS = Path(__file__).resolve().parents[2] / "galaxy_wrappers" / "workflows"
PATIENCE_MS = 180_000


def faults_in_editor(page: Page, workflow: Path, picture: Path) -> list[str]:
    url, text = os.environ["GALAXY_URL"], workflow.read_text()
    reply = page.request.post(
        f"{url}/api/workflows",
        data={"workflow": {"yaml_content": text}},
        headers={"x-api-key": os.environ["GALAXY_KEY"]},
    )
    page.goto(f"{url}/workflows/edit?id={reply.json()['id']}")
    page.wait_for_selector(".workflow-node")
    page.wait_for_timeout(8000)
    page.screenshot(path=picture)
    faults = [
        shown.inner_text()
        for shown in page.locator(
            "dialog[open], .modal.show, .node-error, .alert-warning:visible, .alert-danger:visible"
        ).all()
    ]
    drawn, wanted = page.locator(".workflow-editor-drawable-connection").count(), text.count("$link")
    if drawn != wanted:
        faults.append(f"{drawn} of {wanted} connections are drawn")
    if invalid := page.locator(".workflow-editor-drawable-connection .invalid").count():
        faults.append(f"{invalid} connections are not valid")
    return faults


def main(folder: str) -> int:
    failed = False
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for workflow in sorted(WORKFLOWS.glob("*.gxwf.yml")):
            name = workflow.name.removesuffix(".gxwf.yml")
            page = browser.new_page(viewport={"width": 1900, "height": 900})
            page.set_default_timeout(PATIENCE_MS)
            faults = faults_in_editor(page, workflow, Path(folder, f"{name}.png"))
            print(f"{name}: {'; '.join(faults) or 'every connection is drawn, with no warning'}")
            failed |= bool(faults)
            page.close()
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
