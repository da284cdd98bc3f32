"""Walks every route, with every method, as every kind of visitor."""

from contextlib import contextmanager
from dataclasses import dataclass

import pytest
from django.core.cache import cache
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from surveys.projects import lifecycle, tokens
from surveys.projects.models import Role
from tests.access import rules
from tests.access.rules import ANALYST, LINK, OWNER, PUBLIC, RULES, SIGNED_IN, VIEWER
from tests.routes import World, all_routes

ROUTES = list(all_routes())
NOT_THE_PROJECTS = ("django_session", "projects_apitoken", "axes_")
KEPT_OUT = {True: (401, 403, 404), False: (401, 403)}  # an empty form may name nothing that exists


@dataclass
class Visitor:
    name: str
    level: int
    client: Client
    bearer: str = ""

    @contextmanager
    def visit(self, method, address):
        """Gives the response and the statements that changed data, and then undoes them."""
        cache.clear()  # the rate limits
        headers = {"authorization": f"Bearer {self.bearer}"} if self.bearer else {}
        cookies = {name: morsel.value for name, morsel in self.client.cookies.items()}
        with transaction.atomic(), CaptureQueriesContext(connection) as queries:
            response = self.client.generic(method.upper(), address, headers=headers)
            changes = [
                query["sql"]
                for query in queries
                if query["sql"].lstrip()[:6] in ("INSERT", "UPDATE", "DELETE")
            ]
            yield response, [sql for sql in changes if not any(table in sql for table in NOT_THE_PROJECTS)]
            transaction.set_rollback(True)
        self.client.cookies.clear()
        self.client.cookies.load(cookies)


@pytest.fixture
def ours(owner, analyst, viewer):
    return World(owner, "ours-0x51", [(analyst, Role.ANALYST), (viewer, Role.VIEWER)])


@pytest.fixture
def theirs(outsider):
    return World(outsider, "theirs-0x52")


@pytest.fixture
def visitors(ours, theirs, client_of, owner, analyst, viewer, outsider):
    def member(user, level):
        return Visitor(user.username, level, client_of(user), tokens.issue(user, "Walk")[1])

    def link_holder(name, token):
        client = Client()
        client.get(reverse("expert:start", args=[token]))
        return Visitor(name, PUBLIC, client, token)

    everyone = [
        Visitor("nobody", PUBLIC, Client()),
        link_holder("our expert", ours.expert.token),
        link_holder("their expert", theirs.expert.token),
        link_holder("revoked link", ours.revoked_token),
        member(outsider, SIGNED_IN),
        member(viewer, VIEWER),
        member(analyst, ANALYST),
        member(owner, OWNER),
    ]
    return {visitor.name: visitor for visitor in everyone}


def requests(*, of_links=False):
    for route in ROUTES:
        for method in route.methods:
            needed = rules.STRICTER.get((route.name, method), RULES[route.name][method != "get"])
            if (needed == LINK) == of_links:
                yield route, method, needed


def text_of(response):
    return response.content.decode(errors="replace")


def faults_of_any_reply(response, method, changes):
    policy = response.get("Content-Security-Policy", "")
    checks = {
        "a server error": response.status_code >= 500,
        "a GET that changes data": method == "get" and changes,
        "may be cached": "private" not in response.get("Cache-Control", ""),
        "may leak through Referer": response.get("Referrer-Policy") not in ("same-origin", "no-referrer"),
        "allows inline script": "default-src 'self'" not in policy or "unsafe" in policy,
        "holds users' markup": any(kind in response.get("Content-Type", "") for kind in ("html", "svg"))
        and any(markup in text_of(response) for markup in ("<script>", "<img src=x")),
    }
    return [fault for fault, found in checks.items() if found]


def is_refusal(response, visitor, route):
    if visitor.level == PUBLIC and route.is_api:
        return response.status_code == 401
    if visitor.level == PUBLIC:
        return response.status_code == 302 and response.url.startswith(reverse("accounts:sign_in"))
    return response.status_code in ((404, 405) if visitor.level == SIGNED_IN else (403, 404, 405))


