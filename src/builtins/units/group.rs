//! Orders, generators, logarithms and roots, in Z/n and in GF(q).

use crate::algebra::galois::{GaloisElement, GaloisField};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::primes::order::{expand, unit_factors};
use crate::algebra::primes::units::Units;
use crate::algebra::primes::{gaussian, logarithm, order, roots};
use crate::algebra::{FiniteField, Integer, Integers, Monitor, Ring};
use crate::eval::{Args, Builtin, Context};
use crate::symbolic::polynomials::finite::primitive_element;
use crate::symbolic::{Convert, Domain, with_finite};
use crate::value::{Error, Operands, Result, Scalars, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("order znorder", "a[,n]", 1..=2, order_of).mapping().doc(
        "The multiplicative order of a residue, of a modulo n, or of an element of GF(q).",
        &[("order(2 % 257)", "16")],
    ),
    Builtin::new("is_generator", "a[,n]", 1..=2, is_generator)
        .mapping()
        .doc("Whether the powers of a are all the units.", &[("is_generator(3 % 7)", "true")]),
    Builtin::new("primitive_root", "n or K", 1..=1, primitive_root).mapping().doc(
        "The least generator of the units modulo n. For a field: its generator if that is primitive, \
         else the least element that is.",
        &[("primitive_root(50)", "3"), ("primitive_root(GF(3,t^2+1,t))", "t+1")],
    ),
    Builtin::new("znprimroot", "n", 1..=1, |cx, args| primitive_root(cx, args)?.modulo(&args[0]))
        .doc("primitive_root(n), as a residue.", &[("znprimroot(7)", "3 % 7")]),
    Builtin::new("pa2b2", "p", 1..=1, two_squares)
        .mapping()
        .doc("[a,b] with a^2+b^2=p, for the prime 2 or one that is 1 modulo 4.", &[("pa2b2(29)", "[5,2]")]),
    Builtin::new("root_of_unity", "n,p or K", 2..=2, root_of_unity)
        .doc("An element of order n, modulo the prime p or in K.", &[("root_of_unity(4,97)", "22")]),
    Builtin::new("dlog", "a,g[,n]", 2..=3, dlog).doc(
        "The least k with g^k=a, for residues, for integers modulo n, or in GF(q). The primes of g's \
         order must be below 2^66.",
        &[("dlog(6 % 7,3)", "3")],
    ),
    Builtin::new("sqrtmod", "a,n", 2..=2, sqrtmod)
        .mapping()
        .doc("All the square roots of a in [0,n).", &[("sqrtmod(4,15)", "[2,7,8,13]")]),
    Builtin::new("rootsmod", "P,n", 2..=2, rootsmod)
        .doc("All the roots of P in [0,n).", &[("rootsmod(x^2-1,8)", "[1,3,5,7]")]),
];

/// Elements of one finite ring.
enum Elements<const N: usize> {
    Residues([Integer; N], Integer),
    Galois([GaloisElement; N], GaloisField),
}

/// The first `N` arguments in their common ring, or modulo the next one.
fn elements<const N: usize>(args: Args) -> Result<Elements<N>> {
    let domain = if args.len() > N { Domain::modulo(&*args.integer(N)?)? } else { Domain::of(args.0)? };
    fn read<S: Scalars, const N: usize>(s: &S, args: Args) -> Result<[S::Elem; N]> {
        let elements = args[..N].iter().map(|value| s.scalar(value)).collect::<Result<Vec<_>>>()?;
        Ok(std::array::from_fn(|k| elements[k].clone()))
    }
    match &domain {
        Domain::Galois(field) => Ok(Elements::Galois(read(field, args)?, field.clone())),
        _ => {
            with_finite!(&domain, ring => Ok(Elements::Residues(read::<_, N>(ring, args)?.map(|a| ring.index(&a)), ring.characteristic())),
            else Err(args.expected(0, "a residue or an element of a finite field")))
        }
    }
}

