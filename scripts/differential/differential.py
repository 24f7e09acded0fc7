#!/usr/bin/env python3
"""Put seeded random questions to bezout and to PARI/GP or Singular, and list the answers that differ.

Needs both (apt-get install pari-gp singular-ui singular-modules), and for lattices fplll (pip install
fpylll cysignals).
Exit status 1 if any answer differs or is missing.
"""

import argparse
import random
import subprocess
import sys
from collections import Counter
from pathlib import Path

import curves
import fields
import ideals
import integers
import lattices
import matrices
import pairings
import polynomials
import reals
import rings
from inputs import Case

BEZOUT = str(Path(__file__).resolve().parents[2] / "target/release/bezout")
MODULES = (integers, polynomials, fields, matrices, reals, rings, ideals, curves, pairings, lattices)
FAMILIES = {f.__name__: f for module in MODULES for f in module.FAMILIES}
BATCH = 500
# Ours, and the peer's.
Answers = tuple[str | None, str | None]

# Both sides bring every answer to nested lists of rationals, or to the word "error".
CAS_PRELUDE = """
co(P):=when(P==0,[],[op(symb2poly(P,x))]):;
up(a,n):=irem(a % 0,n):;
pairs(F):=[[F[2*j],F[2*j+1]] for j in range(size(F)/2)]:;
"""
GP_PRELUDE = """
x; y; z; t;
co(P)=if(P==0,[],Vec(P*x^0));
rows(M)=vector(if(#M,#M~,0),j,M[j,]);
nat(v)=if(type(v)=="t_VEC",apply(nat,v),lift(v));
bool(b)=if(b,"true","false");
"""


def answers(command: list[str], source: str) -> dict[str, str]:
    try:
        output = subprocess.run(command, input=source.encode(), capture_output=True, timeout=300).stdout
    except subprocess.TimeoutExpired as late:
        output = late.stdout or b""
    lines = output.decode(errors="replace").replace(" ", "").replace('"', "").splitlines()
    return dict(line[1:].split(":", 1) for line in lines if line.startswith("@"))


def ask_bezout(cases: list[Case], program: str) -> dict[str, str]:
    source = "".join(
        f'try {{ {case.setup} r:=({case.cas}); }} catch(err) {{ r:="error"; }}:; print("@{k}:",r):;\n'
        for k, case in enumerate(cases)
    )
    return answers([program], CAS_PRELUDE + ideals.CAS_PRELUDE + source)


def ask_gp(cases: list[Case], program: str) -> list[Answers]:
    source = "".join(f'print("@{k}:",iferr({case.gp},E,"error"));\n' for k, case in enumerate(cases))
    ours, theirs = ask_bezout(cases, program), answers(["gp", "-q", "-f", "-s", "400M"], GP_PRELUDE + source)
    return [(ours.get(str(k)), theirs.get(str(k))) for k in range(len(cases))]


def ask_singular(cases: list[Case], program: str) -> list[Answers]:
    source = "".join(f'{case.gp} print("@{k}:"+s); kill r;\n' for k, case in enumerate(cases))
    theirs = answers(["Singular", "-q"], f"{ideals.SINGULAR_PRELUDE} string s;\n{source} quit;\n")
    found = [theirs.get(str(k), "none") for k in range(len(cases))]
    ours = ask_bezout(
        [Case(case.cas.replace("@", it), "") for case, it in zip(cases, found, strict=True)], program
    )
    return [(it if ours.get(str(k)) == "true" else ours.get(str(k)), it) for k, it in enumerate(found)]


def ask(cases: list[Case], drawn: list[str], program: str) -> list[Answers]:
    found: dict[int, Answers] = {}
    for peer, on_ideals in ((ask_gp, False), (ask_singular, True)):
        places = [k for k, name in enumerate(drawn) if (FAMILIES[name] in ideals.FAMILIES) == on_ideals]
        if places:
            found.update(zip(places, peer([cases[k] for k in places], program), strict=True))
    return [found[k] for k in range(len(cases))]


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument(
        "families", nargs="*", help="families to draw from (default: all): " + " ".join(FAMILIES)
    )
    parser.add_argument("--bezout", default=BEZOUT)
    parser.add_argument("--cases", type=int, default=100_000)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    names, rng = options.families or list(FAMILIES), random.Random(options.seed)
    sys.set_int_max_str_digits(0)
    failed, refused = Counter[str](), 0
    for start in range(0, options.cases, BATCH):
        drawn = [names[k % len(names)] for k in range(start, min(start + BATCH, options.cases))]
        cases = [FAMILIES[name](rng) for name in drawn]
        for name, case, (ours, theirs) in zip(drawn, cases, ask(cases, drawn, options.bezout), strict=True):
            refused += ours == theirs == "error"
            if ours != theirs or ours is None:
                failed[name] += 1
                if failed[name] <= 3:
                    print(
                        f"{name}: {case.setup} {case.cas}\n  bezout: {ours}\n  peer:   {theirs}", flush=True
                    )
    total = sum(failed.values())
    print(f"{len(names)} families; both refused {refused} cases; differences: {dict(failed)}")
    print(f"{options.cases - total} passed, {total} failed")
    return 1 if total else 0


if __name__ == "__main__":
    sys.exit(main())
