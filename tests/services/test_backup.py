"""The backups and restores of docs/server.md, made while experts are answering."""

import shutil
import subprocess
import sys
from contextlib import closing

from tests import studies
from tests.services import runs
from tests.services.panel import Panel
from tests.services.processes import run
from tests.services.servers import postgres_program
from tests.services.visitor import Visitor


def assert_restores(site, back_up, restore):
    project_id = site.add_project(runs.STUDY)
    run_id = site.launch(project_id)
    ranked, study = site.finished(run_id), site.api("GET", f"projects/{project_id}/export/")
    visitor = Visitor(site).sign_in()
    with closing(Panel(site, site.add_project(studies.simulated(200, 4, answered=False)))) as panel:
        panel.wait_for_more(50)
        before_the_backup = dict(panel.acknowledged)
        back_up()
    site.close()
    shutil.rmtree(site.data)

    restore()
    assert site.api("GET", f"runs/{run_id}/") == ranked
    assert site.api("GET", f"projects/{project_id}/export/") == study
    assert before_the_backup.keys() <= panel.stored().keys()
    assert visitor.get("/account/").status == 200
    assert visitor.get(f"/e/{min(panel.tokens.values())}/?step=review").status == 200
    runs.assert_ranked_as_by_the_engine(site.finished(site.launch(project_id)))


def test_sqlite_is_restored_from_a_backup(sqlite_site, tmp_path):
    site = sqlite_site
    site.serve()

    def restore():
        shutil.copytree(tmp_path / "backup", site.data)
        site.serve()

    assert_restores(site, lambda: site.manage("backup", str(tmp_path / "backup")), restore)


def test_postgresql_is_restored_from_a_dump(postgres_site, postgres, tmp_path):
    site, dump = postgres_site, tmp_path / "fmeaweb.dump"
    site.gunicorn_and_worker()

    def back_up():
        run([postgres_program("pg_dump"), "--format=custom", f"--file={dump}", site.env["DATABASE_URL"]])
        shutil.copy(site.data / "secret_key", tmp_path)

    def restore():
        site.env["DATABASE_URL"] = empty = postgres.new_database()
        run([postgres_program("pg_restore"), "--no-owner", "--single-transaction", f"--dbname={empty}", dump])
        site.data.mkdir()
        shutil.copy(tmp_path / "secret_key", site.data)
        site.gunicorn_and_worker()

    assert_restores(site, back_up, restore)


def test_a_backup_neither_overwrites_a_folder_nor_copies_an_empty_one(sqlite_site, new_site, tmp_path):
    for site, said in ((sqlite_site, "cannot create"), (new_site(), "there is no data")):
        command = [sys.executable, "-m", "fmeaweb", "backup", tmp_path]
        done = subprocess.run(command, env=site.env, capture_output=True, text=True)
        assert (done.returncode, list(tmp_path.iterdir())) == (2, [])
        assert said in done.stderr
