//! Our call for what other systems name otherwise.

/// What PARI, Sage, SymPy, Maple and Mathematica call a job, in small letters and without underscores, and our call.
const ELSEWHERE: &[(&str, &str)] = &[
    ("invmod modinverse inversemod modinv invert", "inv(a mod n), or powmod(a,-1,n)"),
    ("powermod modpow modexp power", "powmod(a,k,n)"),
    ("mod zmod integers integermodring", "makemod(a,n), or a mod n; irem(a,n) for the remainder"),
    ("lift centerlift", "irem(r % 0,n), or r % 0 for the symmetric residue"),
    ("xgcd gcdext extendedgcd bezout", "iegcd(a,b), or egcd(A,B) for polynomials"),
    ("crt chinese chineseremainder solvecongruence", "ichinrem([a,m],[b,n])"),
    ("factorint factorinteger primefactors primedivisors", "ifactor(n), or ifactors(n) for a list"),
    ("eulerphi totient phi", "euler(n)"),
    ("mobius moebiusmu mu", "moebius(n)"),
    ("numdiv divisorcount numberofdivisors tau", "size(idivis(n))"),
    ("sigma divisorsigma sumdiv", "sum(idivis(n))"),
    ("precprime previousprime", "prevprime(n)"),
    ("prime nthprime", "ithprime(n)"),
    ("primepi", "nprimes(n)"),
    ("primes primerange", "select(isprime,range(a,b))"),
    ("primeq ispseudoprime", "isprime(n)"),
    ("randomprime randprime", "nextprime(rand(n))"),
    ("primecert", "prime_certificate(n)"),
    ("sqrtint integernthroot sqrtnint", "isqrt(n), or iroot(n,k)"),
    ("issquare", "isqrt(n)^2==n"),
    ("msqrt modularsquareroot", "sqrtmod(a,n)"),
    ("sqrtn nthroot nthrootmod mroot polrootsmod polrootsff", "rootsmod(P,n)"),
    ("znlog discretelog mlog fflog elllog", "dlog(a,g,n)"),
    ("multiplicativeorder norder fforder ellorder", "order(a)"),
    ("primroot ffprimroot", "primitive_root(p)"),
    ("jacobi kroneckersymbol", "jacobi_symbol(a,n)"),
    ("digits integerdigits fromdigits binary", "convert(n,base,b)"),
    ("contfrac continuedfraction cfrac", "dfc(x)"),
    ("bestappr rationalize nsimplify rationalreconstruction", "exact(x), or fracmod(a,n) for a residue"),
    ("fib", "fibonacci(n)"),
    ("choose numbcomb", "comb(n,k)"),
    ("factormod factorff factorcantor factorlist", "factor(P % p), or factors(P % p) for a list"),
    ("nffactor", "factor(P,a)"),
    ("minpoly minimalpolynomial algdep", "pmin(A,x)"),
    ("characteristicpolynomial", "charpoly(A,x)"),
    ("disc poldisc discrim", "discriminant(P,x)"),
    ("polresultant res", "resultant(A,B,x)"),
    ("poldegree deg exponent", "degree(P,x)"),
    ("pollead lc leadingcoefficient", "lcoeff(P,x)"),
    ("polcoef polcoeff coefficient coefficients coefficientlist allcoeffs", "coeff(P,x,n)"),
    ("pol poly polrev", "poly2symb(L,x)"),
    ("divrem quorem polynomialquotientremainder", "quorem(A,B), or iquorem(a,b) for integers"),
    ("polinterpolate interpolate lagrangepolynomial interpolatingpolynomial", "lagrange(X,Y)"),
    ("polcyclo cyclotomicpoly cyclotomicpolynomial", "cyclotomic(n,x)"),
    ("polisirreducible irreduc", "is_irreducible(P)"),
    ("sqf sqflist squarefreedecomposition factormodsqf", "sqrfree(P)"),
    ("polroots nroots nsolve findroot", "proot(P)"),
    ("polrootsreal realroots", "realroot(P)"),
    ("polsturm countroots", "sturmab(P,x,a,b)"),
    ("deriv derivative", "diff(E,x)"),
    ("intformal integral", "integrate(F,x)"),
    ("apart parfrac partialfraction", "partfrac(F,x)"),
    ("together cancel", "normal(E)"),
    ("numerator", "numer(F)"),
    ("denominator", "denom(F)"),
    ("substpol substvec substitute", "subst(E,x=a)"),
    ("groebner groebnerbasis std", "gbasis(L,[x,y])"),
    ("solvemod msolve", "solve(E mod n,x)"),
    ("finitefield ffinit ffgen galoisfield", "GF(p,n,a)"),
    ("var symbols symbol polynomialring", "purge(x); a name without a value is an unknown already"),
    ("matdet determinant", "det(A)"),
    ("matker rightkernel matkermod", "ker(A)"),
    ("matrank matrixrank", "rank(A)"),
    ("matsolve solveright linearsolve matsolvemod", "linsolve(A,b)"),
    ("matid eye identitymatrix", "idn(n)"),
    ("mattranspose", "tran(A)"),
    ("matimage columnspace", "image(A)"),
    ("echelonform rowreduce reducedrowechelonform", "rref(A)"),
    ("mateigen eigensystem", "eigenvals(A), and eigenvects(A)"),
    ("jordanform", "jordan(A)"),
    ("mathnf hermiteform hermitenormalform", "ihermite(A)"),
    ("matsnf smithform smithnormalform", "ismith(A)"),
    ("qflll latticereduce", "lll(A)"),
    ("matdiagonal diagonalmatrix", "diag(L)"),
    ("vecsum total", "sum(L)"),
    ("vecprod prod", "product(L)"),
    ("vecsort", "sort(L)"),
    ("vecmax vecmin", "max(L), or min(L)"),
    ("vec vector", "seq(expr,k,1,n)"),
    ("real", "re(z)"),
    ("conjugate", "conj(z)"),
    ("numericalapprox", "evalf(v,digits)"),
    ("ellinit ellipticcurve", "elliptic_curve([a,b],p)"),
    ("ellcard cardinality", "size(E)"),
    ("ellgroup", "group_structure(E)"),
    ("elladd ellmul", "curve_point(E,x,y), and then P+Q or n*P"),
    ("ellweilpairing", "weil_pairing(P,Q,n)"),
    ("elltatepairing", "tate_pairing(P,Q,n)"),
    ("ellordinate", "lift_x(E,x)"),
    ("elltwist quadratictwist", "twist(E)"),
    ("elldivpol divisionpolynomial", "division_poly(E,n)"),
    ("ellisogeny ellisogenyapply", "isogeny(P), which is called on a point, and codomain(f)"),
    ("changering baseextend", "elliptic_curve(E,K) for a curve"),
    ("qfminim svp", "shortest_vector(A)"),
    ("qfcvp cvp babai", "closest_vector(A,v)"),
    ("znstar unitgroup", "group_structure(n)"),
    ("numbpart npartitions", "size(partitions(n))"),
    ("combinations powerset forsubset", "subsets(L,k)"),
    ("zncoppersmith", "small_roots(P,N,bound)"),
];

