"""Fill in a page's form as a browser without scripts would."""

from html.parser import HTMLParser

from django.urls import reverse


def address(name, project, *items):
    return reverse(f"taxonomies:{name}", args=[project.pk, *(item.pk for item in items)])


class _Fields(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self.textarea, self.select, self.forms = {}, None, None, []

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        name = attributes.get("name")
        if tag == "form":
            self.values = {}
            self.forms.append(self.values)
        elif "disabled" in attributes or "form" in attributes:
            return
        elif tag == "input" and (attributes["type"] not in ("checkbox", "radio") or "checked" in attributes):
            self.values[name] = attributes.get("value", "on" if attributes["type"] == "checkbox" else "")
        elif tag == "textarea":
            self.textarea, self.values[name] = name, ""
        elif tag == "select":
            self.select, self.values[name] = name, ""
        elif tag == "option" and "selected" in attributes:
            self.values[self.select] = attributes["value"]

    def handle_data(self, data):
        if self.textarea:
            self.values[self.textarea] = data.removeprefix("\n").replace("\n", "\r\n")

    def handle_endtag(self, tag):
        self.textarea = None


def send(client, page, **typed):
    """Post the page's largest form back to its address, with these fields changed."""
    parser = _Fields()
    parser.feed(page.text)
    return client.post(page.wsgi_request.get_full_path(), max(parser.forms, key=len) | typed, follow=True)
