"""Pairings, isogenies, division polynomials, bounded logarithms and groups."""

from random import Random

from curves import on_curve, prime, through_point
from fields import FIELDS, in_field
from inputs import Case, natural


def small_pairings(rng: Random) -> Case:
    """Each side lists the points in the same order, and pairs two of those that n kills."""
    p, a, i, j = (
        rng.choice([5, 7, 13, 31, 37, 61, 73, 181]),
        through_point(rng, 9)[0],
        natural(rng),
        natural(rng),
    )
    return Case(
        f"up([weil_pairing(T[irem({i},size(T))],T[irem({j},size(T))],n),"
        f"tate_pairing(T[irem({i},size(T))],L[irem({j},size(L))],n)],{p})",
        f"E=ellinit({a},{p}); E.j; n=gcd(ellcard(E),{p - 1});"
        f" L=concat([[0]],concat([[[u,v]*Mod(1,{p})|v<-Set(lift(ellordinate(E,u)))]|u<-[0..{p - 1}]]));"
        f" T=[R|R<-L,ellmul(E,R,n)==[0]]; P=T[{i}%#T+1];"
        f" nat([ellweilpairing(E,P,T[{j}%#T+1],n),elltatepairing(E,P,L[{j}%#L+1],n)^({p - 1}/n)])",
        f"E:=elliptic_curve({a},{p}); n:=gcd(size(E),{p - 1}); L:=[R for R in E];"
        " T:=[R for R in L if n*R==0*R];",
    )


def distorted_pairings(rng: Random) -> Case:
    """y^2=x^3+a*x has p+1 points modulo p=3 mod 4, and (x,y) -> (-x,i*y) leaves their group."""
    p = rng.choice([251, 263, 2**31 - 1, 2**61 - 1, 2**127 - 1, 2**521 - 1, 2**255 + 95])
    x, y, k = rng.randrange(1, p), rng.randrange(1, p), natural(rng, 60)
    a = (y * y - x**3) * pow(x, -1, p) % p
    return in_field(
        p,
        "t^2+1",
        f"(E->((P,Q)->[num(weil_pairing(P,Q,{p + 1})),num(tate_pairing(P,Q,{p + 1}))])"
        f"({k}*curve_point(E,{x},{y}),curve_point(E,-{x},{y}*el({p}))))(elliptic_curve([{a},0],K))",
        f"E=ellinit([{a},0],G); E.j; P=ellmul(E,[{x},{y}]*G^0,{k}); Q=[-{x}*G^0,{y}*G];"
        f" [num(ellweilpairing(E,P,Q,{p + 1})),num(elltatepairing(E,P,Q,{p + 1})^{p - 1})]",
    )


def isogenies(rng: Random) -> Case:
    (a, x, y), p = through_point(rng, 20), prime(rng, 12)
    return on_curve(
        a,
        f",{p}",
        f"{x},{y}",
        f"(f->[degree(f),up([j_invariant(codomain(f)),discriminant(codomain(f))],{p}),xy(f(P))])"
        "(isogeny(order(P)/gcd(order(P),120)*P))",
        f"P*=Mod(1,{p}); n=ellorder(E,P); [c,f]=ellisogeny(E,ellmul(E,P,n/gcd(n,120))); F=ellinit(c,{p});"
        " [gcd(n,120),nat([F.j,F.disc]),xy(ellisogenyapply(f,P))]",
    )


def division_polynomials(rng: Random) -> Case:
    a, n = through_point(rng, 6)[0], rng.randint(-12, 12)
    return Case(f"co(division_poly(elliptic_curve({a}),{n}))", f"E=ellinit({a}); E.j; co(elldivpol(E,{n}))")


def twists_and_abscissas(rng: Random) -> Case:
    p, n, modulus = rng.choice([field for field in FIELDS if field[0] ** field[1] < 2**40])
    a = "[" + ",".join(f"el({rng.randrange(rng.choice([1, p, p**n]))})" for _ in range(5)) + "]"
    x = f"el({rng.randrange(p**n)})"
    return in_field(
        p,
        modulus,
        f"(E->[size(twist(E)),[num(coordinates(R)[1]) for R in lift_x(E,{x})],"
        f"size(elliptic_curve(E,GF({p},{2 * n},h)))])(elliptic_curve({a},K))",
        f"E=ellinit({a},G); E.j; [2*{p**n}+2-ellcard(E),Set(apply(num,ellordinate(E,{x}))),"
        f"ellcard(E)*(2*{p**n}+2-ellcard(E))]",
    )


def ranged_logarithms(rng: Random) -> Case:
    """The order of 4 modulo a safe prime is past the range, so the logarithm there is the planted one."""
    p, low, width = rng.choice([2**64 - 1469, 2**128 - 15449]), natural(rng), natural(rng, 38)
    k = low + rng.choice([0, width, rng.randint(0, width)])
    return Case(f"dlog(powmod(4,{k},{p}),4,{p},{low}..{low + width})", f"if(znorder(Mod(4,{p}))>{width},{k})")


def unit_groups(rng: Random) -> Case:
    n, m = natural(rng, 70) + 1, rng.randint(0, 300)
    return Case(f"[group_structure({n}),size(partitions({m}))]", f"[znstar({n}).cyc,numbpart({m})]")


FAMILIES = [
    *(small_pairings, distorted_pairings, isogenies, division_polynomials, twists_and_abscissas),
    *(ranged_logarithms, unit_groups),
]
