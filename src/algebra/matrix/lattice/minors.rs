//! The exact Gram-Schmidt data of a basis, as minors of its Gram matrix.

use crate::algebra::matrix::Matrix;
use crate::algebra::{Error, Integer, Integers, Monitor, Rational, Rationals, Result, Ring};

pub(super) struct Orthogonal {
    pub rows: Vec<Vec<Integer>>,
    /// `minors[k]` is the Gram determinant of the first `k` rows.
    pub minors: Vec<Integer>,
    /// `scaled[k][j]` is `mu(k, j) * minors[j + 1]`, up to `j = k`.
    pub scaled: Vec<Vec<Integer>>,
}

impl Orthogonal {
    fn empty() -> Self {
        Self { rows: Vec::new(), minors: vec![Integer::ONE], scaled: Vec::new() }
    }

    pub fn new(basis: &Matrix<Integers>, monitor: &Monitor) -> Result<Self> {
        let mut data = Self::empty();
        for k in 0..basis.rows {
            monitor.progress("Gram-Schmidt", k, basis.rows)?;
            if !data.push(basis.row(k), data.coordinates(basis.row(k))) {
                return Err(Error::invalid("the rows of a lattice basis must be linearly independent"));
            }
        }
        Ok(data)
    }

    /// The scalar product of two vectors away from the first rows, times their minor, given their coordinates there.
    fn projected(&self, product: Integer, a: &[Integer], b: &[Integer]) -> Integer {
        let terms = a.iter().zip(b).zip(self.minors.windows(2));
        terms.fold(product, |u, ((a, b), minors)| (u * &minors[1] - a * b).div_exact(&minors[0]))
    }

    /// The `mu` of a vector along each row, scaled as those of the rows are.
    pub fn coordinates(&self, vector: &[Integer]) -> Vec<Integer> {
        let mut found = Vec::with_capacity(self.rows.len() + 1);
        for (row, scaled) in self.rows.iter().zip(&self.scaled) {
            found.push(self.projected(Integers.dot(vector, row), &found, scaled));
        }
        found
    }

    /// Takes in a row with these coordinates, unless it depends on the others.
    fn push(&mut self, row: &[Integer], mut scaled: Vec<Integer>) -> bool {
        let minor = self.projected(Integers.dot(row, row), &scaled, &scaled);
        if minor.is_zero() {
            return false;
        }
        scaled.push(minor.clone());
        self.rows.push(row.to_vec());
        self.minors.push(minor);
        self.scaled.push(scaled);
        true
    }
}

/// Each row less its projection on the earlier ones, which leaves zero of one that depends on them.
///
/// Cost: `n^5`, for n rows of short entries.
pub fn orthogonal_rows(basis: &Matrix<Rationals>, monitor: &Monitor) -> Result<Matrix<Rationals>> {
    let (entries, denom) = Rational::common_denominator(basis.entries());
    // The orthogonal rows, each times the minor before it, are whole.
    let (mut data, mut whole, mut result) =
        (Orthogonal::empty(), Vec::<(usize, Vec<Integer>)>::new(), Vec::new());
    for (k, row) in entries.chunks(basis.cols.max(1)).enumerate() {
        monitor.progress("Gram-Schmidt", k, basis.rows)?;
        let (scaled, mut rest) = (data.coordinates(row), row.to_vec());
        for (((_, other), share), minors) in whole.iter().zip(&scaled).zip(data.minors.windows(2)) {
            rest.iter_mut()
                .zip(other)
                .for_each(|(x, y)| *x = (&*x * &minors[1] - share * y).div_exact(&minors[0]));
        }
        let orthogonal = Rational::all_over(rest.clone(), &(&data.minors[whole.len()] * &denom));
        monitor.step(|| {
            let terms =
                whole.iter().zip(&scaled).zip(&data.minors[1..]).filter_map(|(((j, _), share), minor)| {
                    Some(format!(
                        " - ({})*v{}",
                        Rationals.show(&Rational::new(share.clone(), minor.clone()).ok()?),
                        j + 1
                    ))
                });
            let shown: Vec<_> = orthogonal.iter().map(|x| Rationals.show(x)).collect();
            let rule = if k == 0 {
                "Each given u loses its projections (u.v)/(v.v)*v on the earlier v.\n"
            } else {
                ""
            };
            format!("{rule}v{0} = u{0}{1} = [{2}]", k + 1, terms.collect::<String>(), shown.join(","))
        });
        result.extend(orthogonal);
        whole.extend(data.push(row, scaled).then_some((k, rest)));
    }
    Ok(Matrix::new(basis.rows, basis.cols, result))
}
