from surveys.common.text import legal_in_xml, storable, tidied

PASTED = " a\x00b\ud800\x7f\r\n\tc\x0b "


def test_tidying_reaches_into_lists_and_leaves_other_values():
    assert tidied([" a\r\nb ", 3, None]) == ["a\nb", 3, None]


def test_what_cannot_be_stored_is_dropped_and_line_breaks_stay():
    assert storable(PASTED) == "ab\n\tc"


def test_what_xml_forbids_becomes_a_space():
    assert legal_in_xml(PASTED) == " a b \x7f\r\n\tc  "
