#!/usr/bin/env python3
"""Put seeded sums, recurrences, limits and inequalities to bezout and to SymPy, and list those that differ.

Needs SymPy (pip install sympy). Exit status 1 if any answer differs.
"""

import argparse
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from random import Random

import sympy

BEZOUT = str(Path(__file__).resolve().parents[2] / "target/release/bezout")
K, N = sympy.symbols("k n", integer=True, nonnegative=True)
X = sympy.Symbol("x", real=True)
NAMES = {"k": K, "n": N, "x": X, "comb": sympy.binomial, "abs": sympy.Abs, "infinity": sympy.oo}
POINTS = [sympy.Rational(j, 4) for j in range(-24, 25)]

# A question whose answer is a list of numbers, and how SymPy finds that list.
Question = tuple[str, Callable[[], list[sympy.Expr]]]


def shaped(rng: Random, *shapes: str) -> str:
    """One of the shapes, with each # a digit from 1 to 4, and each ~ a small integer that is not zero."""
    text = re.sub("#", lambda _: str(rng.randint(1, 4)), rng.choice(shapes))
    return re.sub("~", lambda _: f"({rng.choice([-3, -2, -1, 1, 2, 3])})", text)


def read(text: str) -> sympy.Expr:
    return sympy.sympify(text.replace("^", "**"), locals=NAMES)


def sums(rng: Random) -> Question:
    term = shaped(
        rng, "(k^#+~)*~^k", "(k+~)*comb(n,k)", "~^k*comb(n,k)", "1/((k+#)*(k+5))", "(k+#)*factorial(k+#)"
    )
    return f"[subst(sum({term},k,0,n),n=11)]", lambda: [
        sympy.summation(read(term), (K, 0, N)).subs(N, 11).doit()
    ]


def infinite_sums(rng: Random) -> Question:
    term = shaped(
        rng, "(k+~)*~^k/factorial(k)", "1/((k+#)^2*(k+#))", "(k^2+~)/(#+1)^k", "(-1)^k/(k+#)", "1/(k+#)"
    )
    return f"[sum({term},k,0,inf)]", lambda: [sympy.summation(read(term), (K, 0, sympy.oo))]


def recurrences(rng: Random) -> Question:
    weight, right, u = shaped(rng, "~", "n+#"), shaped(rng, "~*n", "~^n", "~"), sympy.Function("u")
    right = "0" if "n" in weight else right
    equation = u(N + 1) - read(weight) * u(N) - read(right)
    return (
        f"subst(rsolve(u(n+1)=({weight})*u(n)+{right},u(n),u(0)=1),n=9)",
        lambda: [sympy.rsolve(equation, u(N), {u(0): 1}).subs(N, 9)],
    )


def limits(rng: Random) -> Question:
    parts = (
        "x^#",
        "ln(x)^#",
        "exp(~*x)",
        "sqrt(x^2+~*x)-x",
        "(1+~/x)^x",
        "x*ln(1+~/x)",
        "x^(1/x)",
        "exp(sqrt(x))",
        "atan(~*x)",
    )
    a, b, c = (shaped(rng, *parts) for _ in range(3))
    f = rng.choice(["({0})/({1})", "({0})*({1})-({2})", "(({0})+({1}))/({2})"]).format(a, b, c)
    return f"[limit({f},x,inf)]", lambda: [sympy.limit(read(f), X, sympy.oo)]


def inequalities(rng: Random) -> Question:
    side = shaped(rng, "x^2+~*x+~", "(x+~)/(x^2+~)", "abs(x+~)-#", "(x-#)^2*(x+#)/(x+5)", "abs(x^2-#)-x")
    relation = f"{side}{rng.choice(['<', '<=', '>', '>='])}0"
    member = "when(type(c)==condition,subst(c,x=v),subst(c,x=v)==v)"

    def peer() -> list[sympy.Expr]:
        found = sympy.solveset(read(relation), X, sympy.S.Reals)
        return [int(bool(found.contains(point))) for point in POINTS]

    return f"[size([1 for c in solve({relation},x) if {member}]) for v in {POINTS}]", peer


FAMILIES = (sums, infinite_sums, recurrences, limits, inequalities)


def agree(ours: sympy.Expr, theirs: sympy.Expr) -> bool:
    return bool(ours == theirs or ours.is_finite and abs(sympy.N(ours - theirs)) <= 1e-9 * (1 + abs(ours)))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bezout", default=BEZOUT)
    parser.add_argument("--cases", type=int, default=500)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    rng, verdicts = Random(options.seed), Counter[str]()
    for case in range(options.cases):
        question, peer = FAMILIES[case % len(FAMILIES)](rng)
        source = f"[when(v==inf or v==-inf,v,evalf(v)) for v in {question}]"
        done = subprocess.run([options.bezout], input=source, capture_output=True, text=True, timeout=60)
        if done.returncode:
            verdicts["refused"] += 1
            continue
        try:
            theirs = peer()
        except (NotImplementedError, AttributeError, TypeError, ValueError):
            verdicts["refused by the peer"] += 1
            continue
        is_same = all(agree(a, b) for a, b in zip(read(done.stdout), theirs, strict=True))
        verdicts["agree" if is_same else "differ"] += 1
        if not is_same:
            print(f"{question}\n  bezout: {done.stdout.strip()}\n  peer:   {theirs}", flush=True)
    print(dict(verdicts))
    return 1 if verdicts["differ"] else 0


if __name__ == "__main__":
    sys.exit(main())
