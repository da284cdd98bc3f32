import pytest
from django.urls import reverse


@pytest.fixture
def visit(client_of, analyst):
    """visit(project, "expert", 7, user=…, post={…}) gives the page that the request ends on."""

    def visit_(project, name, *arguments, user=analyst, post=None, query=None):
        client, address = (
            client_of(user),
            reverse(f"panel:{name}", args=[project.pk, *arguments], query=query),
        )
        return client.get(address) if post is None else client.post(address, post, follow=True)

    return visit_
