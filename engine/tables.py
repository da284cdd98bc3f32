"""Published look-up tables."""

# The highest acceptable input-based consistency ratio, by best-to-worst strength and then for 3 to 9
# factors. Liang, Brunelli and Rezaei (2020), Omega 96, 102175, as public implementations give them.
BEST_WORST_THRESHOLDS = {
    3: (0.1667, 0.1667, 0.1667, 0.1667, 0.1667, 0.1667, 0.1667),
    5: (0.1354, 0.1994, 0.2306, 0.2546, 0.2716, 0.2844, 0.2960),
    7: (0.1294, 0.2457, 0.2819, 0.3029, 0.3144, 0.3251, 0.3403),
    9: (0.1359, 0.2681, 0.3062, 0.3337, 0.3517, 0.3620, 0.3662),
}

# Saaty's random index, by number of factors.
RANDOM_INDEX = {3: 0.58, 4: 0.90, 5: 1.12, 6: 1.24, 7: 1.32, 8: 1.41, 9: 1.45}

# The action priority bands of the AIAG-VDA FMEA handbook (2019), as public implementations give them.
# Each band is named by its lowest level: severity, then occurrence, then a letter per detection band.
DETECTION_BANDS = (7, 5, 2, 1)
ACTION_PRIORITY = {
    9: {8: "HHHH", 6: "HHHH", 4: "HHHM", 2: "HMLL", 1: "LLLL"},
    7: {8: "HHHH", 6: "HHHM", 4: "HMMM", 2: "MMLL", 1: "LLLL"},
    4: {8: "HHMM", 6: "MMML", 4: "MLLL", 2: "LLLL", 1: "LLLL"},
    2: {8: "MMLL", 1: "LLLL"},
    1: {1: "LLLL"},
}


def action_priority(severity: float, occurrence: float, detection: float) -> str:
    """H, M or L for mean levels on a ten-level scale, which are rounded half up."""
    # The margin keeps a mean of 6.5 that was summed to 6.499999… from rounding down.
    s, o, d = (int(level + 0.5 + 1e-9) for level in (severity, occurrence, detection))
    by_occurrence = next(band for lowest, band in ACTION_PRIORITY.items() if s >= lowest)
    letters = next(band for lowest, band in by_occurrence.items() if o >= lowest)
    return next(letter for lowest, letter in zip(DETECTION_BANDS, letters, strict=True) if d >= lowest)
