"""What each column is headed and what it holds: the grounds for guessing its role."""

from dataclasses import dataclass

from surveys.exchange.reading.factors import Factors
from surveys.exchange.reading.grid import Row, fold
from surveys.exchange.reading.header import Heading
from surveys.exchange.reading.headings import EXACT, Meaning
from surveys.exchange.reading.outcome import Column
from surveys.exchange.reading.values import is_unrated, number_in
from surveys.exchange.reading.vocabulary import AFTER_ACTION, EXPERT_LABEL

_NO_MEANING = Meaning("ignore", strength=0)


@dataclass
class Candidate:
    column: Column
    heading: Heading
    meaning: Meaning
    texts: list[str]
    numbers: list[float]

    @property
    def numeric(self) -> bool:
        return bool(self.numbers) and 3 * len(self.numbers) >= len(self.texts)

    @property
    def textual(self) -> bool:
        return 2 * sum(text.replace(".", "").isdigit() for text in self.texts) < len(self.texts)

    @property
    def on_scale(self) -> bool:
        return self.numeric and 2 * sum(1 <= n <= 10 for n in self.numbers) > len(self.numbers)

    @property
    def prose(self) -> bool:
        long = sum(len(text.split()) > 2 or len(text) > 20 or len(text.encode()) > 24 for text in self.texts)
        return not self.numeric and 3 * long > len(self.texts)

    @property
    def after_action(self) -> bool:
        lines = (self.heading.above, self.heading.text, self.heading.below)
        short = " ".join(line for line in lines if len(line.split()) <= 6)
        return bool(AFTER_ACTION.search(fold(short))) or self.column.heading.endswith(("'", "’", "′"))

    @property
    def numbered(self) -> bool:
        """P1 and P2 are the parts of P."""
        return self.column.heading[-1:].isdigit()

    @property
    def expert(self) -> str:
        found = EXPERT_LABEL.search(self.heading.everything.replace("_", " "))
        return found[0] if found else ""


def survey(headings: list[Heading], body: list[Row], factors: Factors) -> list[Candidate]:
    candidates = []
    for index, heading in enumerate(headings):
        repeated = (heading.text, heading.below)
        texts = [t for row in body if (t := row.own(index)) and t not in repeated and not is_unrated(t)]
        numbers = [number.value for text in texts if (number := number_in(text))]
        column = Column(index, heading.shown, samples=list(dict.fromkeys(map(str, texts)))[:3])
        meaning = heading.meaning or _NO_MEANING
        if heading.shown and (code := factors.named(heading.below or heading.text)):
            meaning = Meaning("rating", code, EXACT + 1)
        candidates.append(Candidate(column, heading, meaning, texts, numbers))
    return candidates
