//! A scalar's numbers and coefficients, taken into another ring.

use std::borrow::Cow;

use super::build::{build, form_of};
use super::coerce::Coerce;
use super::data::Scalar;
use super::domain::{Domain, InDomain, with_ring};
use crate::algebra::{Error, Result};

impl InDomain for Scalar {
    #[inline]
    fn widen(&self, common: &mut Domain) -> Result<()> {
        match self {
            Scalar::Element(element) => common.widen(element.domain()),
            Scalar::Expr(expr) => common.widen(expr.domain()),
            _ => Ok(()),
        }
    }

    fn taken_into(&self, domain: &Domain) -> Result<Scalar> {
        with_ring!(domain, ring => match self {
            Scalar::Expr(_) => match form_of(ring, self)? {
                Cow::Borrowed(_) => Ok(self.clone()),
                Cow::Owned(form) => build(ring, self.atoms().to_vec(), form).without_roots(),
            },
            number => Ok(ring.scalar_of(ring.image(number)?)),
        }, else Domain::of([self])?.check_map(domain).map(|()| self.clone()))
    }
}

impl Scalar {
    /// An expression with residues as coefficients, which must hold no root of a constant.
    pub(crate) fn without_roots(self) -> Result<Scalar> {
        match self
            .atoms()
            .iter()
            .any(|atom| atom.is_constant() && (atom.has_relation() || atom.is_algebraic()))
        {
            true => Err(Error::invalid("a root such as sqrt(2) or i cannot be mixed with residues")),
            false => Ok(self),
        }
    }
}
