"""Someone who uses a running site's pages: keeps its cookies and sends its forms."""

from http.cookies import SimpleCookie
from urllib.parse import urlencode

from tests.services.site import PASSWORD


class Visitor:
    def __init__(self, site, headers=()):
        self.site, self.headers, self.cookies = site, dict(headers), SimpleCookie()

    def all_headers(self):
        cookies = "; ".join(f"{name}={cookie.coded_value}" for name, cookie in self.cookies.items())
        return {"Cookie": cookies, **self.headers}

    def get(self, path):
        return self._request("GET", path, None, {})

    def submit(self, path, **fields):
        self.get(path)
        body = urlencode({"csrfmiddlewaretoken": self.cookies["csrftoken"].value, **fields}, doseq=True)
        return self._request("POST", path, body, {"Content-Type": "application/x-www-form-urlencoded"})

    def sign_in(self, username="owner"):
        assert self.submit("/sign-in/", username=username, password=PASSWORD).status == 302
        return self

    def create_account(self, link, username):
        return self.submit(
            link, username=username, email="b@example.org", password1=PASSWORD, password2=PASSWORD
        )

    def _request(self, method, path, body, headers):
        reply = self.site.request(method, path, body, self.all_headers() | headers)
        for cookie in reply.headers.get_all("Set-Cookie", []):
            self.cookies.load(cookie)
        return reply
