import pytest
from django.core.exceptions import ValidationError
from hypothesis import given, settings
from hypothesis import strategies as st

from surveys.questionnaires.recruiting.people import read_people

A, B = ("Expert A", "a@example.org"), ("Expert B", "b@example.org")


def read(text):
    return [person[:2] for person in read_people(text)]


@pytest.mark.parametrize(
    "text",
    [
        "Expert A <a@example.org>\nExpert B <b@example.org>",
        "Expert A <a@example.org>; Expert B <b@example.org>;",
        "To: \"Expert A\" <a@example.org>, 'Expert B' <b@example.org>",
        "Expert A (a@example.org)\r\n\r\nExpert B [mailto:b@example.org]\r\n",
        "Expert A (a@example.org); Expert B (b@example.org)",
        "Expert A <a@example.org<mailto:a@example.org>>; Expert B <b@example.org<mailto:b@example.org>>",
        "1. Expert A - a@example.org\r2. Expert B: b@example.org.",
        "Expert A\ta@example.org\tDepot\nExpert B\tb@example.org\t",
        "a@example.org\tExpert A\tDepot\nb@example.org\tExpert B",
        "1;Expert;A;a@example.org\n2;Expert;B;b@example.org",
        '"Expert A","a@example.org"\n Expert\xa0B , b@example.org\u200b',
        "\ufeffName,Email\nExpert A,a@example.org\n,\nExpert B,b@example.org",
        "sep=;\nOur panel;;\n\nE-mail;Unit;Name\na@example.org;X;Expert A\nb@example.org;;Expert B",
        "Last name\tFirst name\tEmail\tManager\n"
        "A\tExpert\ta@example.org\tm@example.org\nB\tExpert\tb@example.org",
        'Name,Notes,Mail\nExpert A,"two\nlines",a@example.org\nName,Notes,Mail\nExpert B,,b@example.org',
        "```\n# Exported today\nExpert A,a@example.org\nExpert B,b@example.org\n```",
        "Nom;Courriel\nExpert A;a@example.org\nExpert B;b@example.org",
        "| Name | Email |\n|---|---|\n| Expert A | a@example.org |\n| Expert B | b@example.org |",
        "Name\nExpert A\ta@example.org\nExpert B\tb@example.org",
        "Experts\nExpert A <a@example.org>\nExpert B <b@example.org>",
    ],
)
def test_lists_as_people_have_them(text):
    assert read(text) == [A, B]


@pytest.mark.parametrize(
    ("text", "people"),
    [
        ("A, Expert <a@example.org>; B, Expert <b@example.org>", [("A, Expert", A[1]), ("B, Expert", B[1])]),
        ('"A, Expert" <a@example.org>, b@example.org', [("A, Expert", A[1]), ("", B[1])]),
        ("a@example.org, b@example.org", [("", A[1]), ("", B[1])]),
        ("'a@example.org' <a@example.org>; Expert B", [("", A[1]), ("Expert B", "")]),
        ("Expert A (Depot) <o'a+x@example.org>", [("Expert A (Depot)", "o'a+x@example.org")]),
        ("Expert 1\nExpert 2\nB, Expert", [("Expert 1", ""), ("Expert 2", ""), ("B, Expert", "")]),
        ("Name\nExpert A\nB, Expert", [("Expert A", ""), ("B, Expert", "")]),
        ("Name;Email\nExpert A;\n;b@example.org", [("Expert A", ""), ("", B[1])]),
        ("Email,Department\na@example.org,Depot", [("", A[1])]),
        ("专家甲\ta@example.org", [("专家甲", A[1])]),
    ],
)
def test_commas_in_names_and_missing_parts(text, people):
    assert read(text) == people


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("Expert A <a@example.org>\n\nExpert B <b@example>", "Line 3: “b@example” is not an email address"),
        ("Expert A, a.example.org", "Line 1: “a.example.org” is not"),
        ("Expert A <a b@example.org>", "Line 1: “a b@example.org” is not"),
        ("Expert A\ta b@example.org", "Line 1: “a b@example.org” is not"),
        ("Name,Email\nExpert A,a b@example.org", "Line 2: “a b@example.org” is not"),
        ("Name,Email\nExpert A,none yet", "Line 2: “none yet” is not"),
        ("Name,Email\nA, Expert,a@example.org", "Line 2: It has more cells"),
        ('Name,Email\n"Expert A,a@example.org\nExpert B,b@example.org', "Line 2: A quotation mark"),
        ('"Expert A\nof the depot",a@example.org', "Line 1: A quotation mark"),
        ("Expert A,a@example.org,m@example.org", "Line 1: It has several addresses"),
        ("Expert A; Expert B; Expert C", "Line 1: It has several parts"),
        ("Wer\tWohin\nExpert A\ta@example.org", "Line 1: It has several parts"),
        ("x" * 301, "Line 1: A name can have at most 300"),
        ("Expert\0A", "Line 1: The name holds"),
        ("Name,Email\n", "no name or address"),
        ("\n".join(f"e{n}@example.org" for n in range(5000)), "at most 500 experts"),
        ("x" * 1_000_001, "longer than"),
    ],
    ids=lambda value: value[:30],
)
def test_what_is_unclear_is_refused_with_its_line(text, problem):
    with pytest.raises(ValidationError) as refusal:
        read(text)
    assert problem in " ".join(refusal.value.message_dict["people"])


@settings(derandomize=True, max_examples=400, database=None, deadline=None)
@given(
    st.lists(st.sampled_from([*"\n\t;,|<>\"'() @\0", "Name", "Email", A[1], B[1], "Expert A"])).map("".join)
)
def test_any_text_is_refused_or_gives_people_on_one_line_each(text):
    try:
        people = read(text)
    except ValidationError:
        return
    assert all((name or email) and (name + email).isprintable() for name, email in people)
