"""Shortest and closest vectors, against fplll. Its answer is found here, and gp only repeats it."""

from random import Random

from inputs import Case

Rows = list[list[int]]


def lattice(rng: Random) -> Rows:
    """A basis of full rank: q-ary, or a triangle with ties, or one with columns of unlike sizes."""
    n = rng.randint(1, rng.choice([4, 12, 24, 34]))
    if rng.random() < 0.6:
        k = rng.randint(1, n)
        q = rng.getrandbits(10 * n // k) + 2
        return [
            [q * (i == j) if i < k else rng.randrange(q) if j < k else int(i == j) for j in range(n)]
            for i in range(n)
        ]
    n = min(n, 16)
    sizes = [rng.choice([3, 3, rng.choice([3, 40, 1000])]) for _ in range(n)]
    return [[rng.randint(int(i == j), sizes[j]) * (j <= i) for j in range(n)] for i in range(n)]


def least_square(rows: Rows, target: list[int] | None) -> int:
    """fplll's enumeration lists the best few in floats, and they are measured here in integers."""
    from fpylll import GSO, LLL, Enumeration, IntegerMatrix

    basis = LLL.reduction(IntegerMatrix.from_matrix(rows))
    data = GSO.Mat(basis)
    data.update_gso()
    n, centre = basis.nrows, target or [0] * basis.nrows

    def square(coefficients: list[float]) -> int:
        point = basis.multiply_left([round(c) for c in coefficients])
        return sum((int(u) - v) ** 2 for u, v in zip(point, centre, strict=True))

    radius = square(data.babai(target) if target else [1.0] + [0.0] * (n - 1)) * 1.001 + 1
    place = data.from_canonical(target) if target else None
    found = Enumeration(data, nr_solutions=3).enumerate(0, n, radius, 0, target=place)
    return min(square(coefficients) for _, coefficients in found)


def shortest_vectors(rng: Random) -> Case:
    rows = lattice(rng)
    least = least_square(rows, None)
    return Case(
        f"[v*v,v*inv({rows})==round(v*inv({rows})),B[0]*B[0],T*{rows}==B]",
        f'[{least},"true",{least},"true"]',
        f"v:=shortest_vector({rows}); B,T:=bkz({rows},{len(rows) + 1});",
    )


def closest_vectors(rng: Random) -> Case:
    rows = lattice(rng)
    target = [rng.randint(1, 5000) for _ in rows]
    return Case(
        f"[(v-{target})*(v-{target}),v*inv({rows})==round(v*inv({rows}))]",
        f'[{least_square(rows, target)},"true"]',
        f"v:=closest_vector({rows},{target});",
    )


FAMILIES = [shortest_vectors, closest_vectors]
