#!/usr/bin/env python3
"""Measure again the sizes at which one algorithm takes over from another.

At each size, an operation is timed twice: with the threshold a little below that size, so that the later
algorithm does the top level, and with it a little above. BEZOUT_THRESHOLD moves it without a rebuild. Run
this once for each BEZOUT_SIMD (scalar, avx2, avx512), and write the sizes into the `Threshold` of that name.
"""

import argparse
import os
import re
from typing import NamedTuple

from process import BEZOUT, build_bezout, run
from workloads import CAS_PRELUDE


class Threshold(NamedTuple):
    """Operands of size n, and the operation on them. N(k,j) is a number of k limbs."""

    least: int
    most: int
    setup: str
    operation: str


THRESHOLDS = {
    "integer-rows": Threshold(15, 100, "a:=N(n,1):; b:=N(n,2):;", "a*b"),
    "integer-ntt": Threshold(150, 3000, "a:=N(n,1):; b:=N(n,2):;", "a*b"),
    "integer-newton": Threshold(130, 1200, "a:=N(2*n-1,1):; b:=N(n,2):;", "irem(a,b)"),
    "integer-half-gcd": Threshold(200, 1800, "a:=N(n,1):; b:=N(n,2):;", "iegcd(a,b)"),
    "integer-print": Threshold(62, 900, "a:=N(n,1):;", "string(a)"),
    "factorial-primes": Threshold(300, 1500, "", "factorial(n)"),
    "poly-z-ntt": Threshold(28, 300, "A:=R(n-1,0):; B:=R(n-1,n):;", "A*B"),
    "poly-mod-karatsuba": Threshold(64, 200, "A:=R(n-1,0) % p:; B:=R(n-1,n) % p:;", "A*B"),
    "poly-mod-ntt": Threshold(50, 1200, "A:=R(n-1,0) % p:; B:=R(n-1,n) % p:;", "A*B"),
    "integer-root": Threshold(800, 5000, "a:=N(n,1):;", "isqrt(a)"),
    "residue-barrett": Threshold(54, 900, "q:=N(n,1):; a:=N(n-1,2) % q:; b:=N(n-1,3) % q:;", "a*b"),
    "power-barrett": Threshold(110, 400, "q:=2*iquo(N(n,1),2)+1:; a:=N(n-1,2):;", "powmod(a,M,q)"),
    "chinese-tree": Threshold(27, 120, "m:=seq(nextprime(p+999*j),j,1,n):; L:=range(n):;", "chrem(L,m)"),
    "real-bursts": Threshold(5000, 22000, "a:=evalf(sqrt(2),floor(0.3*n)):;", "exp(a)"),
    "angle-bursts": Threshold(24000, 108000, "a:=evalf(sqrt(2),floor(0.3*n)):;", "sin(a)"),
    "binary-karatsuba": Threshold(4, 280, "A:=R(64*n-1,0) % 2:; B:=R(64*n-1,n) % 2:;", "A*B"),
    "poly-gf-kronecker": Threshold(12, 140, "GF(2,8,t):; A:=sum(t^r(j)*x^j,j,0,n-1):; B:=A+1:;", "A*B"),
    "poly-big-ntt": Threshold(7, 50, "q:=2^255-19:; A:=R(n-1,0)/3 % q:; B:=R(n-1,n)/7 % q:;", "A*B"),
    "poly-z-kronecker": Threshold(1500, 6000, "A:=R(299,0)*N(iquo(n,128)-1,1)+1:; B:=A+1:;", "A*B"),
    "poly-z-quotient": Threshold(16, 70, "B:=3*R(n,0)+1:; A:=B*R(n,n):;", "A/B"),
    "poly-z-halves": Threshold(64, 280, "B:=irem(R(n,0),3):; A:=irem(R(3*n,n),3):;", "rem(A,B)"),
    "poly-q-cofactors": Threshold(3, 9, "A:=R(n-1,0):; B:=R(n-1,n):;", "egcd(A,B)"),
    "resultant-modular": Threshold(12, 46, "A:=R(iquo(n,2)-1,0):; B:=R(iquo(n,2)-1,n):;", "resultant(A,B)"),
    "resultant-half-gcd": Threshold(134, 1500, "A:=irem(R(n,0),3):; B:=irem(R(n,n),3):;", "resultant(A,B)"),
    "hermite-inverse": Threshold(11, 40, "A:=irem(dense(n),19):;", "ihermite(A)"),
    "det-mod-blocks": Threshold(9, 35, "A:=dense(n) % p:;", "det(A)"),
    "det-divisor": Threshold(11, 44, "A:=dense(n):;", "det(A)"),
    "det-interpolation": Threshold(3, 11, "A:=irem(dense(n),19)*x+tran(irem(dense(n),17)):;", "det(A)"),
    "det-modular": Threshold(6, 24, "A:=dense(n):;", "det(A)"),
    "solve-lifting": Threshold(6, 21, "A:=dense(n):;", "inv(A)"),
}
# The least of three runs, each of enough calls to take 20 ms.
TIMER = """
N(k,j):=2^(64*k-1)+powmod(j+s,64*k+1,2^(64*k-1)-1):;
calls(count):={local j; for j from 1 to count do OPERATION; od;}:;
count:=1:; while (time(calls(count))[0]<0.02) { count:=2*count; }:;
cat("RESULT ",min(seq(time(calls(count))[0],j,1,3))/count);
"""


def seconds(program: str, name: str, size: int, setting: int) -> float:
    os.environ["BEZOUT_THRESHOLD"] = f"{name}={setting}"
    threshold = THRESHOLDS[name]
    numbers, timer = TIMER.replace("OPERATION", threshold.operation).strip().split("\n", 1)
    source = f"n:={size}:; s:=123457:; {CAS_PRELUDE}\n{numbers}\n{threshold.setup}\n{timer}\n"
    done = run([program, "--threads", "1"], source, 60)
    found = done and re.search(r"RESULT ([0-9.e+-]+)", done.output)
    if not found:
        raise SystemExit(f"{name}: no answer at the size {size}")
    return float(found[1])


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("names", nargs="*", help="default: all of " + " ".join(THRESHOLDS))
    parser.add_argument("--bezout", default=BEZOUT, help="the program (default: a release build, made now)")
    parser.add_argument("--points", type=int, default=8, help="the sizes tried for each")
    options = parser.parse_args()
    if not set(options.names) <= set(THRESHOLDS) or options.points < 2:
        parser.error("no such threshold, or fewer than two points")
    build_bezout(options.bezout)
    print("size:ratio, where a ratio below 1 says that the later algorithm is the quicker")
    for name in options.names or THRESHOLDS:
        least, most = THRESHOLDS[name][:2]
        sizes = sorted(
            {round(least * (most / least) ** (k / (options.points - 1))) for k in range(options.points)}
        )
        ratios = [
            seconds(options.bezout, name, n, 3 * n // 4) / seconds(options.bezout, name, n, 4 * n // 3 + 1)
            for n in sizes
        ]
        # The cut that loses the least, on both of its sides.
        best = min(range(len(sizes) + 1), key=lambda cut: sum(ratio - 1 for ratio in ratios[cut:]))
        verdict = f"from {sizes[best]}" if best < len(sizes) else f"above {most}"
        print(
            f"{name}: {verdict}  ", *(f"{n}:{x:.2f}" for n, x in zip(sizes, ratios, strict=True)), flush=True
        )


if __name__ == "__main__":
    main()
