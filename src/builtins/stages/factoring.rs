//! The stages of factoring over a finite field, each by itself.

use crate::algebra::factor::finite::{agou, berlekamp, distinct_degree, monic_square_free_input};
use crate::algebra::limits::Limit;
use crate::eval::{Args, Builtin, Context};
use crate::symbolic::{Domain, Scalar};
use crate::value::{CoerceValue, Error, Operands, Result, Value, over_finite_field};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("berlekamp_matrix", "P", 1..=1, "polynomial", berlekamp_matrix).doc(
        "The matrix whose column j holds x^(q*j) modulo P, lowest degree first.",
        &[("berlekamp_matrix((x^3+x+1) % 2) % 0", "[[1,0,0],[0,0,1],[0,1,1]]")],
    ),
    Builtin::new("ddf", "P", 1..=1, "polynomial", ddf).with_steps().doc(
        "The pairs [product,d] of the irreducible factors of each degree d of a square-free P.",
        &[("ddf((x^4+x) % 2) % 0", "[[x^2+x,1],[x^2+x+1,2]]")],
    ),
    Builtin::new("agou", "P,m", 2..=2, "polynomial integer", agou_product).with_steps().doc(
        "The product of the irreducible factors of degree m of a square-free P, by Agou's method.",
        &[("agou((x^16-x) % 2,2) % 0", "x^2+x+1")],
    ),
    Builtin::new("agou_equations", "P,m", 2..=2, "polynomial integer", agou_equations).generic().doc(
        "The equations in s1,...,sm whose solutions make Y^m-s1*Y^(m-1)-...-sm divide P(Y).",
        &[("agou_equations((x^3+2) % 7,2) % 0", "[s1*s2+2,s1^2+s2]")],
    ),
];

fn berlekamp_matrix(cx: &mut Context, args: Args) -> Result<Value> {
    over_finite_field!(&args[0], p => match p.f.degree() {
        0 => Err(args.expected(0, "a polynomial that is not constant")),
        _ => Ok(p.ring.base().matrix_value(berlekamp::matrix(&p.ring, &p.f, cx.monitor())?)),
    })
}

fn ddf(cx: &mut Context, args: Args) -> Result<Value> {
    over_finite_field!(&args[0], p => {
        let parts = distinct_degree(&p.ring, &monic_square_free_input(&p.ring, &p.f)?, cx.monitor())?;
        Ok(parts.into_iter().map(|part| Value::from(vec![p.value(part.product), part.degree.into()])).collect())
    })
}

fn agou_product(cx: &mut Context, args: Args) -> Result<Value> {
    over_finite_field!(&args[0], p => {
        Ok(p.value(agou::product_of_degree(&p.ring, &monic_square_free_input(&p.ring, &p.f)?, args.usize(1)?, cx.monitor())?))
    })
}

fn agou_equations(cx: &mut Context, args: Args) -> Result<Value> {
    let (Operands { polys: [f], var, .. }, m) = (Operands::new([&args[0]], None)?, args.usize(1)?);
    if m == 0 {
        return Err(Error::invalid("the degree of the divisor must be at least 1"));
    }
    Limit::Degree.check(m.saturating_mul(m))?;
    let unknowns: Vec<_> = (1..=m).map(|k| Scalar::symbol(&format!("s{k}"))).collect();
    let step = |a: &Scalar, s: &Scalar, b: &Scalar| cx.monitor().check().and_then(|()| a.mul(s)?.add(b));
    Domain::of([&f])?.coerce(
        &agou::equations(f.coefficients(&var)?.into_iter().rev(), &unknowns, Scalar::Int(0), step)?.into(),
    )
}
