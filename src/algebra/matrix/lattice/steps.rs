//! The steps of LLL. A reduction logs its moves, which are then replayed here with exact fractions.

use crate::algebra::matrix::Matrix;
use crate::algebra::step::Step;
use crate::algebra::{Integer, Integers, Monitor, Rational, Rationals, Ring};

pub(super) enum Move {
    /// Row `k` loses `factor` times row `j`.
    Shorten { k: usize, j: usize, factor: Integer },
    /// Rows `k - 1` and `k` change places.
    Exchange(usize),
}

/// The moves so far, if they are wanted.
#[derive(Default)]
pub(super) struct Log(pub Option<Vec<Move>>);

impl Log {
    #[inline(always)]
    pub(super) fn record(&mut self, event: impl FnOnce() -> Move) {
        if let Some(moves) = &mut self.0 {
            moves.push(event());
        }
    }

    pub(super) fn tell(self, start: &Matrix<Integers>, delta: &Rational, monitor: &Monitor) {
        let Some(moves) = self.0 else { return };
        let mut basis = start.clone();
        monitor.display(|| {
            let rule = "b* is a row less its projection on the earlier rows, and mu(k,j) = bk.bj*/|bj*|^2.";
            basis.show(&Integers).under(format!("LLL on the rows b1, b2, ...; {rule}"))
        });
        for event in moves {
            monitor.step(|| event.explain(&basis, delta));
            event.apply(&mut basis);
        }
        monitor.display(|| conclusion(&basis));
    }
}

pub(super) fn conclusion(basis: &Matrix<Integers>) -> Step {
    basis.show(&Integers).under("Every |mu| is at most 1/2, and Lovasz's condition holds. The reduced basis:")
}

/// The `mu(k, j)` for each `j` below `k`, and the squared lengths of the orthogonal rows up to `k`.
fn gram_schmidt(basis: &Matrix<Integers>, k: usize) -> [Vec<Rational>; 2] {
    let (mut rows, mut squares, mut mu) = (Vec::<Vec<Rational>>::new(), Vec::new(), Vec::new());
    for i in 0..=k {
        let mut row: Vec<_> = basis.row(i).iter().map(|entry| Rationals.integer(entry)).collect();
        let share = |(other, square): (&Vec<_>, _)| Rationals.try_divide(&Rationals.dot(&row, other), square);
        mu = rows.iter().zip(&squares).filter_map(share).collect();
        rows.iter().zip(&mu).for_each(|(other, mu)| Rationals.add_scaled(&mut row, other, &-mu));
        squares.push(Rationals.dot(&row, &row));
        rows.push(row);
    }
    [mu, squares]
}

impl Move {
    fn apply(&self, basis: &mut Matrix<Integers>) {
        match self {
            Self::Shorten { k, j, factor } => {
                let [source, target] = basis.two_rows(*j, *k);
                Integers.add_scaled(target, source, &-factor);
            }
            Self::Exchange(k) => basis.swap_rows(k - 1, *k),
        }
    }

    fn explain(&self, basis: &Matrix<Integers>, delta: &Rational) -> String {
        let (Self::Shorten { k, .. } | Self::Exchange(k)) = *self;
        let ([mu, squares], mut after) = (gram_schmidt(basis, k), basis.clone());
        self.apply(&mut after);
        let row =
            |i: usize| format!("[{}]", after.row(i).iter().map(Integer::brief).collect::<Vec<_>>().join(","));
        // The rows count from 1, so the row at k is b(k+1).
        let next = k + 1;
        match self {
            Self::Shorten { j, factor, .. } => format!(
                "mu({next},{other}) = {} rounds to {}: b{next} = b{next} {} {}*b{other} = {}",
                Rationals.show(&mu[*j]),
                factor.brief(),
                if factor.is_negative() { '+' } else { '-' },
                factor.abs().brief(),
                row(k),
                other = j + 1,
            ),
            Self::Exchange(_) => {
                let [own, mu, before] = [&squares[k], &mu[k - 1], &squares[k - 1]].map(|x| Rationals.show(x));
                format!(
                    "|b{next}*|^2 = {own} is below ({delta}-({mu})^2)*|b{k}*|^2, with |b{k}*|^2 = {before}: swap, so \
                     b{k} = {} and b{next} = {}",
                    row(k - 1),
                    row(k)
                )
            }
        }
    }
}
