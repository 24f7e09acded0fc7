//! Factoring in two variables over a finite field: all the factors of an image are lifted at once, as series, and
//! linear algebra sorts them into groups.
//!
//! For a true factor `g`, the terms of `f g'/g` lie inside Newton's polygon of `f`. Those outside, which vanish, are the
//! sums of those of its local factors: so the true factors lie in the kernel of a matrix (Lecerf). Near the corners of
//! the polygon, short series already tell.

use super::zippel::Plane;
use crate::algebra::matrix::{LinearAlgebra, Matrix};
use crate::algebra::monitor::checkpoint;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{FiniteField, Monitor, Result, Ring};

/// The equations that are taken beyond the number of local factors, which few wrong groups pass.
const MARGIN: usize = 12;

/// Polynomials in the main variable over series in the other, which are cut after `len` terms.
struct Series<'a, F: FiniteField> {
    ring: &'a PolyRing<F>,
    len: usize,
}

fn width<F: FiniteField>(f: &[Poly<F>]) -> usize {
    f.iter().map(Poly::len).max().unwrap_or(0)
}

fn reversed<F: FiniteField>(f: &[Poly<F>], rows: usize) -> Plane<F> {
    f.iter().rev().take(rows).cloned().collect()
}

/// Kronecker's substitution, of the first `len` terms of each row.
fn packed<F: FiniteField>(ring: &PolyRing<F>, f: &[Poly<F>], len: usize, stride: usize) -> Poly<F> {
    let mut all = vec![ring.base().zero(); f.len() * stride];
    for (run, row) in all.chunks_mut(stride).zip(f) {
        let len = len.min(row.len());
        run[..len].clone_from_slice(&row.coefficients()[..len]);
    }
    ring.trimmed(all)
}

fn unpacked<F: FiniteField>(ring: &PolyRing<F>, f: &Poly<F>, len: usize, stride: usize) -> Plane<F> {
    f.coefficients().chunks(stride).map(|run| ring.trimmed(run[..len.min(run.len())].to_vec())).collect()
}

impl<F: FiniteField> Series<'_, F> {
    /// The first `rows` rows of the product.
    fn mul(&self, a: &[Poly<F>], b: &[Poly<F>], rows: usize) -> Plane<F> {
        checkpoint();
        let [a, b] = [a, b].map(|f| &f[..rows.min(f.len())]);
        let stride = (width(a).clamp(1, self.len) + width(b).clamp(1, self.len)) - 1;
        let [a, b] = [a, b].map(|f| packed(self.ring, f, self.len, stride));
        let mut product = unpacked(self.ring, &self.ring.mul(&a, &b), self.len, stride);
        product.resize(rows, Poly::zero());
        product
    }

    /// `a += sign y^shift b`, over the rows of both.
    fn add(&self, a: &mut [Poly<F>], b: &[Poly<F>], sign: i64, shift: usize) {
        a.iter_mut()
            .zip(b)
            .for_each(|(a, b)| self.ring.add_multiple(a, b, &self.ring.base().small(sign), shift));
    }

    /// The first `rows` rows of the inverse of a monic polynomial that is read backwards, by Newton's iteration.
    fn inverse(&self, monic: &[Poly<F>], rows: usize) -> Plane<F> {
        if rows <= 1 {
            return vec![self.ring.one()];
        }
        let mut inverse = self.inverse(monic, rows.div_ceil(2));
        let error = self.mul(&reversed(monic, rows), &inverse, rows).split_off(inverse.len());
        inverse.extend(self.mul(&error, &inverse, error.len()).iter().map(|row| self.ring.neg(row)));
        inverse
    }
}

