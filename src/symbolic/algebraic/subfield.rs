//! A number field that holds some algebraic constants, with the ways into it and back.

use super::cyclotomic::{self, Circle, CyclotomicField, own_degree};
use super::siblings::{self, root_of};
use crate::algebra::algebraic::{Extension, FieldElement, MAX_DEGREE, NumberField, adjoin};
use crate::algebra::kernel::word::is_prime;
use crate::algebra::matrix::Matrix;
use crate::algebra::monitor::{or_unwind, poll};
use crate::algebra::multivariate::{MPoly, MPolyRing};
use crate::algebra::poly::{Poly, PolyRing, cyclotomic};
use crate::algebra::{Error, Integers, Monitor, Rational, Rationals, Result, Ring};
use crate::symbolic::constants::are_independent;
use crate::symbolic::merge_atoms;
use crate::symbolic::{Atom, AtomKind, Coerce, Domain, Part, Scalar, dense};

/// A field built one generator at a time. Its basis over Q is made of products of the generators.
struct Tower {
    field: NumberField,
    generators: Vec<(Scalar, FieldElement)>,
    basis: Vec<(Scalar, FieldElement)>,
}

fn too_large() -> Error {
    Error::unsupported(format!("the degree of the number field is over the limit of {MAX_DEGREE}"))
}

/// The minimal polynomial of `exp(i*pi*turn)`.
fn cyclotomic_of(turn: &Rational) -> Result<Poly<Integers>> {
    let order = if turn.numer().is_even() { turn.denom().clone() } else { turn.denom() * 2 };
    // Euler's function is above an eighth of every number that could pass.
    if order > 8 * MAX_DEGREE as i64 { Err(too_large()) } else { cyclotomic(&order) }
}

/// A polynomial over Q that vanishes at an algebraic atom that is no radical.
fn rational_relation(atom: &Atom) -> Result<Poly<Integers>> {
    let of_sum = |z: Scalar, turned: bool| {
        let z = if turned { z.mul(&Scalar::i())? } else { z };
        minimal_polynomial(&z.add(&z.conjugate()?)?.div(&Scalar::Int(if turned { -2 } else { 2 }))?)
    };
    match (atom.kind(), atom.arguments()) {
        (AtomKind::RootOf(number), _) => Ok(number.polynomial().clone()),
        (AtomKind::Unity(turn), _) => cyclotomic_of(turn),
        (AtomKind::PartOf(part, number), _) => {
            of_sum(Atom::constant(AtomKind::RootOf(number.clone()), Vec::new()), *part == Part::Imaginary)
        }
        (AtomKind::Apply(_), _) if atom.is_algebraic() => {
            let is_modest =
                Circle::of(std::slice::from_ref(atom)).is_some() && own_degree(atom) <= MAX_DEGREE as u64;
            is_modest
                .then(|| cyclotomic::minimal_polynomial(&atom.value()))
                .transpose()?
                .flatten()
                .ok_or_else(too_large)
        }
        _ => Err(atom.value().expected("an algebraic number")),
    }
}

/// Refuses at once the constants whose roots of new primes, each of which at least doubles the degree, are too many.
fn check_degree(constants: &[Scalar]) -> Result<()> {
    let (mut seen, mut degree) = (Vec::new(), 1_usize);
    for constant in constants.iter().filter(|constant| constant.is_polynomial() && constant.has_algebraic()) {
        for (_, pure, _) in Tower::terms(constant)? {
            let known = seen.len();
            seen = merge_atoms(seen.iter().chain(pure.atoms()));
            degree = degree.saturating_mul(if seen.len() > known { 2 } else { 1 });
        }
    }
    if degree > MAX_DEGREE { Err(too_large()) } else { Ok(()) }
}

/// The cyclotomic field of some atoms, unless one cosine generates it, or it is larger than theirs can be.
fn circle_for(atoms: &[Atom]) -> Option<Circle> {
    let circle = Circle::of(atoms)?;
    let degrees: Vec<_> = atoms.iter().filter(|atom| circle.holds(atom)).map(own_degree).collect();
    let most = degrees.iter().fold(1, |product: u64, &degree| product.saturating_mul(degree));
    (circle.degree() <= most.min(MAX_DEGREE as u64) && (degrees.len() > 1 || !circle.is_real()))
        .then_some(circle)
}

