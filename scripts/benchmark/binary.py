#!/usr/bin/env python3
"""Time random matrices over GF(2) beside M4RI (apt-get install libm4ri-dev), in seconds of one processor."""

import argparse
import ctypes
import ctypes.util
import re
import sys
import time
from collections.abc import Callable

from process import BEZOUT, build_bezout, run

Matrix = ctypes.c_void_p


def peer_operations(size: int) -> dict[str, Callable[[], object]]:
    m4ri = ctypes.CDLL(ctypes.util.find_library("m4ri") or sys.exit("M4RI is not installed"))
    m4ri.mzd_init.restype = m4ri.mzd_copy.restype = Matrix
    a, b = (Matrix(m4ri.mzd_init(size, size)) for _ in range(2))
    m4ri.mzd_randomize(a)
    m4ri.mzd_randomize(b)
    return {
        "A*B": lambda: m4ri.mzd_mul(None, a, b, 0),
        "rank(A)": lambda: m4ri.mzd_echelonize(Matrix(m4ri.mzd_copy(None, a)), 0),
        "rref(A)": lambda: m4ri.mzd_echelonize(Matrix(m4ri.mzd_copy(None, a)), 1),
        "inv(C)": lambda: m4ri.mzd_inv_m4ri(None, a, 0),
        "tran(A)": lambda: m4ri.mzd_transpose(None, a),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bezout", default=BEZOUT)
    parser.add_argument("--size", type=int, default=8000)
    options = parser.parse_args()
    build_bezout(options.bezout)
    operations = peer_operations(options.size)
    source = (
        f"srand(1):; draw():=ranm({options.size},{options.size},1 % 2):; A:=draw():; B:=draw():;\n"
        "C:=A:; while (det(C)==0) { C:=draw(); }:;\n"
    ) + "".join(f'print("RESULT",time({timed})[0]):;\n' for timed in operations)
    done = run([options.bezout, "--threads", "1"], source, 600) or sys.exit("bezout gave no answer")
    print("| operation | bezout | M4RI | ratio |\n|---|---|---|---|")
    times = map(float, re.findall(r"RESULT (\S+)", done.output))
    for (timed, operation), ours in zip(operations.items(), times, strict=True):
        start = time.process_time()
        operation()
        theirs = time.process_time() - start
        print(f"| {timed} | {ours:.3g} | {theirs:.3g} | {ours / theirs:.2f} |")
    print(f"bezout's peak memory: {done.megabytes:.0f} MB")


if __name__ == "__main__":
    main()
