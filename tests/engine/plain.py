"""The methods once more, slowly and plainly, from the formulas alone. It shares no code with the engine."""

from math import log2, prod, sqrt

ALPHA = {None: 1, "VL": 0.1, "L": 0.3, "M": 0.5, "H": 0.7, "VH": 0.9}
Z = [(1, 1, 1.5), *((k - 0.5, k, k + 0.5) for k in range(2, 10)), (9.5, 10, 10)]
PF = [
    (0.99, 0.01),
    (0.8, 0.44),
    (0.7, 0.6),
    (0.6, 0.71),
    (0.5, 0.8),
    (0.4, 0.87),
    (0.25, 0.92),
    (0.1, 0.97),
    (0.1, 0.99),
]
GREY = [(1.3,), (3.317,), (5.583,), (8,), (9.783,)]
TRIANGLES = [(1, 1, 3), (1, 3, 5), (3, 5, 7), (5, 7, 9), (7, 9, 9)]
IF = [
    (0.1, 0.1, 0.2, 0.9, 1, 1),
    (0.2, 0.3, 0.4, 0.7, 0.8, 0.9),
    (0.4, 0.5, 0.6, 0.5, 0.6, 0.7),
    (0.6, 0.7, 0.8, 0.3, 0.4, 0.5),
    (0.8, 0.9, 1, 0.1, 0.2, 0.3),
]


def crisp(triangle):
    return (triangle[0] + 4 * triangle[1] + triangle[2]) / 6


def dot(first, second):
    return sum(a * b for a, b in zip(first, second, strict=True))


def row(table, level, levels):
    position = (level - 1) / (levels - 1) * (len(table) - 1)
    below = min(int(position), len(table) - 2)
    return [a + (b - a) * (position - below) for a, b in zip(table[below], table[below + 1], strict=True)]


def ranks(scores):
    tolerance = max(1e-9 * max(map(abs, scores)), 1e-12)
    return [1 + sum(other - score >= tolerance for other in scores) for score in scores]


def cell(method, answers, levels, confidence):
    """One cell's panel value from [(expert weight, rating)]."""
    alphas = [ALPHA[rating.get("confidence")] for _, rating in answers]
    e = [
        weight * (alpha if confidence == "weight" else 1)
        for (weight, _), alpha in zip(answers, alphas, strict=True)
    ]
    e = [weight / sum(e) for weight in e]
    table = {"z": Z, "pf": PF, "grey": GREY, "pofia": TRIANGLES, "cpt": IF, "rpn": [(1,), (levels,)]}
    family = method.split("-")[0]
    rows = [row(table[family], rating["level"], levels) for _, rating in answers]
    if family == "pf":
        mu = sqrt(1 - prod((1 - r[0] ** 2) ** w for r, w in zip(rows, e, strict=True)))
        return [round(mu, 12), round(prod(r[1] ** w for r, w in zip(rows, e, strict=True)), 12)]
    if family == "z" and confidence == "discount":
        rows = [[x * sqrt(alpha) for x in r] for r, alpha in zip(rows, alphas, strict=True)]
    mean = [round(dot(column, e), 14) for column in zip(*rows, strict=True)]
    return [*mean, dot(alphas, e)] if family == "pofia" else mean


def panel(method, document, experts, confidence="discount"):
    """[failure mode][factor] for [(weight, expert)]. A cell that none of them rated keeps its value."""

    def answers(experts, mode, factor):
        return [
            (w, rating) for w, expert in experts if (rating := expert["ratings"].get(mode, {}).get(factor))
        ]

    everyone = [(1, expert) for expert in document["experts"]]
    return [
        [
            cell(
                method,
                answers(experts, mode["code"], factor["code"])
                or answers(everyone, mode["code"], factor["code"]),
                document["levels"],
                confidence,
            )
            for factor in document["factors"]
        ]
        for mode in document["failure_modes"]
    ]


def grey(gap, gaps):
    return (min(gaps) + max(gaps) / 2) / (gap + max(gaps) / 2)


