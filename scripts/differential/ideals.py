"""Gröbner bases, solutions and factors in several variables, which Singular answers."""

from random import Random

from inputs import Case

CHARACTERISTICS = [0, 0, 0, 2, 3, 7, 32003, 2**31 - 1]
ORDERS = {"revlex": "dp", "tdeg": "Dp", "plex": "lp"}

# Singular answers first. Its answer takes the place of `@` in a question to bezout, which must say true.
CAS_PRELUDE = """
matched(A,B,V):=size(A)==size(B) and all([any([all([degree(numer(f/g),v)+degree(denom(f/g),v)==0 for v in V])
  for g in B]) for f in A]):;
nonzero(L):=[f for f in L if f!=0]:;
same(A,B):=matched(A,nonzero(B),[x,y,z]):;
same_in_xy(A,B):=matched(A,nonzero(B),[x,y]):;
"""
SINGULAR_PRELUDE = """
LIB "elim.lib"; LIB "primdec.lib"; option(redSB); option(redTail); 
proc listed(ideal G) { short=0; return("[" + string(simplify(G,2)) + "]"); }
"""


def polynomial(rng: Random, degree: int, terms: int) -> str:
    def monomial() -> str:
        return "*".join(rng.choice("xyz") for _ in range(rng.randint(0, degree))) or "1"

    return "(" + "+".join(f"({rng.randint(-9, 9)})*{monomial()}" for _ in range(terms)) + "+x*y*z)"


def system(rng: Random, count: int, degree: int = 3) -> str:
    return ",".join(polynomial(rng, degree, rng.randint(1, 5)) for _ in range(count))


def over(text: str, p: int) -> str:
    return f"({text} % {p})" if p else text


def same_members(ours: str, p: int) -> str:
    """Whether our list and Singular's, which takes the place of `@`, are the same up to order and scale."""
    return f"same({ours},{over('@', p)})"


def bases(rng: Random) -> Case:
    p, order = rng.choice(CHARACTERISTICS), rng.choice(list(ORDERS))
    ideal = system(rng, rng.randint(2, 3), 2 if order == "plex" else 3)
    option = rng.choice(["", "", ",modular_check"])
    basis = "groebner" if order == "plex" else "std"
    return Case(
        same_members(f"gbasis({over(f'[{ideal}]', p)},[x,y,z],{order}{option})", p),
        f"ring r={p},(x,y,z),{ORDERS[order]}; s=listed(interred({basis}(ideal({ideal}))));",
    )


def bases_with_a_parameter(rng: Random) -> Case:
    ideal = system(rng, 2, 2)
    return Case(
        f"same_in_xy(gbasis([{ideal}],[x,y]),@)",
        f"ring r=(0,z),(x,y),dp; s=listed(std(ideal({ideal})));",
    )


def normal_forms(rng: Random) -> Case:
    p, ideal, f = rng.choice(CHARACTERISTICS), system(rng, 3), polynomial(rng, 6, 5)
    return Case(
        f"greduce({over(f, p)},gbasis({over(f'[{ideal}]', p)},[x,y,z]),[x,y,z])=={over('(@)', p)}",
        f"ring r={p},(x,y,z),dp; short=0; s=string(reduce({f},std(ideal({ideal}))));",
    )


def eliminations(rng: Random) -> Case:
    p, ideal = rng.choice(CHARACTERISTICS), system(rng, 2)
    return Case(
        same_members(f"eliminate({over(f'[{ideal}]', p)},x)", p),
        f"ring r={p},(x,y,z),dp; s=listed(std(eliminate(ideal({ideal}),x)));",
    )


def solutions(rng: Random) -> Case:
    ideal = f"{system(rng, 1, 2)}^{rng.randint(1, 2)},{system(rng, 2, 2)}"
    return Case(
        f"when(@<0,true,size(csolve([{ideal}],[x,y,z]))==@)",
        f"ring r=0,(x,y,z),dp; ideal I=std(ideal({ideal})); s=string(vdim(I));"
        "if (vdim(I)>0) { s=string(vdim(std(zeroRad(I)))); }",
    )


def points(rng: Random) -> Case:
    p, ideal = rng.choice([2, 3, 5, 11]), system(rng, rng.randint(1, 3)).replace("x*y*z", "x*y*z+x^2*y^2*z^2")
    return Case(
        f"size(solve([{ideal},z^{p}-z] % {p},[x,y,z]))==@",
        f"ring r={p},(x,y,z),dp; s=string(vdim(std(ideal({ideal},x^{p}-x,y^{p}-y,z^{p}-z))));",
    )


def finite_factors(rng: Random) -> Case:
    p = rng.choice([2, 2, 3, 5, 101, 32003])
    f = "*".join(
        f"({polynomial(rng, 3, 3)}+x^4)^{rng.choice([1, 1, 2, 3])}" for _ in range(rng.randint(1, 3))
    )
    return Case(
        same_members(f"[q[0] for q in pairs(factors(({f}) % {p})) if lname(q[0])!=[]]", p),
        f"ring r={p},(x,y,z),dp; s=listed(factorize({f},1));",
    )


FAMILIES = [bases, bases_with_a_parameter, normal_forms, eliminations, solutions, points, finite_factors]
