"""The engine against pyfdm, and against itself at ten times the size. All data is simulated.

pip install -e ".[benchmark]"
python -m benchmarks.engine_speed
"""

import json
import os
import platform
import time
import tracemalloc
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
from pyfdm.methods import fWASPAS
from pyfdm.weights.subjective import fBWM

import engine
from engine.weights.z_bwm import strength, z_bwm
from tests.engine.studies import FACTORS, random_best_worst, simulated

RERANKINGS = 1_000


def seconds(work: Callable[[], object], repeats: int = 5) -> float:
    """The best of several times, since other work on the machine only ever adds to a time."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def against_peer(work: str, ours: float, peer: float, target: int) -> None:
    print(f"{work}: {ours * 1e3:.1f} ms, pyfdm {peer * 1e3:,.0f} ms: {peer / ours:.0f}× (target {target}×)")


def reranking(modes: int) -> None:
    """Both sides go from a joined panel and fuzzy weights to scores and ranks."""
    prepared = engine.prepare(simulated(experts=10, modes=modes, factors=4), {"method": "z-waspas"})
    weights = np.random.default_rng(0).dirichlet(np.ones(4), RERANKINGS)
    matrix, triangles = prepared.panel.T.copy(), prepared.scaled_to(weights).transpose(0, 2, 1).copy()
    peer, benefit = fWASPAS(), np.ones(4)

    def loop() -> None:
        for triangle in triangles:
            peer(matrix, triangle, benefit)
            peer.rank()

    ours = seconds(partial(prepared.ranks_for, weights), 30)
    against_peer(
        f"{RERANKINGS:,} fuzzy WASPAS re-rankings of {modes} failure modes", ours, seconds(loop, 3), 100
    )


def best_worst() -> None:
    random, factors = np.random.default_rng(0), list(FACTORS[:4])
    answers = [random_best_worst(random, factors) for _ in range(100)]
    questions = [for_peer(answer, factors) for answer in answers]

    def loop() -> None:
        for question in questions:
            with suppress(RuntimeError):  # its solver can give up; the time still counts
                fBWM()(**question)

    ours = seconds(partial(z_bwm, answers, factors), 10)
    against_peer("Z-BWM for 100 experts and 4 factors", ours, seconds(loop, 3), 10)


def for_peer(answer: dict[str, Any], factors: list[str]) -> dict[str, Any]:
    best, worst, same = answer["best"], answer["worst"], {"importance": "EI"}
    from_best = {best: same, **answer["best_to_others"]}
    to_worst = {worst: same, best: from_best[worst], **answer["others_to_worst"]}
    return {
        "best_to_others": np.array([strength(from_best[code]) for code in factors]),
        "others_to_worst": np.array([strength(to_worst[code]) for code in factors]),
        "best_idx": factors.index(best),
        "worst_idx": factors.index(worst),
    }


def whole_run(document: dict[str, Any], method: str = "z-waspas") -> dict[str, Any]:
    return engine.rank(document, {"method": method}, analyse=True).to_dict()


def scaling() -> None:
    small, large = (simulated(experts=100, modes=modes, factors=4) for modes in (100, 1_000))
    at_small, at_large = (seconds(partial(whole_run, document), 3) for document in (small, large))
    print(
        f"Document to result with all analysis, 100 experts: {at_small:.2f} s at 100 failure modes, "
        f"{at_large:.2f} s at 1,000: {at_large / at_small:.1f}× (target at most 12×)"
    )
    tracemalloc.start()
    result = whole_run(large)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    print(
        f"  the large run: {result['analysis']['bootstrap']['draws']:,} draws, {peak / 1e6:.0f} MB allocated "
        f"at the peak, {len(json.dumps(result)) / 1e6:.1f} MB of JSON"
    )
    print(f"  checking its 400,000 ratings: {seconds(partial(engine.parse_study, large)):.2f} s")
    start = time.perf_counter()
    draws = whole_run(large, "cpt-vikor")["analysis"]["bootstrap"]["draws"]
    print(f"  with the costliest method, cpt-vikor: {time.perf_counter() - start:.2f} s, {draws:,} draws")


def interactive() -> None:
    small = simulated(experts=10, modes=20, factors=4)
    print(f"A whole run, 10 experts and 20 failure modes: {seconds(partial(whole_run, small)):.2f} s")
    prepared = engine.prepare(simulated(experts=10, modes=500, factors=4))
    what_if = partial(prepared.rerank, dict(zip(FACTORS, (4, 3, 2, 1), strict=False)))
    print(f"A what-if at 500 failure modes: {seconds(what_if) * 1e3:.1f} ms")


if __name__ == "__main__":
    versions = f"Python {platform.python_version()}, NumPy {np.__version__}"
    print(f"{platform.machine()}, {os.cpu_count()} cores, {versions}")
    reranking(20)
    reranking(500)
    best_worst()
    scaling()
    interactive()
