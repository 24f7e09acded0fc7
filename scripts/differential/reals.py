"""Digits, roots, algebraic numbers and integrals. Reals cross over as integers: their first digits."""

from random import Random

from inputs import Case, poly, product

# The digits that are printed of a float, as one integer.
SHOWN = 'shown:=v->parse_int(replace(split(string(v),"e")[0],".",""));'
NEAR = "near:=z->[floor(re(z)*10^15+10^6/3141593),floor(im(z)*10^15+10^6/3141593)];"
GP_NEAR = "near=(z->[floor(real(z)*10^15+10^6/3141593),floor(imag(z)*10^15+10^6/3141593)]);"
# Irreducible polynomials in t with a real root.
NUMBER_FIELDS = ["t^2-2", "t^2-t-1", "t^3-2", "t^3-t-1", "t^3-3*t+1", "t^4-10*t^2+1", "t^5-t-1", "t^4-t-7"]


def rational(rng: Random) -> str:
    bits = rng.choice([3, 10, 70])
    return f"({rng.getrandbits(bits) + 1}/{rng.getrandbits(bits) + 1})"


def formula(rng: Random, depth: int) -> tuple[str, str]:
    """A real number of moderate size, for bezout and for gp."""
    if depth == 0:
        same = rational(rng)
        return rng.choice([(same, same), (same, same), ("pi", "Pi"), ("e", "exp(1)")])
    a, b = formula(rng, depth - 1), formula(rng, rng.randrange(depth))
    shape = rng.choice(
        [
            *("({0}+{1})", "({0}-{1})", "({0}*{1})", "({0}/(1+{1}^2))", "sqrt(1+{0}^2)", "log(2+{0}^2)"),
            *(
                "sin({0})",
                "cos({0})",
                "atan({0})",
                "exp(5*sin({0}))",
                "asin(cos({0})/2)",
                "acos(1/(2+{0}^2))",
            ),
            *("asinh({0})", "tanh(atan({0}))", "(2+{0}^2)^(1/3)", "(3+sin({0}))^cos({1})"),
        ]
    )
    return shape.format(f"({a[0]})", f"({b[0]})"), shape.format(f"({a[1]})", f"({b[1]})")


def digits(rng: Random) -> Case:
    """Through a cancellation too: the first digits of the number are taken away."""
    (ours, theirs), count, lost = (
        formula(rng, rng.randint(1, 3)),
        rng.randint(60, 900),
        rng.choice([0, 40, 300]),
    )
    cut = f"v:={ours}+sqrt(1009); v:=v-floor(v*10^{lost})/10^{lost};"
    return Case(
        f"shown(evalf(v,{count}))",
        f"localprec({count + lost + 200}); v={theirs}+sqrt(1009); v-=floor(v*10^{lost})/10^{lost};"
        f" round(v*10^({count - 1}-floor(log(v)/log(10))))",
        SHOWN + cut,
    )


def complex_digits(rng: Random) -> Case:
    z = f"({rng.choice('+-')}{rational(rng)}{rng.choice('+-')}{rng.randint(1, 99)}/7*i)"
    name = rng.choice(["sqrt", "log", "sin", "cos", "atan", "asin", "acos", "asinh", "acosh", "atanh"])
    return Case(
        f"near(evalf({name}({z}),80))", f"localprec(200); {GP_NEAR} near({name}({z.replace('i', 'I')}))", NEAR
    )


def all_roots(rng: Random) -> Case:
    f = product(rng, 12, rng.choice([2, 8, 40]))
    return Case(
        f"sort(map(proot({f},80),near))",
        f"localprec(300); {GP_NEAR} vecsort(apply(near,Vec(polroots({f}))))",
        NEAR,
    )


def real_roots(rng: Random) -> Case:
    f, low = product(rng, 10, rng.choice([2, 8, 40])), rng.randint(-3, 1)
    return Case(
        f"[[floor(r*10^20) for r in solve({f})],size(realroot({f},{low},{low + 3}))]",
        f"localprec(300); g={f}/gcd({f},deriv({f})); [apply(r->floor(r*10^20+10^-200),Vec(polrootsreal(g))),"
        f"polsturm(g,[{low},{low + 3}])]",
    )


def minimal_polynomials(rng: Random) -> Case:
    (a, m), (b, n) = ((rng.randint(2, 12), rng.randint(2, 3)) for _ in range(2))
    inner, c = rng.randint(1, 9), rng.randint(1, 3)
    number, relation = rng.choice(
        [
            (f"{a}^(1/{m})+{c}*{b}^(1/{n})", f"polresultant((x-{c}*y)^{m}-{a},y^{n}-{b},y)"),
            (f"({inner}+{a}^(1/{m}))^(1/{n})", f"(x^{n}-{inner})^{m}-{a}"),
            (f"{a}^(1/{m})/({c}+{b}^(1/{n}))", f"polresultant((x*({c}+y))^{m}-{a},y^{n}-{b},y)"),
        ]
    )
    return Case(
        f"co(pmin({number},x))",
        f"localprec(300); g=[h|h<-Vec(factor({relation})[,1]),abs(subst(h,x,{number}))<10^-200][1];"
        " co(g/pollead(g))",
    )


def number_field_factors(rng: Random) -> Case:
    """Each monic factor is known by its degree, its multiplicity and one value."""
    field = rng.choice(NUMBER_FIELDS)
    parts = [
        f"({poly(rng, 3, 2, monic=True)}+({rng.randint(-2, 2)})*t^{rng.randint(1, 2)})" for _ in range(2)
    ]
    f = f"{parts[0]}^{rng.randint(1, 2)}*{parts[1]}*({field.replace('t', 'x')})"
    value = "floor(10^12*subst({0}/{1},x,17/5)+10^6/3141593)"
    ours = value.format("q[0]", "lcoeff(q[0])")
    theirs = value.format("subst(liftpol(F[k,1]),t,r)", "subst(liftpol(pollead(F[k,1])),t,r)")
    return Case(
        f"sort([[degree(q[0]),q[1],{ours}] for q in pairs(factors(subst({f},t=w0),w0)) if degree(q[0])>0])",
        f"localprec(200); r=vecmax(polrootsreal({field})); F=factor({f}*Mod(1,{field}));"
        f" vecsort(vector(#F~,k,[poldegree(F[k,1]),F[k,2],{theirs}]))",
        f"w0:=rootof({field});",
    )


def integrals(rng: Random) -> Case:
    """The denominator has no real root."""
    below = f"({poly(rng, 2, 2)}^2+{rng.randint(1, 5)})^{rng.randint(1, 2)}"
    f, low, high = f"{poly(rng, 4, 3)}/{below}", rng.randint(-3, 0), rng.randint(1, 3)
    return Case(
        f"floor(integrate({f},x,{low},{high})*10^10+10^6/3141593)",
        f"floor(sum(k={low * 8},{high * 8 - 1},intnum(u=k/8,(k+1)/8,subst({f},x,u)))*10^10+10^6/3141593)",
    )


FAMILIES = [
    digits,
    complex_digits,
    all_roots,
    real_roots,
    minimal_polynomials,
    number_field_factors,
    integrals,
]
