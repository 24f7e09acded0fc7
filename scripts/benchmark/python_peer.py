"""One row of a table, from stdin, on FLINT, GMP or plain Python: python_peer.py N SEED CLOCK."""

import json
import math
import sys
import time

import flint
import gmpy2

n, s = int(sys.argv[1]), int(sys.argv[2])
M = 2**61 - 1
p = int(gmpy2.next_prime(2**59 + s))


def r(k: int) -> int:
    return int(gmpy2.powmod(k + s, 65537, M))


def R(n: int, k: int) -> list[int]:
    return [r(k + j) for j in range(n, 0, -1)] + [1]


def dense(n: int) -> list[list[int]]:
    return [[r(j * n + k) for k in range(n)] for j in range(n)]


def shape(factorization: tuple) -> int:
    return sum(f.degree() ** 2 * m for f, m in factorization[1])


def gens(count: int) -> tuple:
    return flint.fmpz_mpoly_ctx.get(("v", count)).gens()


def modp(q: flint.fmpq) -> int:
    return int(q.p) * pow(int(q.q), -1, p) % p


setup, timed, checksum = json.load(sys.stdin)
names = {**vars(flint), **globals(), "math": math}
exec(setup, names)
clock = time.process_time if sys.argv[3] == "cpu" else time.perf_counter
start = clock()
exec(timed, names)
seconds = clock() - start
print(f"RESULT {seconds:.6f} {int(eval(checksum, names))}")
