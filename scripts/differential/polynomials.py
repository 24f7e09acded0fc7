"""Polynomials over Q and over Z/n, in one variable and in several."""

from random import Random

from inputs import PRIMES, Case, integer, modulus, poly, product, sparse


def rational_division(rng: Random) -> Case:
    a, b, k = poly(rng, 30, 70), poly(rng, 12, 70), integer(rng, 70)
    return Case(
        f"[co({a}*{b}/7),co(quo({a},{b})),co(rem({a},{b})),horner({a},{k}),co(diff({a},x)),co(subst({b},x={b}))]",
        f"[co({a}*{b}/7),co({a}\\{b}),co({a}%{b}),subst({a},x,{k}),co(deriv({a})),co(subst({b},x,{b}))]",
    )


def rational_gcd(rng: Random) -> Case:
    common = poly(rng, 6, 40)
    a, b = (f"{poly(rng, 9, 40)}*{common}" for _ in range(2))
    return Case(
        f"[co(G/lcoeff(G)),abs(content({a})),apply(co,egcd({a},{b},x))]",
        f"(E->[co(E[3]/pollead(E[3])),content({a}),apply(co,E/pollead(E[3]))])(gcdext({a},{b}))",
        f"G:=gcd({a},{b});",
    )


def modular_division(rng: Random) -> Case:
    n, k = modulus(rng), abs(integer(rng, 70))
    a, b = poly(rng, 250, 70), poly(rng, 90 if n < 2**300 else 8, 70, monic=True)
    return Case(
        f"[up(co(P % 0),{n}) for P in [A*B,quo(A,B),rem(A,B),powmod({a},{k},{n},{b}) % {n}]]",
        f"((A,B)->[co(lift(P))|P<-[A*B,A\\B,A%B,lift(Mod(A,B)^{k})*Mod(1,{n})]])({a}*Mod(1,{n}),{b}*Mod(1,{n}))",
        f"A:={a} % {n}; B:={b} % {n};",
    )


def modular_gcd(rng: Random) -> Case:
    p, common = rng.choice(PRIMES), rng.choice(["1", "1", poly(rng, 9, 70, monic=True)])
    a, b = (f"({poly(rng, 200, 70, monic=True)}*{common})" for _ in range(2))
    return Case(
        f"[up(co(gcd({a} % {p},{b} % {p}) % 0),{p}),up(resultant({a} % {p},{b} % {p},x),{p})]",
        f"((A,B)->[co(lift((G->G/pollead(G))(gcd(A,B)))),lift(polresultant(A,B))])({a}*Mod(1,{p}),{b}*Mod(1,{p}))",
    )


def resultants(rng: Random) -> Case:
    a, b = poly(rng, 25, 70), f"({poly(rng, 25, 70)}/3)"
    return Case(f"[resultant({a},{b},x),discriminant({a},x)]", f"[polresultant({a},{b}),poldisc({a})]")


def factor_over_z(rng: Random) -> Case:
    f = product(rng, 12, rng.choice([2, 3, 70]))
    f = rng.choice([f, f, f"(x^{rng.randint(1, 40)}-({rng.choice([1, -1, 64, -4])}))*{f}"])
    method = rng.choice(["", ',"van_hoeij"'] + ([',"zassenhaus"'] if f[1] != "x" else []))
    return Case(
        f"[[co(F[0]),F[1]] for F in pairs(factors({f}{method})) if degree(F[0],x)>0]",
        f"vecsort([[co(F[1]*sign(pollead(F[1]))),F[2]]|F<-rows(factor({f}))],F->concat(#F[1],F[1]))",
    )


def factor_modulo(rng: Random) -> Case:
    p = rng.choice(PRIMES)
    f = product(rng, 30 if p < 2**64 else 8, 70, monic=True)
    method = rng.choice(["", "", ',"berlekamp"', ',"cantor_zassenhaus"'])
    return Case(
        f"[[[co(F[0]),F[1]] for F in pairs(factors({f} % {p}{method}) % 0)],is_irreducible({f} % {p})]",
        f"[vecsort([[co(centerlift(F[1])),F[2]]|F<-rows(factormod({f},{p}))],F->concat(#F[1],F[1])),"
        f"bool(polisirreducible({f}*Mod(1,{p})))]",
    )


def interpolation(rng: Random) -> Case:
    points = rng.sample(range(-40, 40), rng.randint(1, 12))
    values, n = [integer(rng, 70) for _ in points], rng.randint(1, 400)
    return Case(
        f"[co(lagrange({points},{values},x)),[op(cyclotomic({n}))]]",
        f"[co(polinterpolate({points},{values})),co(polcyclo({n}))]",
    )


def several_variables(rng: Random) -> Case:
    a, b, c = (sparse(rng) for _ in range(3))
    point = [rng.randint(1000, 9999) for _ in range(3)]
    values = f"{a}*{b}-{c}^2,{a}/{b}+{c}/({a}*{b})"
    return Case(
        f"subst([{values},resultant({a},{b},x),degree(gcd({a}*{c},{b}*{c}),x)],[x,y,z],{point})",
        f"substvec([{values},polresultant({a},{b},x),poldegree(gcd({a}*{c},{b}*{c}),x)],[x,y,z],{point})",
    )


def factor_several(rng: Random) -> Case:
    f = "*".join(sparse(rng, "xy") for _ in range(rng.randint(1, 3)))
    return Case(
        f"sort([100*degree(F[0],x)+10*degree(F[0],y)+F[1] for F in pairs(factors({f})) if degree(F[0],x)>0])",
        f"vecsort([100*poldegree(F[1],x)+10*poldegree(F[1],y)+F[2]|F<-rows(factor({f})),poldegree(F[1],x)>0])",
    )


def fractions_and_sums(rng: Random) -> Case:
    a, b, r, n = poly(rng, 5, 5), product(rng, 2, 4), rng.choice([1, 2, -3]), rng.randint(0, 20)
    return Case(
        f"[subst(partfrac({a}/{b}),x=1009),subst(sum({a}*({r})^x,x,0,t),t={n}),"
        f"subst(rsolve(u(x+1)=2*u(x)+{a}*({r})^x,u(x),u(0)=5)[0],x={n})]",
        f"[subst({a}/{b},x,1009),sum(k=0,{n},subst({a},x,k)*({r})^k),"
        f"5*2^{n}+sum(k=0,{n}-1,2^({n}-1-k)*subst({a},x,k)*({r})^k)]",
    )


FAMILIES = [
    *(rational_division, rational_gcd, modular_division, modular_gcd, resultants, factor_over_z),
    *(factor_modulo, interpolation, several_variables, factor_several, fractions_and_sums),
]
