"""Integers, primes and the group of units."""

from random import Random

from inputs import PRIMES, Case, integer, modulus, natural, poly


def arithmetic(rng: Random) -> Case:
    a, b = (integer(rng, rng.choice([300, 300, 300, 30_000])) for _ in range(2))
    same = f"({a})*({b}),({a})-({b}),({a})/({b})+1/3,gcd({a},{b}),lcm({a},{b}),({a})^3"
    return Case(f"[{same},iquo({a},{b}),irem({a},{b})]", f"[{same},({a})\\({b}),({a})%({b})]")


def bezout(rng: Random) -> Case:
    a, b = (integer(rng, rng.choice([300, 300, 20_000])) or 1 for _ in range(2))
    b += abs(a) == abs(b) and 3 * b
    return Case(f"iegcd({a},{b})", f"gcdext({a},{b})")


def bits_and_digits(rng: Random) -> Case:
    a, b, base, k = natural(rng) + 1, natural(rng), natural(rng, 70) + 2, rng.randint(2, 9)
    same = f"bitand({a},-{b}),bitor({a},{b}),bitxor(-{a},{b})"
    return Case(
        f"[{same},hamdist({a},{b}),convert({a},base,{base}),isqrt({a}),iroot({a},{k}),dfc({b}/{a})]",
        f"[{same},hammingweight(bitxor({a},{b})),Vecrev(digits({a},{base})),sqrtint({a}),sqrtnint({a},{k}),"
        f"contfrac({b}/{a})]",
    )


def counting(rng: Random) -> Case:
    n, k = rng.randint(-50, 600), rng.randint(0, 90)
    return Case(f"[comb({n},{k}),{k}!,fibonacci({n})]", f"[binomial({n},{k}),{k}!,fibonacci({n})]")


def residues(rng: Random) -> Case:
    a, b, k, n = integer(rng), integer(rng), integer(rng, 600), modulus(rng)
    return Case(
        f"[powmod({a},{k},{n}),up(({a} % {n})*({b})-({a}),{n}),smod({b},{n})]",
        # PARI 2.15 can give the modulus itself for a power that is zero.
        f"[lift(Mod({a},{n})^({k}))%{n},lift(Mod({a},{n})*({b})-({a})),centerlift(Mod({b},{n}))]",
    )


def chinese(rng: Random) -> Case:
    value = natural(rng)
    system = [(value + (rng.random() < 0.1), natural(rng, 80) + 2) for _ in range(rng.randint(2, 6))]
    residues_in_gp = ",".join(f"Mod({a},{n})" for a, n in system)
    return Case(
        f"ichinrem({[list(pair) for pair in system]})", f"(c->[lift(c),c.mod])(chinese([{residues_in_gp}]))"
    )


def primes(rng: Random) -> Case:
    n, k = natural(rng, 200) + 3, rng.randint(1, 10 ** rng.randint(1, 5))
    return Case(
        f"[isprime({n}),nextprime({n}),prevprime({n}),ithprime({k}),nprimes({k})]",
        f"[bool(ispseudoprime({n})),nextprime({n}+1),precprime({n}-1),prime({k}),primepi({k})]",
    )


def factoring(rng: Random) -> Case:
    n = (natural(rng, 60) + 2) * (natural(rng, 45) + 1) ** rng.randint(1, 2)
    return Case(
        f"[pairs(ifactors({n})),euler({n}),moebius({n})]",
        f"(F->[rows(F),eulerphi(F),moebius(F)])(factor({n}))",
    )


def symbols(rng: Random) -> Case:
    a, n, p, m = integer(rng), 2 * natural(rng) + 1, rng.choice(PRIMES[2:]), natural(rng, 24) + 1
    return Case(
        f"[jacobi_symbol({a},{n}),legendre_symbol({a},{p}),idivis({m})]",
        f"[kronecker({a},{n}),kronecker({a},{p}),divisors({m})]",
    )


def units(rng: Random) -> Case:
    n, a, k = natural(rng, 36) + 3, natural(rng, 40), natural(rng, 40)
    return Case(
        f"[order({a} % {n}),dlog(({a} % {n})^{k},{a}),primitive_root(nextprime({n}))]",
        f"[znorder(Mod({a},{n})),{k}%znorder(Mod({a},{n})),lift(znprimroot(nextprime({n}+1)))]",
    )


def modular_roots(rng: Random) -> Case:
    n, a, f = rng.choice([rng.randint(2, 600), 2 ** rng.randint(1, 9), 243]), integer(rng, 8), poly(rng, 5, 4)
    return Case(
        f"[sqrtmod({a},{n}),rootsmod({f},{n})]",
        f"[[r|r<-[0..{n}-1],(r^2-({a}))%{n}==0],[r|r<-[0..{n}-1],subst({f},x,r)%{n}==0]]",
    )


def square_roots(rng: Random) -> Case:
    p, a = rng.choice(PRIMES), integer(rng)
    return Case(f"sqrtmod({a},{p})", f"vecsort(lift(Vec(polrootsmod(x^2-({a}),{p}))))")


def gaussian(rng: Random) -> Case:
    """Associates have one fourth power."""
    a, b, c = (f"({rng.randint(-999, 999)}+{rng.randint(1, 999)}*i)" for _ in range(3))
    ours = f"(z->[re(z),im(z)])(gcd({a}*{c},{b}*{c}+i)^4)", f"(z->[re(z),im(z)])(gcd({a}*{c},{b}*{c})^4)"
    theirs = (
        question.replace("re(", "real(").replace("im(", "imag(").replace("i)", "I)") for question in ours
    )
    return Case(f"[{','.join(ours)}]", f"[{','.join(theirs)}]")


FAMILIES = [
    *(arithmetic, bezout, bits_and_digits, counting, residues, chinese),
    *(primes, factoring, symbols, units, modular_roots, square_roots, gaussian),
]
