"""What the rows under the header mean."""

import pytest
from openpyxl.styles import Font

from tests.exchange.files import cells, column, groups, rated, read, said, workbook


def test_blanks_mean_as_above_and_severity_goes_with_the_effect():
    reading = read("""
        Step,Failure mode,Effect,S,Cause,O,D
        Cast,Porosity,Leaks,8,Damp sand,4,6
        ,,,,Cold melt,3,2
        ,,Looks poor,3,,,
        ,Crack,Breaks,,Knock,2,2
    """)
    assert rated(reading) == [
        ("Porosity", 8, 4, 6),
        ("Porosity", 8, 3, 2),
        ("Porosity", 3, 3, 2),
        ("Crack", None, 2, 2),
    ]
    assert "rows 3 to 4: A blank failure mode" in said(reading.warnings)


def test_ditto_marks():
    reading = read("Failure mode,Cause,S,O\nLeak,Wear,8,3\nidem,Knock,〃,2")
    assert rated(reading) == [("Leak", 8, 3), ("Leak", 8, 2)]


def test_text_that_runs_on_in_the_next_row():
    reading = read("Failure mode,Effect,S,O\nLeak,Oil is lost,8,3\n,Floor is slippery,,")
    assert column(reading, "effect") == ["Oil is lost\nFloor is slippery"]


def test_ratings_with_no_failure_mode_are_an_error():
    reading = read("Step,Failure mode,Cause,S,O\nCast,Leak,Wear,8,3\nBore,,Blunt tool,5,5\n,,,2,2")
    assert cells(reading.errors) == ["B3", "B4"]


def test_a_skipped_row_does_not_pass_its_text_to_the_one_before():
    reading = read("Failure mode,Effect,S,O\nLeak,Drips,8,3\nJam,Stops,x,3\n,Smokes,,", skip_bad_rows=True)
    assert column(reading, "effect") == ["Drips"]


def test_headings_among_the_rows_become_groups():
    rows = [
        ["No.", "Failure mode", "S", "O"],
        ["Brakes"],
        [1, "Fade", 9, 2],
        ["Doors"],
        [2, "Jam", 4, 4],
        [3],
    ]
    reading = read(workbook(rows, merges=["A2:D2"]))
    assert rated(reading) == [("Fade", 9, 2), ("Jam", 4, 4)]
    assert groups(reading) == ["Brakes", "Doors"]


def test_hints_repeated_headers_totals_and_a_legend_are_not_data():
    reading = read("""
        Failure mode,Effect,Severity,Occurrence
        What can go wrong?,What follows?,How bad is it?,How often?
        Leak,Drips,8,3
        Failure mode,Effect,Severity,Occurrence
        Total loss of power,Stops,9,1
        Average,,8.5,2
        Note: rated in March

        Severity,Meaning
        Minor,A scratch,1
        Major,A wound,7
    """)
    assert rated(reading) == [("Leak", 8, 3), ("Total loss of power", 9, 1)]
    assert cells(reading.warnings) == ["row 2", "row 6", "row 7", "rows 9 to 11"]


def test_a_second_table_in_another_order_is_never_read_as_the_first():
    text = "Failure mode,S,O\nLeak,8,3\n\nFailure mode,O,S\nJam,2,9"
    assert cells(read(text).errors) == ["row 4"]
    assert rated(read(text, skip_bad_rows=True)) == [("Leak", 8, 3)]
    assert rated(read(text, header_row=4)) == [("Jam", 9, 2)]


def test_a_row_with_too_many_fields_is_an_error():
    assert cells(read("Failure mode,S,O\nLeak,8,3\nJam,7,5,2").errors) == ["row 3"]


def test_extra_fields_after_a_confirming_rpn_do_no_harm():
    assert rated(read("Failure mode,S,O,RPN,Action\nLeak,8,3,24,Seal, then test")) == [("Leak", 8, 3)]


def test_codes_are_kept_made_up_and_told_apart():
    reading = read("ID,Failure mode,Cause,S,O\nFM1,Leak,Wear,8,3\nFM1,Leak,Knock,8,2\n,Jam,Dirt,7,2")
    assert column(reading, "code") == ["FM1", "FM1-2", "FM2"]
    assert reading.own_codes == {"FM1"}


def test_an_exact_repeat_is_kept_and_pointed_out():
    reading = read("Failure mode,S,O\nLeak,8,3\nleak,7,2")
    assert len(rated(reading)) == 2
    assert cells(reading.warnings) == ["row 3"]


def test_hidden_and_struck_rows_are_pointed_out():
    def edit(sheet):
        sheet.row_dimensions[2].hidden = True
        sheet["A4"].font = Font(strike=True)

    reading = read(workbook([["Failure mode", "S", "O"], ["A", 8, 1], ["B", 2, 2], ["C", 3, 3]], edit=edit))
    assert cells(reading.warnings) == ["rows 2, 4"]


@pytest.mark.parametrize("formula_in", [0, 1])
def test_a_formula_without_its_value_is_an_error(formula_in):
    row = ["Leak", 8, 3]
    row[formula_in] = "=Other!A1"
    assert "without its value" in said(read(workbook([["Failure mode", "S", "O"], row])).errors)


def test_a_name_past_the_limit_is_cut_and_kept_whole_as_the_description():
    reading = read(f"Failure mode,S,O\n{'long ' * 99}end,8,3")
    assert column(reading, "description")[0].endswith("long end")
    assert "was cut" in said(reading.warnings)


def test_headings_in_capitals_and_a_forms_empty_lines():
    reading = read("Failure mode,S,O\nBRAKES,,\nFade,9,2\n,0,0")
    assert (rated(reading), groups(reading)) == ([("Fade", 9, 2)], ["BRAKES"])