impl Tower {
    fn new() -> Tower {
        let field = NumberField::rationals();
        Tower { basis: vec![(Scalar::Int(1), field.one())], generators: Vec::new(), field }
    }

    /// The cyclotomic field as a start, with its roots, sines and cosines among the atoms as generators.
    fn on_circle(home: &CyclotomicField, atoms: &[Atom]) -> Result<Tower> {
        let mut generators = Vec::new();
        for atom in atoms.iter().filter(|atom| home.circle.holds(atom)) {
            generators.extend(home.element(&atom.value())?.map(|element| (atom.value(), element)));
        }
        let basis = (0..home.field.degree()).map(|k| Ok((home.circle.root(k as u64)?, home.root(k))));
        Ok(Tower { field: home.field.clone(), generators, basis: basis.collect::<Result<_>>()? })
    }

    /// A tower that holds the constants.
    fn holding(constants: &[Scalar]) -> Result<Tower> {
        check_degree(constants)?;
        let atoms = merge_atoms(constants.iter().flat_map(Scalar::nested_atoms).collect::<Vec<_>>().iter());
        let mut tower = match circle_for(&atoms) {
            Some(circle) => Tower::on_circle(&circle.field()?, &atoms)?,
            None => Tower::new(),
        };
        constants.iter().try_for_each(|constant| tower.include(constant))?;
        Ok(tower)
    }

    /// The polynomial of a root over the field, less the factors of its conjugates among the generators.
    fn relation(&self, atom: &Atom) -> Result<Poly<NumberField>> {
        let ring = PolyRing::new(self.field.clone());
        let mut f = ring.reduce(&rational_relation(atom)?);
        for (generator, element) in &self.generators {
            if let Some((known, root)) = generator.as_atom().and_then(root_of).zip(root_of(atom))
                && known.polynomial() == root.polynomial()
            {
                f = ring.quo(&f, &ring.poly(vec![self.field.neg(element), self.field.one()]))?;
            }
        }
        Ok(f)
    }

    /// Adds a root of `f` to the generators.
    fn adjoin(&mut self, generator: &Scalar, f: &Poly<NumberField>) -> Result<()> {
        let enclose = |precision| or_unwind(generator.enclose(precision));
        let extension = match generator.as_atom().map(Atom::kind) {
            Some(AtomKind::RootOf(number)) if self.field.degree() == 1 && number.degree() <= MAX_DEGREE => {
                let field = NumberField::new(number.clone())?;
                Extension { generator: field.zero(), root: field.root(), shift: Some(0), field }
            }
            _ if f.degree() > MAX_DEGREE || f.degree() * self.field.degree() > 2 * MAX_DEGREE => {
                return Err(too_large());
            }
            _ => adjoin(&self.field, f, &enclose, &Monitor::ambient())?,
        };
        for (_, element) in self.generators.iter_mut().chain(&mut self.basis) {
            *element = extension.embed(element);
        }
        let step = self.basis.len();
        for k in step..extension.field.degree() {
            let (scalar, element) = &self.basis[k - step];
            self.basis.push((scalar.mul(generator)?, extension.field.mul(element, &extension.root)));
        }
        self.generators.push((generator.clone(), extension.root));
        self.field = extension.field;
        Ok(())
    }

    /// `t^index - radicand`
    fn binomial(&mut self, index: u64, radicand: &Scalar) -> Result<Poly<NumberField>> {
        if index > MAX_DEGREE as u64 {
            return Err(too_large());
        }
        self.include(radicand)?;
        let ring = PolyRing::new(self.field.clone());
        Ok(ring.sub(&ring.monomial(self.field.one(), index as usize), &ring.constant(self.image(radicand)?)))
    }

    fn known(&self, generator: &Scalar) -> Option<&FieldElement> {
        self.generators.iter().find(|(own, _)| own == generator).map(|(_, element)| element)
    }

