//! Chinese remainders of polynomials, coefficient by coefficient.

use std::collections::BTreeMap;

use crate::algebra::modular::crt;
use crate::algebra::modular::crt::Congruence;
use crate::algebra::{Integer, Monitor, Result};
use crate::symbolic::{Scalar, atoms_of};

/// The remainder whose coefficients lie in `[0, lcm)`.
pub fn combine(remainders: &[Scalar], moduli: &[Integer], monitor: &Monitor) -> Result<Scalar> {
    let Some(var) = atoms_of(&remainders.iter().collect::<Vec<_>>()).into_iter().next() else {
        let congruence = |(r, m): (&Scalar, &Integer)| {
            Ok(Congruence { residue: r.integer()?.into_owned(), modulus: m.clone() })
        };
        let system = remainders.iter().zip(moduli).map(congruence).collect::<Result<_>>()?;
        return Ok(crt::solve(system, monitor)?.residue.into());
    };
    let mut columns = BTreeMap::new();
    for (at, remainder) in remainders.iter().enumerate() {
        for (exponent, c) in remainder.powers(&var)? {
            columns.entry(exponent).or_insert_with(|| vec![Scalar::Int(0); moduli.len()])[at] = c;
        }
    }
    let terms =
        columns.iter().rev().map(|(&exponent, column)| Ok((exponent, combine(column, moduli, monitor)?)));
    Scalar::from_powers(terms.collect::<Result<Vec<_>>>()?, &var.value())
}
