"""Elliptic curves, logarithms, proofs of primality and lattices."""

from random import Random

from fields import FIELDS, in_field
from inputs import PRIMES, SMALL_PRIMES, Case, integer, matrix, natural


def through_point(rng: Random, bits: int) -> tuple[list[int], int, int]:
    """The coefficients of a curve over Z, short or long, and a point on it."""
    is_long = rng.random() < 0.5
    a1, a2, a3 = (integer(rng, bits) * is_long for _ in range(3))
    a4, x, y = (integer(rng, bits) for _ in range(3))
    return [a1, a2, a3, a4, y * y + a1 * x * y + a3 * y - x**3 - a2 * x * x - a4 * x], x, y


def prime(rng: Random, most_bits: int) -> str:
    """Both sides read this as the same prime, since the number before it is even and above 2."""
    return rng.choice([str(rng.choice(SMALL_PRIMES)), *[f"nextprime({2 * natural(rng, most_bits) + 4})"] * 3])


def on_curve(a: list[int], ring: str, point: str, cas: str, gp: str) -> Case:
    """Both sides get the curve E, its point P, and xy for coordinates. A singular curve is an error."""
    lifted = f"up(coordinates(R){ring})" if ring else "coordinates(R)"
    return Case(
        cas,
        f"E=ellinit({a}{ring}); E.j; P=[{point}]; xy=(R->if(#R==1,[],nat(R*E.disc^0))); {gp}",
        f"E:=elliptic_curve({a}{ring}); P:=curve_point(E,{point}); xy:=R->when(R==0*R,[],{lifted});",
    )


def group_law(rng: Random) -> Case:
    (a, x, y), p, k, m = through_point(rng, 300), rng.choice(PRIMES), integer(rng), integer(rng, 8)
    return on_curve(
        a,
        f",{p}",
        f"{x},{y}",
        f"[xy(({k})*P),xy(({k})*P-({m})*P),up([j_invariant(E),discriminant(E)],{p})]",
        f"P*=Mod(1,{p}); [xy(ellmul(E,P,{k})),xy(ellmul(E,P,{k - m})),nat([E.j,E.disc])]",
    )


def rational_points(rng: Random) -> Case:
    (a, x, y), k = through_point(rng, rng.choice([1, 2, 20])), rng.randint(-20, 20)
    return on_curve(
        a,
        "",
        f"{x},{y}",
        f"[xy(({k})*P),j_invariant(E),discriminant(E),when(order(P) in range(13),order(P),0)]",
        f"[xy(ellmul(E,P,{k})),E.j,E.disc,ellorder(E,P)]",
    )


def curve_groups(rng: Random) -> Case:
    (a, x, y), p = through_point(rng, rng.choice([1, 70])), prime(rng, rng.choice([12, 33, 33, 70]))
    return on_curve(
        a,
        f",{p}",
        f"{x},{y}",
        "[size(E),group_structure(E),order(P)]",
        f"[ellcard(E),if(ellcard(E)==1,[1],ellgroup(E)),ellorder(E,P*Mod(1,{p}))]",
    )


def complex_multiplication(rng: Random) -> Case:
    c, p = natural(rng) + 1, prime(rng, 300)
    a = rng.choice([[0, c], [c, 0]])
    return Case(f"size(elliptic_curve({a},{p}))", f"E=ellinit({a},{p}); E.j; ellcard(E)")


def extension_curves(rng: Random) -> Case:
    p, n, modulus = rng.choice([field for field in FIELDS if field[0] ** field[1] < 2**40] * 20 + FIELDS[:-1])
    a = "[" + ",".join(f"el({rng.randrange(rng.choice([1, p, p**n]))})" for _ in range(5)) + "]"
    return in_field(
        p,
        modulus,
        f"(E->[size(E),group_structure(E),num(j_invariant(E))])(elliptic_curve({a},K))",
        f"E=ellinit({a},G); E.j; [ellcard(E),if(ellcard(E)==1,[1],ellgroup(E)),num(E.j)]",
    )


def curve_logarithms(rng: Random) -> Case:
    (a, x, y), p, k = through_point(rng, 40), prime(rng, 34), natural(rng)
    return on_curve(
        a, f",{p}", f"{x},{y}", f"dlog({k}*P,P)", f"P*=Mod(1,{p}); elllog(E,ellmul(E,P,{k}),P,ellorder(E,P))"
    )


def large_logarithms(rng: Random) -> Case:
    p, g, k = f"nextprime({2 * rng.getrandbits(rng.randint(36, 66)) + 100})", rng.randint(2, 99), natural(rng)
    return Case(f"dlog(powmod({g},{k},{p}),{g},{p})", f"{k}%znorder(Mod({g},{p}))")


def power_roots(rng: Random) -> Case:
    p, e, c = prime(rng, 200), natural(rng, 62) + 1, integer(rng)
    return Case(
        f"[size(R),all([powmod(u,{e},{p})==irem({c},{p}) for u in R])]",
        f'p={p}; d=gcd({e},p-1); [if(({c})%p==0,1,if(Mod({c},p)^((p-1)/d)==1,d,0)),"true"]',
        f"R:=rootsmod(x^{e}-({c}),{p});",
    )


def certificates(rng: Random) -> Case:
    n = f"nextprime({2 * natural(rng, 280) + 4})+{rng.choice([0, 0, 0, 2])}"
    return Case(f"check_certificate(prime_certificate({n}))", f'if(isprime({n}),"true","error")')


def reduced_bases(rng: Random) -> Case:
    """Reduced bases differ, but their rank and their volume do not."""
    a, m = matrix(rng, rng.choice([2, 20, 300]), square=False, most=12)
    return Case(
        f"[size(B),when(B==[],1,det(B*tran(B))),T*{a}==A,abs(det(T))]",
        f'H=mathnf({m}~); [#H,matdet(H~*H),"true",1]',
        f"A,T:=lll({a}); B:=[v for v in A if dot(v,v)!=0];",
    )


def stereotyped_messages(rng: Random) -> Case:
    degree, bits = rng.randint(1, 4), rng.choice([40, 100, 256])
    n = f"nextprime({2 * rng.getrandbits(bits) + 2**bits})*nextprime({2 * rng.getrandbits(bits) + 2**bits})"
    bound = 2 ** (bits * 3 // (2 * degree))
    known, root = rng.getrandbits(2 * bits), rng.randrange(-bound + 1, bound)
    f = f"(x+{known})^{degree}-({known + root})^{degree}"
    return Case(f"small_roots({f},{n},{bound})", f"vecsort(zncoppersmith({f},{n},{bound - 1}))")


FAMILIES = [
    *(group_law, rational_points, curve_groups, complex_multiplication, extension_curves, curve_logarithms),
    *(large_logarithms, power_roots, certificates, reduced_bases, stereotyped_messages),
]
