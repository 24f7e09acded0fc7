"""Random inputs, written so that bezout and gp both read them."""

from random import Random
from typing import NamedTuple

SMALL_PRIMES = [2, 2, 3, 3, 5, 7, 17, 101, 257]
PRIMES = [
    *SMALL_PRIMES,
    *(65537, 2**26 - 5, 2**26 + 15, 998244353, 2**32 - 5, 2**32 + 15, 2**50 - 27, 2**52 + 21),
    *(2**61 - 1, 2**62 + 135, 2**63 + 29, 2**64 - 59, 2**64 + 13, 2**127 - 1, 2**255 - 19),
]
COMPOSITES = [4, 6, 12, 26, 2**32 - 1, 2**32, 2**32 + 1, 2**63, 2**64 - 1, 2**64, 2**64 + 1, 6**50, 2**521]


class Case(NamedTuple):
    cas: str
    gp: str
    setup: str = ""


def natural(rng: Random, most_bits: int = 300) -> int:
    """Often small, often next to a power of two or to the end of a word."""
    bits = min(
        rng.choice([2, 4, 8, 31, 32, 33, 63, 64, 65, 128, rng.randint(1, most_bits), most_bits]), most_bits
    )
    return max(2**bits + rng.randint(-2, 2), 0) if rng.random() < 0.25 else rng.getrandbits(bits)


def integer(rng: Random, most_bits: int = 300) -> int:
    return natural(rng, most_bits) * rng.choice([1, -1])


def modulus(rng: Random) -> int:
    return rng.choice([rng.choice(PRIMES), rng.choice(COMPOSITES), natural(rng, 2200) + 2])


def poly(rng: Random, most_degree: int, bits: int, monic: bool = False) -> str:
    """A polynomial in x that is not constant; a third of them have many zero coefficients."""
    degree = rng.randint(1, rng.choice([min(3, most_degree), min(8, most_degree), most_degree]))
    density = rng.choice([1, 1, 0.3])
    terms = [f"({integer(rng, bits)})*x^{k}" for k in range(degree) if rng.random() < density]
    leading = 1 if monic else integer(rng, bits) or 1
    return "(" + "+".join([f"({leading})*x^{degree}", *terms]) + ")"


def product(rng: Random, most_degree: int, bits: int, monic: bool = False) -> str:
    """A product with repeated factors."""
    powers = [
        f"{poly(rng, most_degree, bits, monic)}^{rng.choice([1, 1, 1, 2, 3])}"
        for _ in range(rng.randint(1, 4))
    ]
    return "(" + "*".join(powers) + ")"


def sparse(rng: Random, variables: str = "xyz") -> str:
    """A polynomial in several variables, of positive degree in x."""
    monomials = ["*".join(f"{v}^{rng.randint(0, 2)}" for v in variables) for _ in range(rng.randint(1, 4))]
    terms = [f"({rng.randint(-9, 9)})*{monomial}" for monomial in monomials]
    return "(" + "+".join([*terms, f"({rng.randint(1, 3)}+y^{rng.randint(0, 1)})*x^3"]) + ")"


def matrix(rng: Random, bits: int, square: bool = True, most: int = 40) -> tuple[str, str]:
    """The same matrix for bezout and for gp; some have dependent rows."""
    rows = rng.randint(1, rng.choice([3, 3, min(10, most), min(10, most), min(18, most), most]))
    cols = rows if square else rng.randint(1, rows + 4)
    entries = [[integer(rng, bits) for _ in range(cols)] for _ in range(rows)]
    for _ in range(rng.choice([0, 0, 0, 1, rows])):
        a, b, target = (rng.randrange(rows) for _ in range(3))
        entries[target] = [u - v for u, v in zip(entries[a], entries[b], strict=True)]
    return str(entries), "Mat([" + ";".join(",".join(map(str, row)) for row in entries) + "])"