    /// The terms of a polynomial, each as its coefficient, its product of roots of primes, and its other atoms.
    /// That product is one generator, so that `sqrt(30)` takes a field of degree 2.
    fn terms(polynomial: &Scalar) -> Result<Vec<(Rational, Scalar, Scalar)>> {
        let mut terms = Vec::new();
        for (others, part) in polynomial.collected(&|atom| !atom.is_pure())? {
            for (pure, c) in part.collected(&|_| true)? {
                terms.push((Rationals.image(&c)?, pure, others.clone()));
            }
        }
        Ok(terms)
    }

    fn include(&mut self, scalar: &Scalar) -> Result<()> {
        let (numer, denom) = scalar.fraction()?;
        for (_, pure, others) in [Tower::terms(&numer)?, Tower::terms(&denom)?].concat() {
            poll()?;
            if !pure.is_one() && self.known(&pure).is_none() {
                self.include_pure(&pure)?;
            }
            for atom in others.atoms().iter().filter(|atom| atom.is_algebraic()) {
                if self.known(&atom.value()).is_some() {
                    continue;
                }
                let f = match atom.kind() {
                    AtomKind::Root(index) => self.binomial(*index, &atom.arguments()[0])?,
                    _ => self.relation(atom)?,
                };
                self.adjoin(&atom.value(), &f)?;
            }
        }
        Ok(())
    }

    fn include_pure(&mut self, monomial: &Scalar) -> Result<()> {
        let mut power = monomial.clone();
        for index in 1..=MAX_DEGREE as u64 {
            let ratio = |(scalar, element): &(Scalar, FieldElement)| {
                let ratio = (scalar.atoms() == power.atoms())
                    .then(|| power.formal_div(scalar).ok()?.as_rational())??;
                Some(self.field.mul(element, &self.field.rational(&ratio)))
            };
            match self.basis.iter().find_map(ratio) {
                Some(element) if index == 1 => self.generators.push((monomial.clone(), element)),
                Some(element) => {
                    let ring = PolyRing::new(self.field.clone());
                    self.adjoin(
                        monomial,
                        &ring.sub(&ring.monomial(self.field.one(), index as usize), &ring.constant(element)),
                    )?;
                }
                None => {
                    power = power.mul(monomial)?;
                    continue;
                }
            }
            return Ok(());
        }
        Err(too_large())
    }

    /// The element that a scalar is, once it has been included.
    fn image(&self, scalar: &Scalar) -> Result<FieldElement> {
        let (field, (numer, denom)) = (&self.field, scalar.fraction()?);
        let known = |generator: &Scalar| {
            self.known(generator).ok_or_else(|| generator.expected("an algebraic number"))
        };
        let of_polynomial = |polynomial: &Scalar| {
            let mut sum = field.zero();
            for (c, pure, others) in Tower::terms(polynomial)? {
                let mut term = field.rational(&c);
                if !pure.is_one() {
                    term = field.mul(&term, known(&pure)?);
                }
                for atom in others.atoms() {
                    term =
                        field.mul(&term, &field.pow(known(&atom.value())?, &others.degree_in(atom).into()));
                }
                sum = field.add(&sum, &term);
            }
            Ok::<_, Error>(sum)
        };
        Ok(field.mul(&of_polynomial(&numer)?, &field.inverse(&of_polynomial(&denom)?)?))
    }
}

/// The coordinates of the elements, as rows.
fn coordinates<'a>(
    field: &NumberField,
    elements: impl Iterator<Item = &'a FieldElement>,
) -> Matrix<Rationals> {
    let row = |element: &FieldElement| {
        element
            .coordinates()
            .into_iter()
            .chain(std::iter::repeat(Rational::ZERO))
            .take(field.degree())
            .collect()
    };
    Matrix::from_rows(field.degree(), elements.map(row).collect())
}

/// How elements are written.
enum Writing {
    /// As combinations of these products of the atoms.
    Products(Vec<Scalar>),
    Circle(CyclotomicField),
}

pub struct Subfield {
    pub field: NumberField,
    /// The constants that it was built for.
    pub elements: Vec<FieldElement>,
    writing: Writing,
    /// Row `k` gives the generator's `k`-th power in those products, or in the powers of the cyclotomic field's
    /// generator; nothing for the identity.
    powers: Option<Matrix<Rationals>>,
}

