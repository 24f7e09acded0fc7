#!/usr/bin/env python3
"""Time what the race does not: start-up and a long pipe beside gp, two threads against one, and long input
at two sizes. Each figure is the best of a few runs.
"""

import argparse
import re
from collections.abc import Callable

from process import BEZOUT, build_bezout, run
from race import cas_source
from workloads import WORKLOADS

THREADED_ROWS = [
    "int-mul",
    "poly-mul-60bit",
    "poly-mul-z",
    "det-z",
    "det-mod-60bit",
    "resultant-z",
    "int-ifactor",
]
LONG_INPUTS: list[tuple[str, int, Callable[[int], str]]] = [
    (
        "terms of a polynomial",
        100_000,
        lambda n: "P:=" + "+".join(f"{k + 2}*x^{k}" for k in range(n)) + ":;\n",
    ),
    ("entries of a list", 1_000_000, lambda n: f"L:={list(range(n))}:;\n"),
    ("lines of a script", 100_000, lambda n: "".join(f"a:={k}*2+1:;\n" for k in range(n))),
    ("lines of one statement", 10_000, lambda n: "f():={\n" + "a:=a+1;\n" * n + "}\n"),
    ("digits of a literal", 1_000_000, lambda n: "a:=" + "7" * n + ":;\n"),
]


def seconds(command: list[str], source: str, runs: int) -> float:
    """The time that the program reports, or else that of the whole process."""
    results = [run(command, source, 120) for _ in range(runs)]
    found = [(re.search(r"RESULT (\S+)", done.output), done.seconds) for done in results if done]
    return min((float(reported[1]) if reported else whole for reported, whole in found), default=float("nan"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bezout", default=BEZOUT)
    program = parser.parse_args().bezout
    build_bezout(program)

    print("| input | bezout | gp | ratio |\n|---|---|---|---|")
    million = "".join(f"{k}*{k % 97}+1\n" for k in range(1_000_000))
    for name, source, runs in [("one statement", "1+1\n", 200), ("a million statements", million, 5)]:
        ours, theirs = (seconds(command, source, runs) for command in ([program], ["gp", "-q", "-f"]))
        print(f"| {name} | {ours:.3g} | {theirs:.3g} | {ours / theirs:.2f} |", flush=True)

    print("\n| row | one thread | two | speed-up |\n|---|---|---|---|")
    sources = {w.name: cas_source(w, w.size, 123456, cpu=False) for w in WORKLOADS if w.name in THREADED_ROWS}
    sources['det-z by "modular"'] = sources["det-z"].replace("det(A)", 'det(A,"modular")')
    for name, source in sources.items():
        one, two = (seconds([program, "--threads", count], source, 5) for count in "12")
        print(f"| {name} | {one:.3g} | {two:.3g} | {one / two:.2f} |", flush=True)

    print("\n| input | n | seconds | at 10 n |\n|---|---|---|---|")
    for name, size, make in LONG_INPUTS:
        short, long = (seconds([program], make(n), 2) for n in (size, 10 * size))
        print(f"| {name} | {size} | {short:.3g} | {long:.3g} |", flush=True)


if __name__ == "__main__":
    main()
