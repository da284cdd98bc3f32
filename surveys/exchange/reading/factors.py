"""The risk factors of a file: their codes and names, and how they match an existing project's."""

from typing import Any

from surveys.exchange.cells import FACTOR_HEADING
from surveys.exchange.reading.grid import fold, identity, one_line
from surveys.exchange.reading.headings import classify
from surveys.exchange.reading.vocabulary import FACTOR_NAMES


class Factors:
    def __init__(self, project: dict[str, Any] | None) -> None:
        self.of_project: dict[str, dict[str, Any]] = {
            f["code"]: f for f in (project or {}).get("factors", [])
        }
        self.names = {code: factor["name"] for code, factor in self.of_project.items()}
        # The project may call severity G, or Gravité.
        self.aliases = {
            meaning.factor: code
            for code, name in reversed(self.names.items())
            if (meaning := classify(name)) and meaning.role == "rating"
        }

    def afresh(self) -> "Factors":
        """For trying out a sheet that may not be read after all."""
        return Factors({"factors": list(self.of_project.values())})

    def named(self, text: str) -> str:
        """The code of the project's factor, or of one of our own exports', that the text names exactly."""
        if ours := FACTOR_HEADING.fullmatch(one_line(text)):
            self.names.setdefault(ours["code"], ours["name"])
            return ours["code"]
        key = identity(text)
        by_name = [code for code, name in self.names.items() if identity(name) == key]
        if not by_name and key == "e" and "D" not in self.of_project:
            return ""
        return next(iter(by_name or [code for code in self.of_project if identity(code) == key]), "")

    def standard(self, code: str) -> str:
        return self.aliases.get(code, code)

    def new(self, text: str) -> str:
        """A code for a factor of the file's own."""
        name = one_line(text)[:60] or "Factor"
        stem = (fold(name)[:1] or "F").upper()
        taken = {*self.names, *FACTOR_NAMES}
        code = next(c for n in range(len(taken) + 1) if (c := f"{stem}{n + 1 if n else ''}") not in taken)
        self.names[code] = name
        return code

    def in_cells(self, texts: list[str]) -> dict[str, str]:
        """The codes of the factors that a column of a long table names."""
        codes: dict[str, str] = {}
        german = {"b", "a", "e"} == set(map(fold, texts))
        for text in texts:
            meaning = classify(text)
            if code := self.named(text):
                codes[text] = code
            elif meaning and meaning.role == "rating":
                codes[text] = self.standard("D" if german and meaning.factor == "E" else meaning.factor)
            else:
                codes[text] = self.new(text)
        return codes

    def name(self, code: str) -> str:
        return self.names.get(code) or FACTOR_NAMES.get(code, code)

    def ordered(self, codes: list[str]) -> list[str]:
        """The project's order, else S, O, D, E; factors of the file's own keep the file's order."""
        order = list(self.of_project or FACTOR_NAMES)
        return sorted(codes, key=order.index) if set(codes) <= set(order) else codes
