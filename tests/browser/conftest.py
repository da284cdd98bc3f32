"""Chromium against a live server whose background jobs run as they do under `fmeaweb serve`."""

import shutil

import pytest
from django.conf import settings as site_settings
from playwright.sync_api import expect, sync_playwright

from surveys.common import jobs

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-gpu"]
expect.set_options(timeout=20_000)


@pytest.fixture(scope="package")
def chromium():
    path = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    if path is None:
        pytest.skip("no Chromium on PATH")
    with pytest.MonkeyPatch.context() as patch:
        # Playwright keeps an event loop in this thread, which Django mistakes for async code.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        with sync_playwright() as playwright:
            yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def site(chromium, live_server, transactional_db, settings):
    """The server's address."""
    settings.SERVED_URL = live_server.url
    stop = jobs.start()
    yield live_server.url
    stop()


@pytest.fixture
def open_page(chromium, site, client_of):
    """open_page(user=None, width=1280, **context_options) gives a page in a browser of its own.

    A script error or a breach of the content security policy fails the test.
    """
    contexts, faults = [], []

    def note(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    def open_(user=None, width=1280, **options):
        context = chromium.new_context(base_url=site, viewport={"width": width, "height": 800}, **options)
        contexts.append(context)
        context.on("weberror", lambda event: faults.append(str(event.error)))
        context.on("console", note)
        if user:
            name = site_settings.SESSION_COOKIE_NAME
            context.add_cookies([{"name": name, "value": client_of(user).cookies[name].value, "url": site}])
        return context.new_page()

    yield open_
    for context in contexts:
        context.close()
    assert faults == []
