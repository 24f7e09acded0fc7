"""The rows of the race. Each is (set-up, timed operation, checksum) in Xcas and in GP syntax.

n is the row's size, s the seed, p a 60-bit prime, r(k) a pseudo-random 61-bit number and
R(n,k) the monic polynomial of degree n whose other coefficients are r(k+1), ..., r(k+n).
"""

import tomllib
from dataclasses import dataclass
from pathlib import Path

CAS_PRELUDE = (
    "M:=2^61-1:; p:=nextprime(2^59+s):;\n"
    "r(k):=powmod(k+s,65537,M):;\n"
    "R(n,k):=poly2symb(concat([1],seq(r(k+j),j,1,n)),x):;\n"
    "shape(F):=sum(seq(degree(F[2*j],x)^2*F[2*j+1],j,0,size(F)/2-1)):;\n"
    "dense(n):=matrix(n,n,(j,k)->r(j*n+k)):;"
)
GP_PRELUDE = (
    "M=2^61-1; p=nextprime(2^59+s);\n"
    "r(k)=lift(Mod(k+s,M)^65537);\n"
    "R(n,k)=Pol(concat([1],vector(n,j,r(k+j))));\n"
    "shape(F)=sum(j=1,#F~,poldegree(F[j,1])^2*F[j,2]);\n"
    "dense(n)=matrix(n,n,j,k,r((j-1)*n+k-1));"
)


@dataclass(frozen=True)
class Workload:
    name: str
    size: int
    peers: str
    cas: tuple[str, ...]
    gp: tuple[str, ...]
    py: tuple[str, ...] = ()


def read_table(path: Path, group: str | None) -> list[Workload]:
    """Rows with n and cas, and some of gp, py, giac and group. In their code, \\n parts two lines."""
    peers = {"py": "flint", "gp": "pari", "giac": "giac"}
    return [
        Workload(
            name,
            row["n"],
            " ".join(peer for key, peer in peers.items() if key in row),
            *(tuple(part.replace("\\n", "\n") for part in row.get(key, [])) for key in ("cas", "gp", "py")),
        )
        for name, row in tomllib.loads(path.read_text()).items()
        if group in (None, row.get("group"))
    ]


def factor_mod(name: str, size: int, modulus: str) -> Workload:
    return Workload(
        name,
        size,
        "flint pari ntl",
        (f"q:={modulus}:; A:=R(n,0) % q:;", "F:=factors(A)", "shape(F)"),
        (f"q={modulus}; A=R(n,0)", "F=factormod(A,q)", "shape(F)"),
    )


def det_mod(name: str, size: int, modulus: str) -> Workload:
    return Workload(
        name,
        size,
        "flint pari ntl giac",
        (f"q:={modulus}:; A:=dense(n) % q:;", "d:=det(A)", "irem(d % 0,q)"),
        (f"q={modulus}; A=dense(n)*Mod(1,q)", "d=matdet(A)", "lift(d)"),
    )


def poly_mul(name: str, size: int, modulus: str) -> Workload:
    return Workload(
        name,
        size,
        "flint pari ntl",
        (f"q:={modulus}:; A:=R(n,0) % q:; B:=R(n,n) % q:;", "C:=A*B", "irem(horner(C,s) % 0,q)"),
        (f"q={modulus}; A=R(n,0)*Mod(1,q); B=R(n,n)*Mod(1,q)", "C=A*B", "lift(subst(C,x,s))"),
    )