impl Subfield {
    /// A field that holds the constants, and perhaps more.
    pub fn holding(constants: &[Scalar]) -> Result<Subfield> {
        if let Some(home) = Subfield::cyclotomic(constants)? {
            return Ok(home);
        }
        let tower = Tower::holding(constants)?;
        let elements = constants.iter().map(|constant| tower.image(constant)).collect::<Result<_>>()?;
        let basis = coordinates(&tower.field, tower.basis.iter().map(|(_, element)| element));
        let is_plain = basis == Matrix::identity(&Rationals, basis.rows());
        Ok(Subfield {
            elements,
            writing: Writing::Products(tower.basis.into_iter().map(|(scalar, _)| scalar).collect()),
            powers: (!is_plain)
                .then(|| basis.inverse(&Rationals, &Monitor::ambient().quiet()))
                .transpose()?,
            field: tower.field,
        })
    }

    /// The cyclotomic field of the constants, if it holds them all and is within the limit.
    pub fn cyclotomic(constants: &[Scalar]) -> Result<Option<Subfield>> {
        let atoms = merge_atoms(constants.iter().flat_map(Scalar::atoms));
        let Some(circle) = circle_for(&atoms).filter(|circle| atoms.iter().all(|atom| circle.holds(atom)))
        else {
            return Ok(None);
        };
        let home = circle.field()?;
        let elements =
            constants.iter().map(|constant| home.element(constant)).collect::<Result<Option<_>>>()?;
        let field = home.field.clone();
        Ok(elements.map(|elements| Subfield {
            field,
            elements,
            writing: Writing::Circle(home),
            powers: None,
        }))
    }

