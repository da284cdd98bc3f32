"""An expert at the questionnaire, for any browser test. Works with and without JavaScript."""

from collections import Counter

from playwright.sync_api import expect

from surveys.questionnaires.answers import judgements
from surveys.questionnaires.expert.fields import key_of


class Answering:
    """Taps its way through the pages, and counts the taps."""

    def __init__(self, page):
        self.page, self.taps = page, 0

    @property
    def step(self):
        return self.page.locator(".screen").get_attribute("data-step")

    def tap(self, target):
        self.taps += 1
        target.click()

    def press(self, name):
        """Press a button that leads to another screen, and wait for it."""
        step = self.step
        self.tap(self.page.get_by_role("button", name=name, exact=True))
        expect(self.page.locator(".screen")).not_to_have_attribute("data-step", step)

    def start(self, link):
        self.page.goto(link)
        if self.step == "welcome":
            self.press(self.page.locator("button.primary").inner_text())
        return self

    def question(self, title):
        return self.page.get_by_role("group", name=title, exact=True)

    def rate(self, factor_name, level):
        """`level` may be "x", for "I can't judge this"."""
        self.tap(self.question(factor_name).locator(f"input[value='{level}']"))

    def sure(self, confidence):
        self.tap(self.page.locator(f"[name=confidence][value={confidence}]"))

    def comment(self, factor_name, text):
        self._open_more(self.question(factor_name)).get_by_label("Your comment").fill(text)

    def expect_saved(self):
        expect(self.page.locator("#save-state")).to_have_text("All saved")

    def expect_level(self, factor_name, level):
        expect(self.question(factor_name).locator(f"input[value='{level}']")).to_be_checked()

    def fill_in(self, answers):
        """`answers` is [(a question on this screen, its value, its confidence or None)]."""
        usual = Counter(sure for *_, sure in answers if sure).most_common(1)
        for question, value, _sure in answers:
            self.tap(question.locator(f"input[value='{value}']"))
        if usual:
            self.sure(usual[0][0])
        for question, _value, sure in answers:
            if sure and sure != usual[0][0]:
                self.taps += 2
                self._open_more(question).get_by_role("combobox").select_option(sure)

    def _open_more(self, question):
        if not question.locator(".more[open]").count():
            self.tap(question.locator(".more > summary"))
        return question


def answer_questionnaire(page, link, study, entry):
    """Give the answers of `entry`, an expert as in a study file, and submit. Returns the number of taps.

    `study` gives the factors' and failure modes' names. In a later round, what `entry` leaves out is kept.
    """
    expert = Answering(page).start(link)
    factors = {factor["code"]: factor["name"] for factor in study["factors"]}
    modes = {mode["name"]: mode["code"] for mode in study["failure_modes"]}
    while (step := expert.step) != "review":
        if step == "check":
            expert.press("Keep them")
            continue
        if step in ("weights", "comparisons"):
            ratings = {}
            answers = [
                (page.locator(f"[data-key='{key_of(question)}']"), *reply)
                for question, reply in judgements.from_study(entry).items()
            ]
        else:
            ratings = entry.get("ratings", {}).get(modes[page.locator("h1").inner_text()], {})
            answers = [
                (expert.question(factors[code]), rating["level"] or "x", rating.get("confidence"))
                for code, rating in ratings.items()
            ]
        expert.fill_in([answer for answer in answers if answer[0].count()])
        for code, rating in ratings.items():
            if "comment" in rating:
                expert.comment(factors[code], rating["comment"])
        expert.press(page.locator("button.primary").inner_text().strip())
    expert.press("Submit")
    expect(page.get_by_role("heading", name="Thank you")).to_be_visible()
    return expert.taps
