//! Bounds on codes, and the odds of a noisy channel.

use crate::algebra::codes::bounds::{
    channel_capacity, exact_binomial, float_binomial, hamming_bound, singleton_bound,
};
use crate::algebra::codes::bounds::{gilbert_bound, griesmer_bound, plotkin_bound};
use crate::algebra::{Integer, Rational};
use crate::eval::{Args, Builtin, Context};
use crate::value::{Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("singleton_bound", "n,d[,q]", 2..=3, "integer", |_, args| {
        Ok(singleton_bound(args.usize(0)?, args.usize(1)?, &alphabet_size(args, 2)?)?.into())
    })
    .doc(
        "q^(n-d+1): no code of length n and distance d has more words. q is 2 by default.",
        &[("singleton_bound(6,5,7)", "49")],
    ),
    Builtin::new("hamming_bound", "n,d[,q]", 2..=3, "integer", |_, args| {
        Ok(hamming_bound(args.usize(0)?, args.usize(1)?, &alphabet_size(args, 2)?)?.into())
    })
    .doc(
        "The floor of q^n over the size of a ball of radius (d-1)/2: no code of distance d has more \
         words.",
        &[("hamming_bound(11,5,3)", "729")],
    ),
    Builtin::new("plotkin_bound", "n,d[,q]", 2..=3, "integer", |_, args| {
        Ok(plotkin_bound(args.usize(0)?, args.usize(1)?, &alphabet_size(args, 2)?)?.into())
    })
    .doc(
        "No code of length n and distance d has more words, by their mean distance: d/(d-n*(1-1/q)) where that is \
         positive, and a factor q for each further place. A binary code takes the sharper form, which is even.",
        &[("plotkin_bound(10,6); plotkin_bound(8,4)", "6\n16")],
    ),
    Builtin::new("gilbert_bound", "n,d[,q]", 2..=3, "integer", |_, args| {
        Ok(gilbert_bound(args.usize(0)?, args.usize(1)?, &alphabet_size(args, 2)?)?.into())
    })
    .doc(
        "The ceiling of q^n over the size of a ball of radius d-1: some code of distance d has that many words.",
        &[("gilbert_bound(7,3)", "5")],
    ),
    Builtin::new("griesmer_bound", "k,d[,q]", 2..=3, "integer", |_, args| {
        Ok(griesmer_bound(args.usize(0)?, &*args.integer(1)?, &alphabet_size(args, 2)?)?.into())
    })
    .doc(
        "The sum of the ceilings of d/q^j for j below k: no linear code of dimension k and distance d is shorter.",
        &[("griesmer_bound(4,3)", "7")],
    ),
    Builtin::new("channel_capacity", "p[,q]", 1..=2, "number integer", |_, args| {
        Value::float(channel_capacity(probability(args, 0)?, &alphabet_size(args, 1)?))
    })
    .doc(
        "The highest rate at which a code can be reliable, when each symbol is wrong with \
         probability p. q is 2 by default.",
        &[("round(100*channel_capacity(0.11))", "50")],
    ),
    Builtin::new("binomial_cdf", "n,p,[a,]b", 3..=4, "integer number", binomial_cdf).doc(
        "The probability of at most b successes, or of a to b, in n trials of probability p; exact \
         if p is rational.",
        &[("binomial_cdf(4,1/2,2); binomial_cdf(4,0.5,1,2)", "11/16\n0.625")],
    ),
];

fn alphabet_size(args: Args, position: usize) -> Result<Integer> {
    let q = if args.len() > position { args.integer(position)?.into_owned() } else { 2i64.into() };
    if q > 1 { Ok(q) } else { Err(args.expected(position, "a number of symbols, at least 2")) }
}

fn probability(args: Args, position: usize) -> Result<f64> {
    let p = args.float(position)?;
    // A rational just outside the interval may round into it.
    let is_inside = |exact: Rational| !exact.numer().is_negative() && exact.numer() <= exact.denom();
    match args[position].as_rational().map_or((0.0..=1.0).contains(&p), is_inside) {
        true => Ok(p),
        false => Err(args.expected(position, "a probability, from 0 to 1")),
    }
}

fn binomial_cdf(_: &mut Context, args: Args) -> Result<Value> {
    let (n, p) = (args.usize(0)?, probability(args, 1)?);
    // The casts saturate, and the range is empty when it ends below 0.
    let (low, high) =
        (if args.len() > 3 { args.float(2)?.ceil() } else { 0.0 }, args.float(args.len() - 1)?.floor());
    let wanted = if high < 0.0 { 1 } else { low as usize }..=high as usize;
    match args[1].as_rational() {
        Some(p) => Ok(exact_binomial(n, &p, wanted)?.into()),
        None => Value::float(float_binomial(n, p, wanted)),
    }
}
