"""What every page must pass."""

from axe_playwright_python.sync_playwright import Axe

WCAG_22_AA = {"runOnly": {"type": "tag", "values": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]}}


def assert_accessible(page):
    """No axe violation at WCAG 2.2 AA, in light and in dark."""
    for scheme in ("dark", "light"):
        page.emulate_media(color_scheme=scheme)
        results = Axe().run(page, options=WCAG_22_AA)
        assert results.violations_count == 0, f"{page.url} in {scheme}:\n{results.generate_report()}"


def assert_fits(page):
    """The page does not scroll sideways."""
    excess = page.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth")
    assert excess <= 0, f"{page.url} is {excess} pixels too wide"