WORKLOADS = [
    Workload(
        "int-mul",
        20_000_000,
        "flint pari giac",
        ("a:=3^n+s:; b:=5^iquo(2*n,3)+s:;", "c:=a*b", "irem(c,M)"),
        ("a=3^n+s; b=5^(2*n\\3)+s", "c=a*b", "c%M"),
    ),
    Workload(
        "int-div",
        20_000_000,
        "flint pari giac",
        ("a:=3^n+s:; b:=5^iquo(n,3)+s:;", "c:=iquo(a,b)", "irem(c,M)"),
        ("a=3^n+s; b=5^(n\\3)+s", "c=a\\b", "c%M"),
    ),
    Workload(
        "int-iegcd",
        1_000_000,
        "flint pari giac",
        ("a:=3^n+s:; b:=5^iquo(2*n,3)+s+1:;", "c:=iegcd(a,b)", "irem(c[0],M)"),
        ("a=3^n+s; b=5^(2*n\\3)+s+1", "c=gcdext(a,b)", "c[1]%M"),
    ),
    Workload(
        "int-print",
        5_000_000,
        "flint pari",
        ("a:=3^n+s:;", "c:=string(a)", "sum(asc(c))"),
        ("a=3^n+s", "c=Str(a)", "vecsum(Vec(Vecsmall(c)))"),
    ),
    Workload(
        "int-powmod-2048",
        200,
        "flint pari giac",
        ("m:=3^1292+2*s:;", "L:=seq(powmod(r(j)^33,m-2,m),j,1,n)", "irem(irem(sum(L),m),M)"),
        ("m=3^1292+2*s", "L=vector(n,j,lift(Mod(r(j)^33,m)^(m-2)))", "vecsum(L)%m%M"),
    ),
    Workload(
        "int-ichinrem",
        20_000,
        "pari",
        (
            "L:=[]:; q:=p:; for j from 1 to n do q:=nextprime(q); L:=append(L,r(j) % q); od:;",
            "c:=ichinrem(L)",
            "irem(c % 0,M)",
        ),
        ("q=p; L=vector(n,j,q=nextprime(q+1); Mod(r(j),q))", "c=chinese(L)", "centerlift(c)%M"),
    ),
    Workload(
        "int-nextprime-1024",
        20,
        "flint pari giac",
        ("a:=3^646:;", "L:=seq(nextprime(a+2*r(j)+1),j,1,n)", "irem(sum(L),M)"),
        ("a=3^646", "L=vector(n,j,nextprime(a+2*r(j)+1))", "vecsum(L)%M"),
    ),
    Workload(
        "int-ifactor",
        62,
        "flint pari giac",  # two primes, about n digits in all
        ("a:=nextprime(3^n+s*s)*nextprime(5^iquo(3*n,4)+s):;", "F:=ifactors(a)", "irem(F[0]+F[2],M)"),
        ("a=nextprime(3^n+s*s+1)*nextprime(5^(3*n\\4)+s+1)", "F=factor(a)", "(F[1,1]+F[2,1])%M"),
    ),
    poly_mul("poly-mul-60bit", 1_000_000, "p"),
    poly_mul("poly-mul-fftprime", 1_000_000, "998244353"),
    Workload(
        "poly-mul-z",
        200_000,
        "flint pari ntl",
        ("A:=R(n,0):; B:=R(n,n):;", "C:=A*B", "irem(horner(C % p,s) % 0,p)"),
        ("A=R(n,0); B=R(n,n)", "C=A*B", "lift(subst(C,x,Mod(s,p)))"),
    ),
    Workload(
        "poly-mul-sparse",
        20,
        "flint",
        (
            "A:=normal((s+x+y+z+t)^n):; B:=normal(A+1):;",
            "C:=normal(A*B)",
            "irem(subst(C,[x,y,z,t],[2,3,5,7]),M)",
        ),
        ("", "", ""),
    ),
    Workload(
        "poly-gcd-60bit",
        50_000,
        "flint pari ntl",
        (
            "G:=R(10,3*n) % p:; A:=(R(n,0) % p)*G:; B:=(R(n,n) % p)*G:;",
            "C:=gcd(A,B)",
            "irem(horner(C,s) % 0,p)",
        ),
        ("G=R(10,3*n)*Mod(1,p); A=R(n,0)*G; B=R(n,n)*G", "C=gcd(A,B)", "lift(subst(C,x,s)/pollead(C))"),
    ),
    factor_mod("factor-mod-60bit", 2000, "p"),
    factor_mod("factor-mod-17", 3000, "17"),
    factor_mod("factor-mod-2", 10_000, "2"),
    factor_mod("factor-mod-256bit", 300, "nextprime(2^255+s)"),
    Workload(
        "factor-z-random",
        200,
        "flint pari ntl",
        ("A:=normal(R(n,0)*R(n,n)*R(n,2*n)):;", "F:=factors(A)", "shape(F)"),
        ("A=R(n,0)*R(n,n)*R(n,2*n)", "F=factor(A)", "shape(F)"),
    ),
    Workload(
        "factor-z-swinnerton-dyer",
        8,
        "flint pari ntl",  # irreducible, 2^(n-1) factors mod any prime
        (
            "A:=x:; for j from 1 to n do A:=resultant(subst(A,x=x-y),y^2-ithprime(j),y); od:;"
            " A:=normal(subst(A,x=x+1)):;",
            "F:=factors(A)",
            "shape(F)",
        ),
        (
            "A=x; for(j=1,n,A=polresultant(subst(A,x,x-y),y^2-prime(j),y)); A=subst(A,x,x+1)",
            "F=factor(A)",
            "shape(F)",
        ),
    ),
    Workload(
        "resultant-z",
        400,
        "flint pari ntl giac",
        ("A:=normal(R(n,0)):; B:=normal(R(n,n)):;", "c:=resultant(A,B,x)", "irem(c,M)"),
        ("A=R(n,0); B=R(n,n)", "c=polresultant(A,B)", "c%M"),
    ),
    Workload(
        "resultant-bivariate",
        12,
        "flint pari giac",
        (
            "A:=normal(sum(seq(R(n,j*n)*y^j,j,0,n))):; B:=normal(sum(seq(R(n,(n+1+j)*n)*y^j,j,0,n))):;",
            "C:=resultant(A,B,y)",
            "irem(horner(C,s),M)",
        ),
        (
            "A=sum(j=0,n,subst(R(n,j*n),x,y)*x^j); B=sum(j=0,n,subst(R(n,(n+1+j)*n),x,y)*x^j)",
            "C=polresultant(A,B,x)",
            "subst(C,y,s)%M",
        ),
    ),
    det_mod("det-mod-60bit", 1000, "p"),
    det_mod("det-mod-23bit", 1500, "nextprime(2^22+s)"),
    Workload(
        "det-z",
        300,
        "flint pari ntl giac",
        ("A:=dense(n):;", "d:=det(A)", "irem(d,M)"),
        ("A=dense(n)", "d=matdet(A)", "d%M"),
    ),
    Workload(
        "loop",
        5_000_000,
        "flint pari giac",  # the flint column is CPython here
        (
            "f(n):={local c,j; c:=1; for j from 1 to n do c:=irem(c*s+j,1000003); od; return c;}:;",
            "c:=f(n)",
            "c",
        ),
        ("f(n)=my(c=1);for(j=1,n,c=(c*s+j)%1000003);c", "c=f(n)", "c"),
    ),
    Workload(
        "loop-calls",
        30,
        "flint pari giac",  # and here
        ("f(n):={if (n<2) return n+s; return f(n-1)+f(n-2);}:;", "c:=f(n)", "c"),
        ("f(n)=if(n<2,n+s,f(n-1)+f(n-2))", "c=f(n)", "c"),
    ),
]
