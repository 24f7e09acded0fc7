"""Quotient rings, towers, series, forms over K[x] and number fields. Elements cross over as coefficients."""

from random import Random

from inputs import COMPOSITES, PRIMES, SMALL_PRIMES, Case, matrix, poly, sparse


def small_poly(rng: Random, terms: int, variable: str = "x") -> str:
    return "(" + "+".join(f"({rng.randint(-9, 9)})*{variable}^{k}" for k in range(terms)) + ")"


def quotient_arithmetic(rng: Random) -> Case:
    n = rng.choice([0, rng.choice(PRIMES), rng.choice(COMPOSITES)])
    degree = rng.choice([1, 2, 7, 32, 70])
    modulus = rng.choice([poly(rng, 70 if n else 8, 8, monic=True), f"(x^{degree}+1)", f"(x^{degree}-1)"])
    a, b, k = poly(rng, 80, 20), poly(rng, 9, 20), rng.getrandbits(70 if n else 3)
    ours = [f"({f} % {n} % {modulus})" if n else f"({f} % {modulus})" for f in (a, b)]
    theirs = [f"Mod({f}*Mod(1,{n}),{modulus}*Mod(1,{n}))" if n else f"Mod({f},{modulus})" for f in (a, b)]
    same = "[A*B-A,A^2,B^K" + ("]" if n in COMPOSITES else ",A/B]")
    cas, gp = (same.replace("K", str(k)).replace("A", it[0]).replace("B", it[1]) for it in (ours, theirs))
    lower = f"up(co(v % 0 % 0),{n})" if n else "co(v % 0)"
    return Case(f"[{lower} for v in {cas}]", f"[co(liftall(v))|v<-{gp}]")


def quotient_matrices(rng: Random) -> Case:
    n, size = rng.choice([*SMALL_PRIMES, 4, 12, 2048]), rng.randint(1, 5)
    modulus = poly(rng, 5, 4, monic=True)
    rows = [",".join(small_poly(rng, 3) for _ in range(size)) for _ in range(size)]
    ours = "[" + ",".join(f"[{row}]" for row in rows) + "]"
    return Case(
        f"up(co(det({ours} % {n} % {modulus}) % 0 % 0),{n})",
        f"co(lift(matdet(Mat([{';'.join(rows)}]))%{modulus}*Mod(1,{n})))",
    )


def tower_norms(rng: Random) -> Case:
    """Over GF(p^2), with a cubic that may be reducible."""
    p = rng.choice([3, 7, 11, 251, 2**31 - 1, 2**127 - 1])
    cubic, a = (
        "+".join(f"({rng.randrange(p)}+{rng.randrange(p)}*g)*x^{k}" for k in range(3)) for _ in range(2)
    )
    k = rng.getrandbits(40)
    return Case(
        f"[gf_integer([trace(v,K),norm(v,K)]),gf_integer(coordinates(v^{k},K)),"
        f"gf_integer(coordinates(frobenius(v,2),K)),up(co(pmin(v,x) % 0),{p})]",
        f"my(g=ffgen(Mod(1,{p})*(t^2+1)),P=x^3+{cubic},v=Mod({a},P),num=(c->subst((c+0*g).pol,t,{p})),"
        f"f=(w->vector(3,j,num(polcoef(lift(w),j-1)))),N=charpoly(v));if(!polisirreducible(P),error());"
        f"N=Pol(apply(c->polcoef((c+0*g).pol,0),Vec(N*Pol(apply(c->(c+0*g)^{p},Vec(N))))));"
        f"[[num(trace(v)),num(norm(v))],f(v^{k}),f(v^({p}^2)),co(lift(factormod(N,{p})[1,1]))]",
        f"K:=GF({p},w^2+1,g); L:=GF(K,x^3+{cubic},b); v:=subst({a},x=b)+0*b;",
    )


def series_functions(rng: Random) -> Case:
    """The terms must agree, and so must the place of the first that is unknown."""
    p = rng.choice([0, 0, 101, 998244353, 2**61 - 1, 2**127 - 1])
    terms = [rng.randint(2, 90 if p else 14) for _ in range(2)]
    a, b = (f"(x*{rng.randint(1, 9)}+x^2*{small_poly(rng, n)})" for n in terms)
    same = rng.choice(
        ["A*B+A", "(1+A)/(2+B)", "A/B", "exp(A)", "LN(1+A)*B", "sqrt(1+A)", "(1+A)^(-2/3)", "REVERT(A)"]
        + ["subst(1+A,x,B)", "sin(A)+sinh(B)", "atan(A)", "tan(A)/B", "A^3/B^2"]
    )
    ours = [f"({f}{f' % {p}' if p else ''}+O(x^{n}))" for f, n in zip((a, b), terms, strict=True)]
    theirs = [f"({f}+O(x^{n}))" for f, n in zip((a, b), terms, strict=True)]
    cas, gp = (
        same.replace("LN", ln).replace("REVERT", revert).replace("A", it[0]).replace("B", it[1])
        for it, ln, revert in ((ours, "ln", "revert"), (theirs, "log", "serreverse"))
    )
    known = "co(convert(S,polynom))"
    return Case(
        f"[{f'up({known} % 0,{p})' if p else known},n]",
        f"my(S={gp});[co(lift(truncate(S){f'*Mod(1,{p})' if p else ''})),serprec(S,x)]",
        f"S:={cas}; n:=0; try {{ while (n<999) {{ coeff(S,x,n); n++; }} }} catch(past) {{ }};",
    )