/// The monic factors of the monic `f`, as series of `len` terms, that start from the coprime `images`.
fn lift<F: FiniteField>(
    ring: &PolyRing<F>,
    f: Plane<F>,
    images: &[Poly<F>],
    len: usize,
) -> Result<Vec<Plane<F>>> {
    if images.len() < 2 {
        return Ok(vec![f]);
    }
    let (low, high) = images.split_at(images.len() / 2);
    let (g, h) = (ring.product(high), ring.product(low));
    let s = ring.inverse_mod(&g, &h)?;
    let t = ring.quo(&ring.sub(&ring.one(), &ring.mul(&s, &g)), &h)?;
    let (n, [above, below]) = (f.len() - 1, [g.degree(), h.degree()]);
    let constants = |f: Poly<F>, rows: usize| {
        ring.padded(f, rows).into_iter().map(|c| ring.constant(c)).collect::<Vec<_>>()
    };
    let [mut g, mut h, mut s, mut t] =
        [(g, above + 1), (h, below + 1), (s, below), (t, above)].map(|(f, rows)| constants(f, rows));
    let lengths: Vec<_> =
        std::iter::successors(Some(len), |len| (*len > 1).then(|| len.div_ceil(2))).collect();
    // Each step doubles the terms of g and h, and then those of s and t, for which s g + t h = 1.
    for step in lengths.windows(2).rev() {
        let (next, known) = (step[0], step[1]);
        let (whole, part) = (Series { ring, len: next }, Series { ring, len: next - known });
        let upper = |f: &[Poly<F>]| {
            f.iter().map(|row| ring.truncated(row, next).shifted_down(known)).collect::<Vec<_>>()
        };
        let inverse = part.inverse(&h, n - 1);
        // The u and v, of lower degrees than g and h, with u h + v g = error.
        let solve = |error: &[Poly<F>], [g, h, s, t]: [&Plane<F>; 4]| {
            let mut v = part.mul(s, error, n + below - 1);
            let quotient = reversed(&part.mul(&reversed(&v, n - 1), &inverse, n - 1), n - 1);
            v.truncate(below);
            part.add(&mut v, &part.mul(&quotient, h, below), -1, 0);
            let mut u = part.mul(t, error, above);
            part.add(&mut u, &part.mul(&quotient, g, above), 1, 0);
            [u, v]
        };
        let mut error = upper(&f[..n]);
        whole.add(&mut error, &upper(&whole.mul(&g, &h, n)), -1, 0);
        let [u, v] = solve(&error, [&g, &h, &s, &t]);
        whole.add(&mut g, &u, 1, known);
        whole.add(&mut h, &v, 1, known);
        if next < len {
            let mut error = upper(&whole.mul(&s, &g, n));
            whole.add(&mut error, &upper(&whole.mul(&t, &h, n)), 1, 0);
            let [u, v] = solve(&error, [&g, &h, &s, &t]);
            whole.add(&mut t, &u, -1, known);
            whole.add(&mut s, &v, -1, known);
        }
    }
    Ok([lift(ring, h, low, len)?, lift(ring, g, high, len)?].concat())
}

