"""GF(p^n), and the codes over it. Elements cross over as the integers of their base-p digits."""

from random import Random

from inputs import Case

# Each field with an irreducible polynomial in t.
FIELDS = [
    (2, 2, "t^2+t+1"),
    (2, 8, "t^8+t^4+t^3+t+1"),
    (2, 17, "t^17+t^3+1"),
    (2, 63, "t^63+t+1"),
    (2, 64, "t^64+t^4+t^3+t+1"),
    (2, 65, "t^65+t^18+1"),
    (3, 5, "t^5+2*t+1"),
    (251, 2, "t^2+1"),
    (263, 2, "t^2+1"),
    (2**31 - 1, 2, "t^2+1"),
    (2**127 - 1, 2, "t^2+1"),
]


def in_field(p: int, modulus: str, cas: str, gp: str) -> Case:
    """Both sides get el, from an integer to an element, and num, its inverse."""
    return Case(
        cas,
        f"G=ffgen(({modulus})*Mod(1,{p})); el=(n->subst(Pol(digits(n,{p})),x,G)+0*G);"
        f" num=(a->subst((a+0*G).pol,t,{p})); {gp}",
        f"K:=GF({p},subst({modulus},t=w),g); el:=n->gf_element(K,n); num:=a->gf_integer(a+el(0));",
    )


def field_arithmetic(rng: Random) -> Case:
    p, n, modulus = rng.choice(FIELDS)
    a, b, k = f"el({rng.randrange(p**n)})", f"el({rng.randrange(p**n)})", rng.getrandbits(80)
    same = f"num({a}*{b}-{a}),num({a}/{b}),num({a}^{k})"
    return in_field(
        p,
        modulus,
        f"[{same},num(frobenius({a})),up(co(pmin({b},x) % 0),{p})" + (f",order({b})]" if p < 2**32 else "]"),
        f"[{same},num({a}^{p}),co(lift(minpoly({b})))" + (f",fforder({b})]" if p < 2**32 else "]"),
    )


def field_factoring(rng: Random) -> Case:
    p, n, modulus = rng.choice(FIELDS)
    degrees = [rng.randint(1, 5) for _ in range(2)]
    a, b = ("(" + "".join(f"el({rng.randrange(p**n)})*x^{k}+" for k in range(d)) + f"x^{d})" for d in degrees)
    return in_field(
        p,
        modulus,
        f"[[[apply(num,co(F[0])),F[1]] for F in pairs(factors({a}^2*{b}))],num(resultant({a},{b},x))]",
        f"[vecsort([[apply(num,co(F[1])),F[2]]|F<-rows(factor({a}^2*{b}*G^0))],F->concat(#F[1],F[1])),"
        f"num(polresultant({a},{b}))]",
    )


def field_determinant(rng: Random) -> Case:
    (p, n, modulus), size = rng.choice(FIELDS), rng.randint(1, 6)
    entries = [rng.randrange(p**n) for _ in range(size * size)]
    return in_field(
        p,
        modulus,
        f"num(det(matrix({size},{size},el({entries}))))",
        f"num(matdet(matrix({size},{size},j,k,el({entries}[(j-1)*{size}+k]))))",
    )


def irreducible_counts(rng: Random) -> Case:
    q, n = rng.choice([2, 3, 4, 9, 101, 2**61 - 1]), rng.randint(1, 40)
    return Case(f"count_irreducible({q},{n})", f"ffnbirred({q},{n})")


def reed_solomon(rng: Random) -> Case:
    """Gp encodes by the definition; decoding must undo the errors."""
    p = rng.choice([11, 101, 257, 65537])
    n = rng.randint(3, min(p - 1, 40))
    k, first = rng.randint(1, n - 1), rng.randint(0, 5)
    message, noise = [rng.randrange(p) for _ in range(k)], [0] * n
    for place in rng.sample(range(n), (n - k) // 2):
        noise[place] = rng.randrange(p)
    return Case(
        f"[W,decode(C,irem(W+{noise},{p}))]",
        f"M=Pol({message})*x^{n - k}; G=prod(j=0,{n - k - 1},x-znprimroot({p})^({first}+j));"
        f"[concat({message},lift(Vec(-(M%G)+x^{n - k}))[^1]),{message}]",
        f"C:=reed_solomon_code({n},{k},{p},{first}); W:=encode(C,{message});",
    )


def code_weights(rng: Random) -> Case:
    """Gp lists every word."""
    p = rng.choice([2, 2, 3, 5])
    k = rng.randint(1, 7 if p == 2 else 4)
    n = k + rng.randint(1, 9)
    rows = [[int(i == j) for j in range(k)] + [rng.randrange(p) for _ in range(n - k)] for i in range(k)]
    return Case(
        "[min_distance(C),weight_distribution(C)]",
        f"R={rows}; W=vector({n}+1); forvec(m=vector({k},j,[0,{p}-1]),"
        f"W[1+hammingweight(sum(j=1,{k},m[j]*R[j])%{p})]++); [[w|w<-[1..{n}],W[w+1]][1],W]",
        f"C:=linear_code({rows} % {p});",
    )


FAMILIES = [
    field_arithmetic,
    field_factoring,
    field_determinant,
    irreducible_counts,
    reed_solomon,
    code_weights,
]
