//! Gram and Schmidt's method without square roots, on any scalars.

use crate::algebra::{Monitor, Result};
use crate::symbolic::Scalar;

/// Each row less its projection on the earlier ones, for the Hermitian product.
pub fn orthogonal_rows(mut rows: Vec<Vec<Scalar>>, monitor: &Monitor) -> Result<Vec<Vec<Scalar>>> {
    let dot = |a: &[Scalar], b: &[Scalar]| {
        a.iter().zip(b).try_fold(Scalar::Int(0), |sum, (x, y)| sum.add(&x.mul(y)?))
    };
    for k in 0..rows.len() {
        monitor.progress("Gram-Schmidt", k, rows.len())?;
        let own = rows[k].clone();
        monitor.step(|| {
            format!("v{} = [{}]", k + 1, own.iter().map(Scalar::to_string).collect::<Vec<_>>().join(","))
        });
        if own.iter().all(Scalar::is_zero) || k + 1 == rows.len() {
            continue;
        }
        let mirrored = own.iter().map(Scalar::conjugate).collect::<Result<Vec<_>>>()?;
        let square = dot(&own, &mirrored)?;
        for (j, row) in rows.iter_mut().enumerate().skip(k + 1) {
            let share = dot(row, &mirrored)?.div(&square)?;
            monitor.step(|| format!("  u{} loses ({share})*v{}", j + 1, k + 1));
            for (entry, other) in row.iter_mut().zip(&own) {
                *entry = entry.sub(&share.mul(other)?)?;
            }
        }
    }
    Ok(rows)
}