    /// As [`Subfield::holding`]; nothing if the degree would be over the limit.
    pub fn within_limit(constants: &[Scalar]) -> Result<Option<Subfield>> {
        match Subfield::holding(constants) {
            Err(Error::Unsupported(_)) => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// The least field that holds the constants. All but finitely many combinations of them generate it.
    pub fn generated_by(constants: &[Scalar]) -> Result<Subfield> {
        let (large, monitor) = (Subfield::holding(constants)?, &Monitor::ambient());
        let field = &large.field;
        let irrational: Vec<_> =
            large.elements.iter().filter(|element| element.to_rational().is_none()).collect();
        // A field of prime degree has no other inside it.
        if !irrational.is_empty() && is_prime(field.degree() as u64) || irrational.contains(&&field.root()) {
            return Ok(large);
        }
        for attempt in 1.. {
            let weighted = irrational
                .iter()
                .zip(0..)
                .map(|(element, k)| field.mul(element, &field.small(1 + k * attempt % (97 + attempt))));
            let generator = weighted.fold(field.zero(), |sum, term| field.add(&sum, &term));
            let degree = field.minimal_polynomial(&generator)?.degree();
            if degree == field.degree() {
                break;
            }
            let powers: Vec<_> =
                std::iter::successors(Some(field.one()), |power| Some(field.mul(power, &generator)))
                    .take(degree)
                    .collect();
            let reduced = coordinates(field, powers.iter().chain(&large.elements))
                .transpose()
                .reduced(&Rationals, monitor)?;
            if reduced.pivots.len() == degree {
                let (small, rows) =
                    (NumberField::new(field.number(&generator, monitor)?)?, reduced.rest.transpose());
                let elements = (0..rows.rows()).map(|k| small.element(rows.row(k))).collect();
                let powers = powers.iter().map(|power| large.weights(power)).collect::<Result<_>>()?;
                let powers = Some(Matrix::from_rows(
                    large.powers.as_ref().map_or(field.degree(), Matrix::cols),
                    powers,
                ));
                return Ok(Subfield { field: small, elements, writing: large.writing, powers });
            }
        }
        Ok(large)
    }

    /// The coordinates of an element in the products of the atoms.
    pub fn weights(&self, element: &FieldElement) -> Result<Vec<Rational>> {
        let own = coordinates(&self.field, [element].into_iter());
        Ok(match &self.powers {
            Some(powers) => own.mul(&Rationals, powers)?,
            None => own,
        }
        .into_entries())
    }

    pub fn scalar(&self, element: &FieldElement) -> Result<Scalar> {
        let basis = match &self.writing {
            Writing::Circle(home) if self.powers.is_none() => return home.scalar(element),
            Writing::Circle(home) => return home.scalar(&home.field.element(&self.weights(element)?)),
            Writing::Products(basis) => basis,
        };
        let weights = self.weights(element)?;
        let terms = basis.iter().zip(&weights).filter(|(_, weight)| !weight.is_zero());
        Scalar::formal_sum(
            terms.map(|(scalar, weight)| scalar.formal_mul(&weight.clone().into())).collect::<Result<_>>()?,
        )
    }

    /// The polynomial whose coefficients, the leading one first, are these of the constants.
    pub fn polynomial(&self, places: std::ops::Range<usize>) -> Poly<NumberField> {
        PolyRing::new(self.field.clone()).poly(self.elements[places].iter().rev().cloned().collect())
    }

    /// The polynomial whose coefficients are these of the constants, and whose monomials are in the variables.
    pub fn sparse(&self, monomials: &[Scalar], first: usize, variables: &[Atom]) -> MPoly<NumberField> {
        let exponents = |monomial: &Scalar| variables.iter().map(|var| monomial.degree_in(var)).collect();
        let terms = monomials.iter().map(exponents).zip(self.elements[first..].iter().cloned());
        MPoly::from_terms(&self.field, variables.len(), terms.collect())
    }

    pub fn polynomials(&self, variables: &[Atom]) -> MPolyRing<NumberField> {
        MPolyRing::new(self.field.clone(), variables.len())
    }

    pub fn sparse_expression(&self, f: &MPoly<NumberField>, variables: &[Atom]) -> Result<Scalar> {
        let term = |(monomial, c): (&[u64], &FieldElement)| {
            let monomial =
                Scalar::of_integer_terms(variables.to_vec(), vec![(monomial.to_vec(), 1.into())], &1.into())?;
            Ok((monomial, self.scalar(c)?))
        };
        Scalar::of_collected(&f.terms().map(term).collect::<Result<Vec<_>>>()?)
    }

    pub fn expression(&self, f: &Poly<NumberField>, var: &Atom) -> Result<Scalar> {
        let term =
            |(k, c): (usize, &FieldElement)| Ok((var.value().formal_power(k as u64)?, self.scalar(c)?));
        Scalar::of_collected(&f.coefficients().iter().enumerate().map(term).collect::<Result<Vec<_>>>()?)
    }
}

/// The minimal polynomial of a sum of square roots of integers. An irreducible polynomial that holds one of them, times
/// its image with that root negated, is irreducible over the field of the others.
fn product_of_conjugates(constant: &Scalar) -> Result<Option<Poly<Integers>>> {
    let is_square_root = |atom: &Atom| matches!(atom.as_root_of_integer(), Some((2, _)));
    if !matches!(constant, Scalar::Expr(expr) if expr.is_polynomial() && expr.domain() == Domain::Rational)
        || !constant.atoms().iter().all(is_square_root)
        || !are_independent(constant.atoms())
    {
        return Ok(None);
    }
    let var = Atom::hidden();
    let mut product = var.value().sub(constant)?;
    while let Some(root) = product.atoms().iter().find(|atom| **atom != var) {
        if 2 * product.degree_in(&var) > MAX_DEGREE as u64 {
            return Err(too_large());
        }
        product = product.mul(&product.at(root, &root.value().neg()?)?)?;
    }
    Ok(dense(&Integers, &product, &var)?.map(|(f, _)| PolyRing::new(Integers).primitive_part(&f)))
}

/// The minimal polynomial over Q of an algebraic constant: primitive, with a positive leading coefficient.
pub fn minimal_polynomial(constant: &Scalar) -> Result<Poly<Integers>> {
    let constants = std::slice::from_ref(constant);
    if let Some(found) = cyclotomic::minimal_polynomial(constant)? {
        return Ok(found);
    }
    check_degree(constants)?;
    if let Some(found) = product_of_conjugates(constant)? {
        return Ok(found);
    }
    if let Some(found) = siblings::minimal_polynomial(constant)? {
        return Ok(found);
    }
    let tower = Tower::holding(constants)?;
    tower.field.minimal_polynomial(&tower.image(constant)?)
}