/// Sage's methods whose names mean something else as functions here, or nothing. `_` is the receiver.
const METHODS: &[(&str, &str)] = &[
    ("order", "size(_) for a curve or a field, and order(_) for a point or a residue"),
    ("cardinality", "size(_)"),
    ("inverse", "inv(_)"),
    ("random_element random_point", "rand(_)"),
    ("points list", "[v for v in _]"),
    ("xy", "coordinates(_)"),
    ("nrows", "rowdim(_)"),
    ("ncols", "coldim(_)"),
    ("nbits", "bit_length(_)"),
    ("kernel right_kernel", "ker(_)"),
    ("eigenvalues", "eigenvals(_)"),
    ("is_prime", "isprime(_)"),
    ("log discrete_log", "dlog(_,g) for a discrete logarithm, and ln(_) for a real one"),
    ("factor", "factor(_), or ifactor(_) for an integer"),
];

pub(super) fn our_call(name: &str) -> Option<&'static str> {
    let bare = name.to_lowercase().replace('_', "");
    ELSEWHERE.iter().find(|(names, _)| names.split(' ').any(|known| known == bare)).map(|(_, call)| *call)
}

/// The end of the error for a method that we lack: our call, if there is one. The receiver is the first operand.
pub(super) fn instead_of_method(name: &str, operands: &[&str], is_builtin: bool) -> String {
    let listed = METHODS.iter().find(|(names, _)| names.split(' ').any(|known| known == name));
    let call = match listed {
        Some((_, call)) => {
            Some(call.replace("(_", &format!("({}", operands[0])).replace(" _", &format!(" {}", operands[0])))
        }
        None if is_builtin => Some(format!("{name}({})", operands.join(","))),
        None => our_call(name).map(String::from),
    };
    call.map_or(String::new(), |call| format!("; here that is {call}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_call_that_is_suggested_exists() {
        // The table of builtins would bring the whole interpreter into this test's build.
        let reference = include_str!("../../docs/reference.md");
        let main = reference.lines().filter_map(|line| line.strip_prefix("### `")?.split('(').next());
        let synonyms = reference.lines().filter_map(|line| line.split_once(" Also: ")?.1.strip_suffix('.'));
        let names: Vec<_> = main.chain(synonyms.flat_map(|list| list.split(", "))).collect();
        for (_, call) in ELSEWHERE.iter().chain(METHODS) {
            for (end, _) in call.match_indices('(') {
                let name = call[..end].rsplit(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
                assert!(names.contains(&name), "{call}");
            }
        }
    }
}