/// For each row of `f g'/g` from the highest down, the first term that lies outside the polygon.
fn outside<F: FiniteField>(f: &[Poly<F>]) -> Vec<usize> {
    let mut hull: Vec<(i64, i64)> = Vec::new();
    for (x, y) in
        (0..).zip(f.iter().rev()).filter(|(_, row)| !row.is_zero()).map(|(x, row)| (x, row.degree() as i64))
    {
        while let [.., a, b] = hull[..]
            && (b.1 - a.1) * (x - a.0) <= (y - a.1) * (b.0 - a.0)
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    let edge = |pair: &[(i64, i64)]| {
        let (a, b) = (pair[0], pair[1]);
        (a.0..b.0).map(move |x| ((a.1 * (b.0 - x) + b.1 * (x - a.0)) / (b.0 - a.0)) as usize + 1)
    };
    let mut firsts: Vec<_> = hull.windows(2).flat_map(edge).collect();
    firsts.resize(f.len() - 1, width(f));
    firsts
}

/// The products of the images that must belong together, by the terms outside the polygon in the first rows. They
/// are left apart while those terms are too few to tell.
fn grouped<F: FiniteField + LinearAlgebra>(
    series: &Series<F>,
    (f, firsts): (&[Poly<F>], &[usize]),
    (lifts, images): (&[Plane<F>], Vec<Poly<F>>),
    monitor: &Monitor,
) -> Result<Vec<Poly<F>>> {
    let (ring, field, rows) = (series.ring, series.ring.base(), firsts.len());
    let (top, mut columns) = (reversed(f, rows), Vec::<Vec<_>>::new());
    for g in lifts {
        let slope = (1..g.len()).rev().take(rows).map(|k| ring.scaled(g[k].clone(), &field.small(k as i64)));
        let product =
            series.mul(&series.mul(&slope.collect::<Vec<_>>(), &series.inverse(g, rows), rows), &top, rows);
        let terms = product
            .iter()
            .zip(firsts)
            .flat_map(|(row, &first)| (first..series.len).map(|k| ring.coefficient(row, k)));
        columns.push(terms.chain([field.zero()]).collect());
    }
    let kernel = Matrix::from_rows(columns[0].len(), columns).transpose().kernel(field, monitor)?;
    // Images on which all of the kernel agrees lie in one true factor.
    let (kernel, mut groups) = (kernel.transpose(), Vec::<(usize, Poly<F>)>::new());
    for (k, image) in images.into_iter().enumerate() {
        match groups.iter_mut().find(|(first, _)| kernel.row(*first) == kernel.row(k)) {
            Some((_, product)) => *product = ring.mul(product, &image),
            None => groups.push((k, image)),
        }
    }
    Ok(groups.into_iter().map(|(_, product)| product).collect())
}

/// The factor of `f` that a lift is, and its cofactor. With the leading coefficient of `f`, its series must end.
fn divided<F: FiniteField>(
    series: &Series<F>,
    f: &[Poly<F>],
    lift: &[Poly<F>],
) -> Result<Option<[Plane<F>; 2]>> {
    let (ring, stride) = (series.ring, width(f));
    let whole = series.mul(lift, &f[f.len() - 1..], lift.len());
    if width(&whole) >= series.len.min(stride + 1) {
        return Ok(None);
    }
    let mut content = Poly::zero();
    for row in whole.iter().rev() {
        content = if content.len() == 1 { content } else { ring.gcd(&content, row)? };
    }
    let factor = whole.iter().map(|row| ring.quo(row, &content)).collect::<Result<Vec<_>>>()?;
    let quotient = ring.try_divide(&packed(ring, f, stride, stride), &packed(ring, &factor, stride, stride));
    let cofactor = quotient.map(|quotient| unpacked(ring, &quotient, stride, stride));
    Ok(cofactor
        .filter(|cofactor| width(cofactor) + width(&factor) == stride + 1)
        .map(|cofactor| [factor, cofactor]))
}

/// The irreducible factors of `f`, one of which keeps its content. Where the second variable is 0, `f` must keep its
/// degree and be square-free, with these monic irreducible factors.
pub(super) fn factor<F: FiniteField + LinearAlgebra>(
    ring: &PolyRing<F>,
    mut f: Plane<F>,
    mut images: Vec<Poly<F>>,
    monitor: &Monitor,
) -> Result<Vec<Plane<F>>> {
    let (mut found, mut len, mut rows) = (Vec::new(), 2, MARGIN);
    while images.len() > 1 {
        monitor.progress("factoring", 0, 0)?;
        let mut firsts = outside(&f);
        firsts.truncate(rows.max(images.len()));
        // All the factors but one have half the degree at most, and all fit in the whole.
        let (lead, stride) = (&f[f.len() - 1], width(&f));
        let (half, whole) = ((stride / 2 + lead.len() + 1).min(stride + 1), stride + 1);
        while len < half
            && firsts.iter().map(|first| len.saturating_sub(*first)).sum::<usize>()
                < 2 * images.len() + MARGIN
        {
            len += 1;
        }
        let series = Series { ring, len };
        let monic = series.mul(&f, &[ring.series_inverse(lead, len)?], f.len());
        images.sort_by_key(Poly::degree);
        let (mut lifts, mut left) = (Vec::new(), Vec::new());
        for (lift, image) in lift(ring, monic, &images, len)?.into_iter().zip(&images) {
            match if image.len() < f.len() { divided(&series, &f, &lift)? } else { None } {
                Some([factor, cofactor]) => {
                    found.push(factor);
                    f = cofactor;
                }
                None => {
                    lifts.push(lift);
                    left.push(image.clone());
                }
            }
        }
        let count = left.len();
        images = match count {
            0 | 1 => left,
            _ => {
                let own = outside(&f);
                grouped(&series, (&f, &own[..own.len().min(firsts.len())]), (&lifts, left), monitor)?
            }
        };
        if images.len() == count {
            rows *= 2;
        }
        len = match len {
            _ if len < half && images.len() < count => half,
            _ if len < half => half.min(4 * len),
            _ if images.len() < count => len,
            _ if len < whole => whole + 2,
            _ => 2 * len - whole + 2,
        };
    }
    found.push(f);
    Ok(found)
}