def test_every_route_has_a_rule_and_every_rule_a_route():
    assert sorted(route.name for route in ROUTES) == sorted(RULES)


@pytest.mark.parametrize(
    "name", ["nobody", "our expert", "their expert", "revoked link", "outsider", "viewer", "analyst", "owner"]
)
def test_each_visitor_gets_in_exactly_where_they_belong(name, visitors, ours, theirs):
    visitor, faults = visitors[name], []
    unseen = [theirs.secret] if name != "outsider" else []
    if visitor.level < ANALYST:
        unseen += [ours.private, ours.expert.token] + ([ours.secret] if visitor.level < VIEWER else [])
    for route, method, needed in requests():
        with visitor.visit(method, ours.address(route)) as (response, changes):
            found = faults_of_any_reply(response, method, changes)
            found += [f"shows {secret}" for secret in unseen if secret in text_of(response)]
            if visitor.level < needed and (changes or not is_refusal(response, visitor, route)):
                found.append("lets them in")
            if visitor.level >= needed > PUBLIC and response.status_code in KEPT_OUT[method == "get"]:
                found.append("keeps them out")
            faults += [f"{method} {route.name} ({response.status_code}): {fault}" for fault in found]
    assert not faults, "\n".join(faults)


def test_a_link_opens_its_own_questionnaire_and_nothing_more(visitors, ours, theirs):
    others = [expert.token for expert in ours.project.experts.exclude(pk=ours.expert.pk) if expert.token]
    cases = [
        ("our expert", ours.expert.token, True, [theirs.secret, *others]),
        ("their expert", theirs.expert.token, True, [ours.secret]),
        ("revoked link", ours.revoked_token, False, [ours.secret]),
        ("nobody", "a" * 32, False, [ours.secret, theirs.secret]),
    ]
    faults = []
    for name, token, works, unseen in cases:
        for route, method, _ in requests(of_links=True):
            with visitors[name].visit(method, ours.address(route, token=token)) as (response, changes):
                found = faults_of_any_reply(response, method, changes)
                found += [f"shows {secret}" for secret in unseen if secret in text_of(response)]
                if not works and (changes or response.status_code < 400):
                    found.append("lets them in")
                if works and method == "get" and response.status_code not in (200, 302, 405):
                    found.append("keeps them out")
                faults += [f"{name}, {method} {route.name} ({response.status_code}): {one}" for one in found]
    assert not faults, "\n".join(faults)


def test_ones_own_project_is_no_door_to_the_things_of_another(visitors, ours, theirs):
    faults = []
    for route, method, _ in requests():
        inner = set(route.arguments) - {"project_id", "number", "round_number"}
        if "project_id" in route.arguments and inner:
            address = ours.address(route, project_id=theirs.project.pk)
            with visitors["outsider"].visit(method, address) as (response, changes):
                if changes or response.status_code not in (404, 405) or ours.secret in text_of(response):
                    faults.append(f"{method} {route.name} ({response.status_code})")
    assert not faults, "\n".join(faults)


def test_an_archived_project_does_not_change(visitors, ours, owner):
    lifecycle.set_archived(ours.project, owner, True)
    faults = []
    for route, method, needed in requests():
        exempt = route.name in rules.WHEN_ARCHIVED or (route.name, method) in rules.STRICTER
        if method != "get" and needed > SIGNED_IN and not exempt and route.name != "importing:preview":
            with visitors["owner"].visit(method, ours.address(route)) as (response, changes):
                if changes or response.status_code not in (403, 405):
                    faults.append(f"{method} {route.name} ({response.status_code})")
    assert not faults, "\n".join(faults)


def test_an_id_too_large_for_the_database_is_not_found(visitors, ours):
    statuses = set()
    for route, method, _ in requests():
        for argument in set(route.arguments) - {"token", "uidb64"}:
            with visitors["owner"].visit(method, ours.address(route, **{argument: 10**30})) as (response, _):
                statuses.add(response.status_code)
    assert statuses == {404, 405}
