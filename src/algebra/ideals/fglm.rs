//! The change of order of Faugère, Gianni, Lazard and Mora, for an ideal with finitely many solutions.
//!
//! The monomials are taken as they rise in the new order. One whose normal form depends on those before gives a
//! member of the new basis, and any other is a new standard monomial.

use super::echelon::Echelon;
use super::order::{Order, Support, System, divides};
use super::quotient::{Place, Quotient};
use crate::algebra::{Monitor, Result};

/// The next monomial to look at, as a variable times an earlier standard one.
struct Candidate {
    monomial: Vec<u64>,
    var: usize,
    parent: usize,
}

/// The monomials met so far.
struct Frontier {
    order: Order,
    standard: Vec<Vec<u64>>,
    members: Vec<Support>,
    /// Falling.
    waiting: Vec<Candidate>,
}

impl Frontier {
    fn next(&mut self) -> Option<Candidate> {
        std::iter::from_fn(|| self.waiting.pop()).find(|candidate| {
            self.order.keeps(&candidate.monomial)
                && !self.members.iter().any(|f| divides(f.leading(), &candidate.monomial))
        })
    }

    /// Each monomial becomes a candidate once, from its quotient by its last variable.
    fn add_standard(&mut self, monomial: Vec<u64>) {
        for var in monomial.iter().rposition(|&e| e > 0).unwrap_or(0)..monomial.len() {
            let mut above = monomial.clone();
            above[var] += 1;
            let place =
                self.waiting.partition_point(|other| self.order.compare(&other.monomial, &above).is_gt());
            self.waiting.insert(place, Candidate { monomial: above, var, parent: self.standard.len() });
        }
        self.standard.push(monomial);
    }

    fn add_member(&mut self, leading: Vec<u64>) {
        let exponents = leading.iter().chain(self.standard.iter().rev().flatten()).copied().collect();
        self.members.push(Support { vars: leading.len(), exponents });
    }
}

/// The reduced basis in `order`, from the coefficients of the old `basis`. Each member has a coefficient, which
/// may be zero, for every standard monomial below its leading one. Nothing if the quotient lacks a product.
pub(super) fn fglm<F: Echelon>(
    field: &F,
    quotient: &Quotient,
    basis: Vec<Vec<F::Elem>>,
    order: Order,
    monitor: &Monitor,
) -> Result<Option<System<F>>> {
    let (border, size) = (quotient.border(field, basis)?, quotient.dimension);
    let mut frontier = Frontier { order, standard: Vec::new(), members: Vec::new(), waiting: Vec::new() };
    let mut one = vec![field.zero(); size + 1];
    (one[0], one[size]) = (field.one(), field.one());
    frontier.add_standard(vec![0; quotient.products.len()]);
    // The normal forms of the standard monomials, and their echelon form: each row has its pivot, and is followed
    // by the combination of the monomials that it is the normal form of.
    let (mut forms, mut echelon, mut members) = (vec![one[..size].to_vec()], vec![(0, one)], Vec::new());
    while let Some(Candidate { monomial, var, parent }) = frontier.next() {
        monitor.progress("change of order", forms.len(), size)?;
        let mut form = vec![field.zero(); size];
        for (j, c) in forms[parent].iter().enumerate().filter(|(_, c)| !field.is_zero(c)) {
            match quotient.products[var].get(j) {
                Some(&Place::Standard(k)) => form[k] = field.add(&form[k], c),
                Some(&Place::Border(k)) => field.add_scaled(&mut form, &border[k], c),
                None => return Ok(None),
            }
        }
        let mut row = form.clone();
        row.resize(size + forms.len(), field.zero());
        row.push(field.one());
        for (pivot, earlier) in &echelon {
            if !field.is_zero(&row[*pivot]) {
                let factor = field.neg(&row[*pivot]);
                field.add_scaled(&mut row[*pivot..], &earlier[*pivot..], &factor);
            }
        }
        if let Some(pivot) = row[..size].iter().position(|c| !field.is_zero(c)) {
            field.normalize_row(&mut row[pivot..])?;
            echelon.push((pivot, row));
            forms.push(form);
            frontier.add_standard(monomial);
        } else {
            members.push(row.drain(size..).rev().collect());
            frontier.add_member(monomial);
        }
    }
    Ok(Some(System { supports: frontier.members, coefficients: members }))
}

/// `attempt` on the quotient with the products by the last variable, which most changes to `Lex` are content with,
/// then with them all. Nothing if the solutions are too many.
pub(super) fn with_quotient<T>(
    basis: &[Support],
    monitor: &Monitor,
    mut attempt: impl FnMut(&Quotient) -> Result<Option<T>>,
) -> Result<Option<T>> {
    for all in [false, true] {
        let Some(quotient) = Quotient::new(basis, &|var| all || var + 1 == basis[0].vars, monitor)? else {
            break;
        };
        if let Some(done) = attempt(&quotient)? {
            return Ok(Some(done));
        }
    }
    Ok(None)
}
