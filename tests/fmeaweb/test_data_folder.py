import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from fmeaweb.data_folder import data_folder, secret_key


def test_those_who_start_together_get_one_key(tmp_path):
    with ThreadPoolExecutor(8) as pool:
        (key,) = set(pool.map(secret_key, [tmp_path] * 8))
    assert len(key) >= 50
    assert [path.name for path in tmp_path.iterdir()] == ["secret_key"]


def test_a_key_is_made_on_a_file_system_without_hard_links(tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError

    monkeypatch.setattr(os, "link", refuse)
    assert secret_key(tmp_path) == secret_key(tmp_path) != ""


def test_a_data_folder_that_cannot_be_one_is_named(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("FMEAWEB_DATA_DIR", str(tmp_path / "file"))
    with pytest.raises(SystemExit, match="FMEAWEB_DATA_DIR must be a folder that can be written to"):
        data_folder()
