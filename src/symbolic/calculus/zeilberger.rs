//! Zeilberger's algorithm: a recurrence for a sum whose term holds its bound, and the sum from that.

use super::checks::direct_sum;
use super::geometric::shifted;
use super::gosper::telescope;
use super::hypergeometric::{ratio, regular_from};
use super::varying::{Sequence, no_hypergeometric_solution};
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::polynomials::gcd::lcm;
use crate::symbolic::{Atom, Elementary, Scalar};

const HIGHEST_ORDER: i64 = 6;

/// Polynomials `R` and a term `G` such that the sum of `R[j]*F(n+j,k)` is `G(n,k+1)-G(n,k)`.
pub fn zeilberger(term: &Scalar, n: &Atom, k: &Atom, monitor: &Monitor) -> Result<(Vec<Scalar>, Scalar)> {
    if term.is_zero() || n == k {
        return Err(Error::invalid("expected a term that is not zero, and two different indices"));
    }
    let (steps, monitor) = (monitor, &monitor.quiet());
    let (down, across, n_text, k_text) = (ratio(term, n)?, ratio(term, k)?, n.value(), k.value());
    down.require_rational_in(k).and(across.require_rational_in(n))?;
    steps.step(|| format!("The term F is hypergeometric: F({n_text}+1,{k_text})/F = {down} and F({n_text},{k_text}+1)/F = {across}"));
    let mut multiples = vec![Scalar::Int(1)];
    for order in 0..=HIGHEST_ORDER {
        if let Some((weights, certificate)) = telescope(&across, &multiples, k, monitor)? {
            let common = weights
                .iter()
                .try_fold(Scalar::Int(1), |common, c| lcm(&common, &c.fraction()?.1, monitor))?;
            let weights = weights.iter().map(|c| c.mul(&common)).collect::<Result<Vec<_>>>()?;
            let certificate = certificate.mul(&common)?;
            let difference = shifted(&certificate, k, 1)?.mul(&across)?.sub(&certificate)?;
            if !Scalar::dot(&weights, &multiples)?.try_equals(&difference)? {
                return Err(Error::undecided(
                    "the certificate that was found fails its check, and is not given",
                ));
            }
            steps.step(|| {
                let side = |name: &str, rest: &str| {
                    let term = |(j, c): (i64, &Scalar)| format!("({c})*{name}({}{rest})", shifted(&n_text, n, j).unwrap_or_else(|_| n.value()));
                    (0..).zip(&weights).map(term).collect::<Vec<_>>().join("+")
                };
                format!(
                    "Order {order}: Gosper's algorithm gives G = ({certificate})*F with\n  {} = G({n_text},{k_text}+1)-G({n_text},{k_text})\n\
                     Divided by F, that is an identity of fractions. Summed over {k_text}, the right side telescopes.\n\
                     Where G vanishes at both ends, the sum S follows\n  {} = 0",
                    side("F", &format!(",{k_text}")),
                    side("S", "")
                )
            });
            return Ok((weights, certificate.mul(term)?));
        }
        steps.step(|| {
            format!(
                "Order {order}: Gosper's algorithm shows that no combination of the shifts of F telescopes"
            )
        });
        multiples.push(shifted(&multiples[order as usize], n, 1)?.mul(&down)?);
    }
    Err(Error::unsupported(format!(
        "no closed form is known: the sum follows no recurrence of an order up to {HIGHEST_ORDER}"
    )))
}

/// Whether a factorial among the atoms has a pole at every large `n`.
fn has_lasting_pole(f: &Scalar, n: &Atom) -> Result<bool> {
    for x in f.atoms().iter().filter_map(|atom| atom.argument_of(Elementary::Factorial)) {
        if x.is_integer_valued() && x.atoms() == [n.clone()] && x.leading(n)?.is_negative() {
            return Ok(true);
        }
    }
    Ok(false)
}

fn past_poles() -> Error {
    Error::undecided("no closed form is known: a factorial above the line has a pole in the range of the sum")
}

/// The sum between bounds that are linear in `n`, and the least `n` from which it is proved.
///
/// The certificate's identity holds off the integers too. So only the ends of the range need a look, where the terms are
/// continuous between them.
pub fn definite_sum(
    term: &Scalar,
    k: &Atom,
    (from, to): (&Scalar, &Scalar),
    n: &Atom,
    monitor: &Monitor,
) -> Result<(Scalar, i64)> {
    let slope = |end: &Scalar| match shifted(end, n, 1)?.sub(end)? {
        Scalar::Int(slope @ -50..=50)
            if end.is_integer_valued() && end.symbols().iter().all(|own| own == n) =>
        {
            Ok(slope)
        }
        _ => Err(Error::unsupported(
            "no closed form is known: the bounds must be linear in one unknown, with whole coefficients",
        )),
    };
    let (low_slope, high_slope) = (slope(from)?, slope(to)?);
    let above = term.fraction()?.0;
    for x in above.atoms().iter().filter_map(|atom| atom.argument_of(Elementary::Factorial)) {
        for end in [from, to] {
            let x = x.at(k, end)?;
            if !x.is_constant() && has_lasting_pole(&x.factorial()?, n)? {
                return Err(past_poles());
            }
        }
    }
    let (weights, certificate) = zeilberger(term, n, k, monitor)?;
    let beyond = shifted(&to.add(&Scalar::Int(1))?, n, 0)?;
    let mut pieces = vec![certificate.at(k, &beyond)?, certificate.at(k, from)?.neg()?];
    for (j, weight) in (0..).zip(&weights) {
        // What the j-th sum has beyond the range of the first, or lacks of it.
        let own = shifted(term, n, j)?.mul(weight)?;
        for (end, reach, sign) in [(&beyond, j * high_slope, 1), (from, j * low_slope, -1)] {
            for offset in reach.min(0)..reach.max(0) {
                pieces.push(own.at(k, &end.add(&offset.into())?)?.mul(&Scalar::Int(sign * reach.signum()))?);
            }
        }
    }
    let (mut right, mut singular) =
        (Vec::new(), vec![weights[weights.len() - 1].clone(), certificate.fraction()?.1]);
    for piece in pieces {
        let (numer, denom) = piece.fraction()?;
        if has_lasting_pole(&numer, n)? {
            return Err(past_poles());
        }
        right.extend((!has_lasting_pole(&denom, n)?).then_some(piece));
        singular.push(denom);
    }
    let start = regular_from(1, &singular.iter().collect::<Vec<_>>(), n, monitor)?;
    let value = |j: usize| direct_sum(term, k, (from, to), &|f| f.at(n, &(start + j as i64).into()));
    let values = (0..weights.len() - 1).map(value).collect::<Result<_>>()?;
    match (Sequence { weights, right: Scalar::sum(right)?, var: n, start, values }).closed_form(monitor) {
        Err(error) if error == no_hypergeometric_solution() => Err(Error::NoSolution(
            "the sum has no closed form in factorials, powers and fractions; zeilberger gives its recurrence"
                .into(),
        )),
        outcome => outcome,
    }
}
