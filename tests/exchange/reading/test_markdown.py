from tests.exchange.files import cells, groups, rated, read, said

HEADER = "| Failure mode | S | O |\n|---|:-:|--:|\n"


def test_a_document_with_prose_and_other_tables():
    reading = read(
        "# Pump\n\nWe met, talked, and agreed.\n\n| Term | Meaning |\n|-|-|\n| S | Harm |\n\n"
        f"## Seal\n\n{HEADER}| Leak | 8 | 3 |\n\nMore follows, below.\n\n"
        f"## Shaft\n\n{HEADER}| Jam | 5 | 2 |\n\n"
        "## Top\n\n| # | Failure mode | RPN |\n|---|---|---|\n| 1 | Leak | 24 |\n"
    )
    assert rated(reading) == [("Leak", 8, 3), ("Jam", 5, 2)]
    assert groups(reading) == ["Seal", "Shaft"]


def test_marks_are_no_part_of_the_text():
    reading = read(HEADER + '| **Leak** at<br>`a|b` \\| "c | **8** | 3 |\n| ~~Jam~~ | 5 | 2 |')
    assert rated(reading) == [('Leak at a|b | "c', 8, 3), ("Jam", 5, 2)]
    assert "row 4: Hidden or struck through" in said(reading.warnings)


def test_a_stray_bar_is_refused_by_its_line():
    assert cells(read(HEADER + "| Leak | 2 | 8 | 3 |\n| Jam | 5 | 2 |").errors) == ["row 3"]


def test_a_table_quoted_in_a_csv_cell_is_text():
    reading = read('Failure mode,Effect,S,O\nLeak,"a | b\n--|--\nc | d",8,3')
    assert rated(reading) == [("Leak", 8, 3)]
