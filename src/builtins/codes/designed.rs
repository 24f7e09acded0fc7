//! Codes with a designed distance: BCH and Reed-Solomon.

use super::arguments::{as_called, build_over, field_at};
use crate::algebra::codes::{Alphabet, Code, Design, cyclotomic_cosets, splitting_degree};
use crate::algebra::limits::Limit;
use crate::algebra::primes::order::root_of_unity;
use crate::algebra::{FiniteField, Integer, Ring};
use crate::eval::{Args, Builtin, Context};
use crate::symbolic::polynomials::finite::{field_of_size, primitive_element};
use crate::symbolic::{Domain, StorageRing, with_finite};
use crate::value::{CoerceValue, Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "bch_code",
        "n,delta[,K or q[,b]]",
        2..=4,
        "integer integer integer|field integer",
        bch_code,
    )
    .doc(
        "The BCH code of length n with the delta-1 roots from alpha^b on; b is 1 and q is 2 by \
         default. A field K of more than n elements holds the roots, and the symbols are its prime \
         field; a smaller one holds the symbols.",
        &[(
            "generator_poly(bch_code(15,5)) % 0; code_parameters(bch_code(13,4,3,0))",
            "x^8+x^7+x^6+x^4+1\n[13,6,6]",
        )],
    ),
    Builtin::new(
        "reed_solomon_code",
        "n,k,K or q[,b]",
        3..=4,
        "integer integer integer|field integer",
        reed_solomon_code,
    )
    .doc(
        "The Reed-Solomon code of length n<q and dimension k, whose roots are the n-k powers of the \
         primitive element from the exponent b on; b is 1 by default. For a prime q that element is the least primitive root, \
         and for GF(q) its generator, so the two codes may differ.", &[("C:=reed_solomon_code(6,2,7):; encode(C,[1,1]); code_parameters(C)", "[1,1,1,1,1,1]\n[6,2,5]")],
    ),
    Builtin::new("cyclotomic_cosets", "n,q", 2..=2, "integer", |cx, args| {
        let cosets = cyclotomic_cosets(args.usize(0)?, &*args.integer(1)?, cx.monitor())?;
        Ok(cosets.into_iter().map(|coset| coset.into_iter().map(Value::from).collect::<Value>()).collect())
    })
    .doc(
        "The orbits of multiplication by q modulo n.",
        &[("cyclotomic_cosets(7,2)", "[[0],[1,2,4],[3,6,5]]")],
    ),
];

/// The roots are powers of a field's own generator, and that of GF(p) need not be the least primitive root modulo p.
fn remark_generator(cx: &mut Context, args: Args) -> Result<()> {
    let Some(given @ Value::Field(field)) = args.get(2) else { return Ok(()) };
    let (p, monitor) = (field.characteristic(), &cx.monitor().quiet());
    if field.size() == p {
        let [own, usual] =
            [Domain::of([given])?, Domain::modulo(&p)?].map(|domain| primitive_element(&domain, monitor));
        if let (Ok(own), Ok(usual)) = (own, usual)
            && !own.try_equals(&usual)?
        {
            cx.remark(format!("over GF({p}) the roots are powers of {own}, its generator; with {p} in its place they are powers of {usual}, and the code is another"));
        }
    }
    Ok(())
}

fn first_root(args: Args) -> Result<Integer> {
    Ok(if args.len() > 3 { args.integer(3)?.into_owned() } else { Integer::ONE })
}

fn primitive<F: Alphabet + StorageRing + CoerceValue>(cx: &Context, field: &F) -> Result<F::Elem> {
    field.image(&primitive_element(&field.domain(), &cx.monitor().quiet())?)
}

/// The roots of a BCH code: alpha has order n if the field allows, and else the code is a shortened one.
fn bch_design<F: Alphabet + StorageRing + CoerceValue>(
    cx: &Context,
    args: Args,
    field: &F,
) -> Result<Design<F>> {
    let (length, distance, first) = (args.usize(0)?, args.usize(1)?, first_root(args)?);
    let alpha = match (primitive(cx, field), (field.size() - 1).try_divide(&length.into())) {
        (Ok(primitive), Some(cofactor)) => field.pow(&primitive, &cofactor),
        // The group's order is too hard to factor, but a root of unity needs only the factors of n.
        (Err(error), Some(_)) if !error.is_stop() => {
            root_of_unity(field, &length.into(), &cx.monitor().quiet())?
        }
        (primitive, _) => primitive?,
    };
    Ok(Design { length, distance, alpha, first })
}

fn bch_code(cx: &mut Context, args: Args) -> Result<Value> {
    let length = args.usize(0)?;
    if length == 0 {
        return Err(args.expected(0, "a length of at least 1"));
    }
    Limit::Degree.check(length)?;
    let (symbols, roots) = match args.get(2) {
        Some(Value::Field(field)) if field.size() > Integer::from(length) => {
            (Domain::modulo(&field.characteristic())?, field_at(cx, args, 2)?)
        }
        _ => {
            let symbols = field_at(cx, args, 2)?;
            let q = with_finite!(&symbols, field => field.size(), else Integer::ZERO);
            match splitting_degree(&q, length)? {
                1 => (symbols.clone(), symbols),
                degree => (symbols, field_of_size(&q.pow(degree as u64), cx.monitor())?),
            }
        }
    };
    let code = build_over!(&symbols, field => match &roots {
        Domain::Galois(large) if roots != symbols => Code::bch(field, large, bch_design(cx, args, large)?, cx.monitor())?,
        _ => Code::reed_solomon(field, bch_design(cx, args, field)?, cx.monitor())?,
    });
    remark_generator(cx, args)?;
    as_called(code, "bch_code", args)
}

fn reed_solomon_code(cx: &mut Context, args: Args) -> Result<Value> {
    let (length, dimension, first) = (args.usize(0)?, args.usize(1)?, first_root(args)?);
    if !(1..=length).contains(&dimension) {
        return Err(args.expected(1, "a dimension from 1 to the length"));
    }
    let code = build_over!(&field_at(cx, args, 2)?, field => {
        if field.size() <= Integer::from(length) {
            return Err(Error::Invalid(format!("the length {length} must be below the field's size, {}", field.size())));
        }
        let design = Design { length, distance: length - dimension + 1, alpha: primitive(cx, field)?, first };
        Code::reed_solomon(field, design, cx.monitor())?
    });
    remark_generator(cx, args)?;
    as_called(code, "reed_solomon_code", args)
}