def similarity(rng: Random) -> Case:
    """Repeated blocks in a mixed basis."""
    p = rng.choice([0, *SMALL_PRIMES, 2**61 - 1])
    (a, first), (b, second) = (matrix(rng, 2, most=4) for _ in range(2))
    mix = "matrix(n,n,(j,k)->when(j<=k,1,0))"
    return Case(
        f"[{f'up(co(f % 0),{p})' if p else 'co(f)'} for f in invariant_factors(A,x)]",
        f"my(A=matconcat(matdiagonal([{first},{second},{first}])){f'*Mod(1,{p})' if p else ''});"
        "[co(lift(f))|f<-Vecrev(matfrobenius(A,1))]",
        f"A:=diag({a},{b},{a}); n:=size(A); A:=({mix}*A*inv({mix})){f' % {p}' if p else ''};",
    )


def cyclotomic_numbers(rng: Random) -> Case:
    n = rng.choice([5, 7, 8, 9, 12, 15, 16, 20, 21, 24, 30, 31, 36])
    is_real = rng.random() < 0.5

    def number() -> tuple[str, str]:
        terms = [(rng.randint(-4, 4), rng.randint(-n, 2 * n)) for _ in range(rng.randint(1, 4))]
        ours, theirs = (
            ("cos(2*pi*({k})/{n})", "(Z^({k})+Z^(-({k})))/2")
            if is_real
            else ("exp(2*i*pi*({k})/{n})", "Z^({k})")
        )
        first, second = ("+".join(f"({c})*{it.format(k=k, n=n)}" for c, k in terms) for it in (ours, theirs))
        return f"({first})", f"({second})"

    size = rng.randint(3, 5)
    entries = [[number() for _ in range(size)] for _ in range(size)]
    a, b, c = entries[0][:3]
    ours = str([[it[0] for it in row] for row in entries]).replace("'", "")
    theirs = "[" + ";".join(",".join(it[1] for it in row) for row in entries) + "]"
    cas, gp = rng.choice(
        [
            (f"{a[0]}^5*{b[0]}-{c[0]}", f"{a[1]}^5*{b[1]}-{c[1]}"),
            (f"{a[0]}/{b[0]}+{c[0]}", f"{a[1]}/{b[1]}+{c[1]}"),
            (f"det({ours})", f"matdet({theirs})"),
            (f"trace(inv({ours})*tran({ours}))", f"trace({theirs}^-1*{theirs}~)"),
        ]
    )
    return Case(
        "[co(pmin(v,x)),round(1000*re(v)+1/7),round(1000*im(v)+1/7)]",
        f"my(Z=Mod(y,polcyclo({n},y)),v=({gp})*Z^0,w=subst(lift(v),y,exp(2*I*Pi/{n})));"
        "[co(minpoly(v)/pollead(minpoly(v))),round(1000*real(w)+1/7),round(1000*imag(w)+1/7)]",
        f"v:={cas};",
    )


def several_roots(rng: Random) -> Case:
    """The least factor over Q that vanishes at a combination of two or three roots."""
    f = f"(x^{rng.randint(3, 5)}+{small_poly(rng, 3)})"
    same = rng.choice(["L[0]+L[1]", "L[0]*L[1]-L[2]", "L[0]^2-2*L[1]", "L[0]+L[1]+L[2]"])
    return Case(
        f"co(pmin({same},x))",
        f"if(!polisirreducible({f}),error());localprec(300);"
        f"my(R=vecsort(Vec(polroots({f})),z->round(1e30*[abs(imag(z))>1e-50,real(z),imag(z)])),"
        f"at=(L->{same.replace('2]', '3]').replace('1]', '2]').replace('0]', '1]')}),P=1);"
        "forperm(#R,s,if(#R<5||s[4]<s[5],P*=x-at(vecextract(R,Vec(s)))));P=factor(round(real(P)))[,1]~;"
        "co(vecsort(P,g->abs(subst(g,x,at(R))))[1])",
        f'if (size(factors({f}))>2 or factors({f})[1]>1) error("reducible"); L:=csolve({f});'
        " L:=sort(L,(u,v)->evalf(1000*when(im(u)==0,0,1)+re(u)+im(u)/10^6)"
        "<evalf(1000*when(im(v)==0,0,1)+re(v)+im(v)/10^6));",
    )


def factors_over_number_fields(rng: Random) -> Case:
    """A product of two polynomials in three variables has as many factors as its image at a far point."""
    root, modulus = rng.choice(
        [
            ("sqrt(2)", "t^2-2"),
            ("i", "t^2+1"),
            ("rootof(x^3-x-1)", "t^3-t-1"),
            ("exp(2*i*pi/5)", "polcyclo(5,t)"),
        ]
    )
    pairs = [(sparse(rng), sparse(rng)) for _ in range(2)]
    parts = [f"({a}+t*{b})" for a, b in pairs]
    whole = f"{parts[0]}*" + rng.choice([parts[1], parts[0], parts[0].replace("+t*", "-t*")])
    return Case(
        "[sort(flatten([[degree(f[0],x)$f[1]] for f in pairs(factors(P,a)) if degree(f[0],x)>0])),"
        "expand(factor(P,a))==P]",
        f"my(F=nffactor({modulus},substvec({whole},[y,z],[1000003,7654321])));"
        '[vecsort(concat(vector(#F~,j,vector(F[j,2],k,poldegree(F[j,1]))))),"true"]',
        f"a:={root}; P:=subst({whole},t=a);",
    )


FAMILIES = [
    quotient_arithmetic,
    quotient_matrices,
    tower_norms,
    series_functions,
    similarity,
    cyclotomic_numbers,
    several_roots,
    factors_over_number_fields,
]
