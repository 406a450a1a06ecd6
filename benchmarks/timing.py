"""Timing two things in turns, so that a busy moment hits both."""

import time
from collections.abc import Callable


def best_times(*jobs: Callable[[], object], rounds: int) -> list[float]:
    """The shortest of `rounds` runs of each job, in seconds."""
    best = [float("inf")] * len(jobs)
    for _ in range(rounds):
        for index, job in enumerate(jobs):
            start = time.perf_counter()
            job()
            best[index] = min(best[index], time.perf_counter() - start)
    return best


def report(work: str, ratio: float, mark: float, detail: str, *, at_most: bool = False) -> None:
    met = ratio <= mark if at_most else ratio >= mark
    sign = "<=" if at_most else ">="
    print(
        f"{work:44}{ratio:10.{2 if ratio < 100 else 0}f}  {sign} {mark:<7g}{'met' if met else 'MISSED':8}{detail}",
        flush=True,
    )
