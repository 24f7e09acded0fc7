#!/usr/bin/env python3
"""Time what the race does not. Each figure is the best of a few runs.

By default: each front function of growth.toml at n, 2n and 4n, on generic and on structured input. The
exponent of its time is set beside the one on the function's "Cost" line, which leaves out logarithms. Exit
status 1 if one is passed, or an input fails.

With --command: start-up and a long pipe beside gp, two threads against one, and long input at two sizes.
"""

import argparse
import math
import re
import sys
import tomllib
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path

from process import BEZOUT, ROOT, build_bezout, run
from race import cas_source
from workloads import CAS_PRELUDE, WORKLOADS

# What logarithms, caches and thresholds may add to an exponent.
SLACK = 0.5
# A shorter time says nothing of growth.
LEAST_SECONDS = 0.02
TIMEOUT = 20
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


def stated_exponent(front: str) -> float:
    path, name = front.split()
    source = (ROOT / "src/algebra" / path).read_text()
    line = r"/// Cost: `n(?:\^\(?([\d/]+)\)?)?`.*\n(?: *#\[.*\n)* *pub\S* fn "
    found = re.search(line + name + r"\b", source)
    if not found:
        sys.exit(f"{front} states no cost")
    return float(Fraction(found[1] or 1))


def processor_seconds(program: str, n: int, setup: str, timed: str) -> float:
    """Infinite if it takes too long, and not a number if it fails."""
    source = (
        f"n:={n}:; s:=123456:; {CAS_PRELUDE}\n"
        f'try {{ {setup} print("RESULT",time({timed})[0]); }} catch(reason) {{ }}:;\n'
    )
    times: list[float] = []
    while len(times) < 3 and sum(times) < 0.3:
        done = run([program, "--threads", "1"], source, TIMEOUT)
        found = re.search(r"RESULT (\S+)", done.output) if done else None
        times.append(float(found[1]) if found else math.nan if done else math.inf)
    return min(times)


def growth(program: str, words: list[str], shows_all: bool) -> int:
    faults = 0
    print("| function | input | n | seconds at n, 2n, 4n | exponent | stated |\n|---|---|---|---|---|---|")
    for front, inputs in tomllib.loads(Path(__file__).with_name("growth.toml").read_text()).items():
        stated = stated_exponent(front)
        for kind, (n, setup, timed) in inputs.items():
            if words and not any(word in f"{front} {kind}" for word in words):
                continue
            times = [processor_seconds(program, n, setup, timed)]
            while len(times) < 3 and math.isfinite(times[-1]):
                times.append(processor_seconds(program, n << len(times), setup, timed))
            exponent = math.log(max(times[-1], 1e-6) / max(times[0], 1e-6), 4)
            is_fault = not (exponent <= stated + SLACK or times[-1] < LEAST_SECONDS)
            faults += is_fault
            if is_fault or shows_all:
                shown = ", ".join(f"{time:.2g}" for time in times)
                mark = " **over**" if is_fault else ""
                print(
                    f"| {front} | {kind} | {n} | {shown} | {exponent:.2f}{mark} | {stated:.2g} |", flush=True
                )
    print(f"{faults} over their stated cost")
    return 1 if faults else 0


def whole_runs(program: str) -> None:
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


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument(
        "words", nargs="*", help="time only the functions and inputs whose names hold one of these"
    )
    parser.add_argument("--all", action="store_true", help="also show those within their cost")
    parser.add_argument("--command", action="store_true")
    parser.add_argument("--bezout", default=BEZOUT)
    options = parser.parse_args()
    build_bezout(options.bezout)
    if options.command:
        whole_runs(options.bezout)
        return 0
    return growth(options.bezout, options.words, options.all)


if __name__ == "__main__":
    sys.exit(main())