/// Cornacchia's method: in Euclid's algorithm on p and a root of -1, a is the first remainder below sqrt(p).
fn two_squares(cx: &mut Context, args: Args) -> Result<Value> {
    let p = args.integer(0)?;
    if p.is_negative() || p.mod_word(4) == 3 || !crate::algebra::modular::primality::is_prime(&p) {
        return Err(args.expected(0, "2 or a prime that is 1 modulo 4"));
    }
    let prime = gaussian::prime_of_norm(&p, cx.monitor())?;
    Ok(Value::list(vec![prime.re.into(), prime.im.into()]))
}

fn order_in_field(field: &GaloisField, a: &GaloisElement, monitor: &Monitor) -> Result<Integer> {
    if field.is_zero(a) {
        return Err(Error::NotInvertible("0".into()));
    }
    Ok(expand(&order::order(field, a, &unit_factors(field, 1, monitor)?)))
}

fn order_of(cx: &mut Context, args: Args) -> Result<Value> {
    Ok(match elements(args)? {
        Elements::Residues([a], n) => expand(&Units::new(&n, cx.monitor())?.order(&a)?),
        Elements::Galois([a], field) => order_in_field(&field, &a, cx.monitor())?,
    }
    .into())
}

fn is_generator(cx: &mut Context, args: Args) -> Result<Value> {
    Ok(match elements(args)? {
        Elements::Residues([a], n) => Units::new(&n, cx.monitor())?.is_generator(&a),
        Elements::Galois([a], field) => {
            !field.is_zero(&a) && order_in_field(&field, &a, cx.monitor())? == field.size() - 1
        }
    }
    .into())
}

fn primitive_root(cx: &mut Context, args: Args) -> Result<Value> {
    match &args[0] {
        Value::Field(_) => primitive_element(&Domain::of(args.0)?, cx.monitor()).map(Value::from),
        _ => Ok(Units::new(&args.nonzero(0)?, cx.monitor())?.primitive_root()?.into()),
    }
}

fn root_of_unity(cx: &mut Context, args: Args) -> Result<Value> {
    let domain =
        args[1].as_integer().map_or_else(|| args[1].finite_field(cx.monitor()), |p| Domain::modulo(&p))?;
    with_finite!(&domain, field => {
        let root = order::root_of_unity(field, &*args.integer(0)?, cx.monitor())?;
        Ok(if args[1].as_integer().is_some() { field.index(&root).into() } else { field.value(root) })
    }, else Err(args.expected(1, "a prime or a finite field")))
}

fn dlog(cx: &mut Context, args: Args) -> Result<Value> {
    Ok(match elements(args)? {
        Elements::Residues([a, base], n) => {
            Units::new(&n, cx.monitor())?.logarithm(&a, &base, cx.monitor())?
        }
        Elements::Galois([_, base], field) if field.is_zero(&base) => {
            return Err(Error::NotInvertible("the base 0".into()));
        }
        Elements::Galois([a, base], field) => {
            logarithm::solve(&field, &a, &base, &unit_factors(&field, 1, cx.monitor())?, cx.monitor())?
                .residue
        }
    }
    .into())
}

fn square_less<R: Ring>(ring: &PolyRing<R>, a: &R::Elem) -> Poly<R> {
    ring.poly(vec![ring.base().neg(a), ring.base().zero(), ring.base().one()])
}

fn sqrtmod(cx: &mut Context, args: Args) -> Result<Value> {
    let Elements::Residues([a], n) = elements(args)? else { return Err(args.expected(0, "an integer")) };
    Ok(roots::roots_modulo(&square_less(&PolyRing::new(Integers), &a), &n, cx.monitor())?
        .into_iter()
        .map(Value::from)
        .collect())
}

fn rootsmod(cx: &mut Context, args: Args) -> Result<Value> {
    let polynomial =
        args[0].as_equation().map_or_else(|| Ok(args[0].clone()), |(left, right)| left.sub(right))?;
    let (Operands { polys: [f], var, .. }, n) = (Operands::new([&polynomial], None)?, args.nonzero(1)?);
    let reduced = Domain::modulo(&n)?.coerce(&f)?.lift()?;
    Ok(roots::roots_modulo(&*Integers.poly_of(&reduced, &var)?, &n, cx.monitor())?
        .into_iter()
        .map(Value::from)
        .collect())
}
