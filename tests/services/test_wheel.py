"""The built wheel works with no checkout beside it."""

import re
import zipfile

from hatchling.builders.wheel import WheelBuilder

from tests.services.site import ROOT
from tests.services.visitor import Visitor


def test_the_wheel_holds_every_file_and_serves_the_examples(new_site, tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    installed = tmp_path / "installed"
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(installed)
    for source, target in [("engine", ""), ("fmeaweb", ""), ("surveys", ""), ("templates", "fmeaweb")]:
        files = [path for path in (ROOT / source).rglob("*.*") if "__pycache__" not in path.parts]
        assert [path for path in files if not (installed / target / path.relative_to(ROOT)).exists()] == []

    site = new_site()
    site.env["PYTHONPATH"] = str(installed)
    server = site.serve("--demo")
    assert site.python(
        "from django.conf import settings; print(settings.TEMPLATES[0]['DIRS'][0])"
    ).startswith(str(installed))
    visitor = Visitor(site)
    visitor.create_account(re.search(r"/first-account/\S+", server.output)[0], "first")
    ((project, run),) = site.sql("SELECT project_id, id FROM rankings_run ORDER BY id DESC LIMIT 1")
    page = visitor.get(f"/projects/{project}/runs/{run}/").body.decode()
    assert "Personal readiness" in page
    assert {visitor.get(path).status for path in re.findall(r'"(/static/[^"]+)"', page)} == {200}