def scores(method, matrix, triangles):
    w = [crisp(triangle) for triangle in triangles]
    if method == "z-waspas":
        return [waspas(cells, triangles) for cells in matrix]
    if method.startswith("pofia"):
        return [dot(w, [pofia(values, method) for values in cells]) for cells in matrix]
    if method in ("pf-codas", "pf-moora", "cpt-vikor"):
        return {"pf-codas": codas, "pf-moora": moora, "cpt-vikor": cpt_vikor}[method](matrix, w)
    x = [[crisp(values) if method[0] == "z" else values[0] for values in cells] for cells in matrix]
    return [on_crisp(method, own, x, w) for own in x]


def on_crisp(method, own, x, w):
    if method in ("rpn", "z-rpn"):
        return prod(own)
    if method == "z-aras":
        return dot(w, own) / sum(dot(w, other) for other in x)
    if method == "z-topsis":
        a, b = (
            sum((wj * (min(max(v, 1), 10) - end)) ** 2 for wj, v in zip(w, own, strict=True))
            for end in (1, 10)
        )
        return a / (a + b)
    if method == "z-vikor":
        g = [wj * (10 - v) / 9 for wj, v in zip(w, own, strict=True)]
        return sum(g) / 2 + max(g) / max(w) / 2
    if method == "z-gra":
        return dot(w, [grey(10 - v, [10 - other[j] for other in x]) for j, v in enumerate(own)])
    everything = [v for other in x for v in other]
    to_worst = dot(w, [grey(10 - v, [10 - u for u in everything]) for v in own])
    return to_worst / (to_worst + dot(w, [grey(v, everything) for v in own]))


def waspas(cells, triangles):
    pairs = [[(x[c] / 10, t[c]) for x, t in zip(cells, triangles, strict=True)] for c in range(3)]
    total = crisp([sum(p * w for p, w in component) for component in pairs])
    return (total + crisp([prod(p**w for p, w in component) for component in pairs])) / 2


def moora(matrix, w):
    weighted = [list(zip(cells, w, strict=True)) for cells in matrix]
    return [
        -(1 - prod((1 - mu**2) ** e for (mu, _), e in cells) - prod(nu**e for (_, nu), e in cells) ** 2)
        for cells in weighted
    ]


def codas(matrix, w):
    gaps = []
    for column, weight in zip(zip(*matrix, strict=True), w, strict=True):
        mus, nus = zip(*column, strict=True)
        a = [sqrt(1 - (1 - (min(mus) / mu) ** 2) ** weight) for mu in mus]
        b = [(nu / max(nus)) ** weight for nu in nus]
        gaps += [[value - min(a) for value in a], [value - min(b) for value in b]]
    lengths = [(sqrt(dot(own, own)), sum(own)) for own in zip(*gaps, strict=True)]
    return [sum(e - ek + (t - tk) * (abs(e - ek) >= 0.02) for ek, tk in lengths) for e, t in lengths]


def pofia(values, method):
    def information(triangle, v):
        low, middle, high = triangle
        return -log2(1 - middle**2 / ((v - low + middle) * (v - high + middle)))

    risk = (1 - values[3]) * (0.5 if method == "pofia-arc" else 1)
    return information([information([x * s for x in values[:3]], 20) for s in (1 - risk, 1, 1 + risk)], 4)


def prospect_values(column):
    def size(number):
        m, n = dot(number[:3], (1, 2, 1)) / 4, dot(number[3:], (1, 2, 1)) / 4
        return m + (1 + m - n) * (1 - m - n) / 2

    parts, root = list(zip(*column, strict=True)), 1 / len(column)
    reference = [prod(p) ** root for p in parts[:3]] + [1 - prod(1 - b for b in p) ** root for p in parts[3:]]
    distances = [
        dot([abs(a - b) for a, b in zip(x, reference, strict=True)], (1, 2, 1) * 2) / 8 for x in column
    ]
    return [
        d**0.88 * (1 if size(x) >= size(reference) else -2.25) for d, x in zip(distances, column, strict=True)
    ]


def vikor(columns, w):
    def scaled(values):
        span = max(values) - min(values)
        return [(value - min(values)) / span if span > 1e-10 else 0 for value in values]

    g = [
        [weight * x for x in scaled([-v for v in values])] for values, weight in zip(columns, w, strict=True)
    ]
    total, largest = (scaled([join(own) for own in zip(*g, strict=True)]) for join in (sum, max))
    return [(s + r) / 2 for s, r in zip(total, largest, strict=True)]


def cpt_vikor(matrix, w):
    return vikor([prospect_values(column) for column in zip(*matrix, strict=True)], w)
