"""Linear algebra over Q, Z/n and polynomials."""

from random import Random

from inputs import PRIMES, Case, integer, matrix, modulus, poly


def determinants(rng: Random) -> Case:
    (a, m), n = matrix(rng, rng.choice([2, 70])), modulus(rng)
    method = rng.choice(["", "", ',"gauss"', ',"bareiss"', ',"modular"']) if len(a) < 5000 else ""
    return Case(f"[det({a}/3{method}),up(det({a} % {n}),{n})]", f"[matdet({m}/3),matdet({m})%{n}]")


def inverses(rng: Random) -> Case:
    a, m = matrix(rng, rng.choice([2, 70]), most=14)
    return Case(f"inv({a})", f"rows({m}^-1)")


def modular_inverses(rng: Random) -> Case:
    (a, m), n = matrix(rng, 70, most=20), modulus(rng)
    return Case(f"up(inv({a} % {n}),{n})", f"rows(lift(matadjoint({m})*Mod(matdet({m}),{n})^-1))")


def kernels(rng: Random) -> Case:
    (a, m), p = matrix(rng, rng.choice([1, 2, 70]), square=False, most=20), rng.choice(PRIMES)
    return Case(
        f"[rank({a}),ker({a}),rank({a} % {p}),up(ker({a} % {p}),{p})]",
        f"[matrank({m}),apply(v->-v/pollead(Polrev(v)),rows(matker({m})~)),matrank({m}*Mod(1,{p})),rows(lift(-matker({m}*Mod(1,{p}))~))]",
    )


def systems(rng: Random) -> Case:
    a, m = matrix(rng, 70, most=20)
    right = [integer(rng) for _ in range(a.count("[") - 1)]
    return Case(f"when(det({a})==0,0,linsolve({a},{right}))", f"if(matdet({m})==0,0,matsolve({m},{right}~)~)")


def characteristic(rng: Random) -> Case:
    (a, m), n = matrix(rng, rng.choice([1, 70]), most=12), modulus(rng)
    return Case(
        f"[co(charpoly({a}/2,x)),co(pmin({a},x)),up(co(charpoly({a} % {n},x) % 0),{n}),{a}^3]",
        f"[co(charpoly({m}/2)),co(minpoly({m})),co(charpoly({m}))%{n},rows({m}^3)]",
    )


def polynomial_determinants(rng: Random) -> Case:
    size = rng.randint(1, 7)
    rows = [",".join(poly(rng, 3, 5) for _ in range(size)) for _ in range(size)]
    method = rng.choice(["", ',"bareiss"', ',"interpolation"'])
    return Case(f"co(det([[{'],['.join(rows)}]]{method}))", f"co(matdet(Mat([{';'.join(rows)}])))")


def lattices(rng: Random) -> Case:
    """Reduced bases differ, but the volume does not, and the first vector is short."""
    a, m = matrix(rng, rng.choice([5, 70]), most=12)
    return Case(
        "[abs(det(B)),(B[0]*B[0])^size(B)<=2^(size(B)*(size(B)-1)/2)*det(B)^2]",
        f'[abs(matdet({m})),"true"]',
        f"B:=lll({a})[0];",
    )


def smith_forms(rng: Random) -> Case:
    a, m = matrix(rng, rng.choice([1, 2, 70]), most=12)
    return Case(f"diag(ismith({a})[1])", f"Vecrev(matsnf({m}))")


FAMILIES = [
    *(determinants, inverses, modular_inverses, kernels, systems),
    *(characteristic, polynomial_determinants, lattices, smith_forms),
]
