//! Buchberger's algorithm as the textbooks give it, one pair at a time, with its steps.

use super::order::{Order, divides};
use crate::algebra::multivariate::{MPoly, show_term};
use crate::algebra::{Error, Field, Monitor, Result, Ring};

/// The terms of a polynomial, rising, so that the leading one is the last.
type Terms<F> = Vec<(Vec<u64>, <F as Ring>::Elem)>;

struct Textbook<'a, F: Field> {
    field: &'a F,
    order: Order,
    names: &'a [String],
    monitor: &'a Monitor,
}

fn leading<E>(f: &[(Vec<u64>, E)]) -> &[u64] {
    &f[f.len() - 1].0
}

fn lcm(a: &[u64], b: &[u64]) -> Vec<u64> {
    a.iter().zip(b).map(|(a, b)| *a.max(b)).collect()
}

impl<F: Field> Textbook<'_, F> {
    /// `f` less the multiple of `g` whose leading term is `c * monomial`.
    fn subtract(&self, f: Terms<F>, g: &Terms<F>, monomial: &[u64], c: &F::Elem) -> Result<Terms<F>> {
        self.monitor.check()?;
        let (field, (top, leading)) = (self.field, &g[g.len() - 1]);
        let factor = field.neg(&field.mul(c, &field.inverse(leading)?));
        let (mut sum, mut f) = (Vec::new(), f.into_iter().peekable());
        for (exponents, c) in g {
            let shifted: Vec<_> =
                exponents.iter().zip(monomial.iter().zip(top)).map(|(e, (m, t))| e + (m - t)).collect();
            if shifted.iter().any(|e| e >> 63 != 0) {
                return Err(Error::invalid("a degree would be over the limit of 2^63-1"));
            }
            sum.extend(std::iter::from_fn(|| {
                f.next_if(|term| self.order.compare(&term.0, &shifted).is_lt())
            }));
            let own = f.next_if(|term| term.0 == shifted).map_or_else(|| field.zero(), |term| term.1);
            sum.extend(
                Some((shifted, field.add(&own, &field.mul(c, &factor))))
                    .filter(|term| !field.is_zero(&term.1)),
            );
        }
        sum.extend(f);
        Ok(sum)
    }

    fn remainder(&self, mut f: Terms<F>, divisors: &[Terms<F>]) -> Result<Terms<F>> {
        let mut rest = Vec::new();
        while let Some((monomial, c)) = f.last().cloned() {
            match divisors.iter().find(|g| divides(leading(g), &monomial)) {
                Some(g) => f = self.subtract(f, g, &monomial, &c)?,
                None => rest.extend(f.pop()),
            }
        }
        rest.reverse();
        Ok(rest)
    }

    /// Adds the remainder of each S-polynomial until all are zero. The pair with the least lcm goes first.
    fn complete(&self, basis: &mut Vec<Terms<F>>) -> Result<()> {
        let (one, mut pairs, mut paired) = (self.field.one(), Vec::new(), 0);
        loop {
            for j in paired..basis.len() {
                self.monitor.step(|| format!("g{} = {}", j + 1, self.show(&basis[j])));
                pairs.extend((0..j).map(|i| (lcm(leading(&basis[i]), leading(&basis[j])), [i, j])));
            }
            paired = basis.len();
            let least = (0..pairs.len()).min_by(|&a, &b| self.order.compare(&pairs[a].0, &pairs[b].0));
            let Some((lcm, [i, j])) = least.map(|place| pairs.remove(place)) else { return Ok(()) };
            self.monitor.progress("Buchberger's algorithm", 0, 0)?;
            if leading(&basis[i]).iter().zip(leading(&basis[j])).all(|(a, b)| *a.min(b) == 0) {
                self.monitor.step(|| tell_skipped([i, j], "their leading monomials are coprime"));
                continue;
            }
            let is_done =
                |a: usize, b: usize| a != b && !pairs.iter().any(|pair| pair.1 == [a.min(b), a.max(b)]);
            if let Some(k) =
                (0..paired).find(|&k| divides(leading(&basis[k]), &lcm) && is_done(i, k) && is_done(j, k))
            {
                self.monitor
                    .step(|| tell_skipped([i, j], &format!("it follows from their pairs with g{}", k + 1)));
                continue;
            }
            let first = self.subtract(Vec::new(), &basis[i], &lcm, &self.field.neg(&one))?;
            let s = self.subtract(first, &basis[j], &lcm, &one)?;
            let rest = self.remainder(s.clone(), basis)?;
            self.monitor.step(|| {
                format!(
                    "S(g{},g{}) = {}, with the remainder {}",
                    i + 1,
                    j + 1,
                    self.show(&s),
                    self.show(&rest)
                )
            });
            basis.extend(Some(rest).filter(|rest| !rest.is_empty()));
        }
    }

    fn interreduce(&self, mut basis: Vec<Terms<F>>) -> Result<Vec<Terms<F>>> {
        basis.sort_by(|f, g| self.order.compare(leading(f), leading(g)));
        let mut reduced: Vec<Terms<F>> = Vec::new();
        for f in basis.into_iter().filter(|f| self.order.keeps(leading(f))) {
            if !reduced.iter().any(|g| divides(leading(g), leading(&f))) {
                let rest = self.remainder(f, &reduced)?;
                reduced.push(self.subtract(Vec::new(), &rest, leading(&rest), &self.field.small(-1))?);
            }
        }
        self.monitor.step(|| {
            let members: Vec<_> = reduced.iter().map(|f| self.show(f)).collect();
            format!("No pair is left. Each reduced by the others and made monic: {}", members.join(", "))
        });
        Ok(reduced)
    }

    /// With the leading term first.
    fn show(&self, f: &Terms<F>) -> String {
        let terms: Vec<_> =
            f.iter().rev().map(|(monomial, c)| show_term(self.names, monomial, self.field.show(c))).collect();
        if terms.is_empty() { "0".into() } else { terms.join("+").replace("+-", "-") }
    }
}

fn tell_skipped([i, j]: [usize; 2], reason: &str) -> String {
    format!("S(g{},g{}) reduces to 0, as {reason}.", i + 1, j + 1)
}

/// The reduced monic basis, by rising leading monomials. The steps write the variables with these `names`.
pub fn buchberger<F: Field>(
    field: &F,
    input: &[MPoly<F>],
    order: Order,
    names: &[String],
    monitor: &Monitor,
) -> Result<Vec<MPoly<F>>> {
    let (textbook, mut basis) = (Textbook { field, order, names, monitor }, Vec::new());
    for f in input.iter().filter(|f| !f.is_empty()) {
        let mut terms: Terms<F> = f.terms().map(|(monomial, c)| (monomial.to_vec(), c.clone())).collect();
        terms.sort_by(|a, b| order.compare(&a.0, &b.0));
        basis.push(terms);
    }
    textbook.complete(&mut basis)?;
    Ok(textbook
        .interreduce(basis)?
        .into_iter()
        .map(|terms| MPoly::from_terms(field, names.len(), terms))
        .collect())
}
