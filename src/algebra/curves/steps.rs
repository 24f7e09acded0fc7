//! The wording of the steps of the group law.

use std::fmt;

use crate::algebra::Integer;

pub(super) fn point(coordinates: Option<[String; 2]>) -> String {
    coordinates.map_or("O".into(), |[x, y]| format!("({x},{y})"))
}

/// One use of the chord or the tangent, with all its numbers written.
pub(super) struct Sum {
    pub heading: String,
    pub a: [String; 5],
    /// `[x1, y1, x2, y2]`
    pub points: [String; 4],
    /// The rise and the run.
    pub line: [String; 2],
    /// The slope and the sum, unless the run has no inverse.
    pub end: Option<[String; 3]>,
}

fn bracketed(number: &String) -> String {
    if number.chars().all(char::is_alphanumeric) { number.clone() } else { format!("({number})") }
}

impl fmt::Display for Sum {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let ([a1, a2, a3, a4, _], [x1, y1, x2, y2]) =
            (self.a.each_ref().map(bracketed), self.points.each_ref().map(bracketed));
        let [rise, run] = self.line.each_ref().map(bracketed);
        // A term of the long form is left out when its coefficient is zero.
        let term = |before: &str, a: &str, after: &str| {
            if a == "0" { String::new() } else { format!("{before}{a}{after}") }
        };
        let (name, slope) = if x1 == x2 {
            let above = format!(
                "3*{x1}^2{}+{a4}{}",
                term("+2*", &a2, &format!("*{x1}")),
                term("-", &a1, &format!("*{y1}"))
            );
            let below = format!("{y1}+{y2}{}{}", term("+", &a1, &format!("*{x1}")), term("+", &a3, ""));
            ("tangent", format!("({above})/({below})"))
        } else {
            ("chord", format!("({y2}-{y1})/({x2}-{x1})"))
        };
        write!(f, "{}: the {name} has the slope m = {slope} = {rise}/{run}", self.heading)?;
        let Some([slope, x, y]) = &self.end else { return write!(f, ", but {run} has no inverse") };
        let (m, x3) = (bracketed(slope), bracketed(x));
        writeln!(f, " = {slope}")?;
        writeln!(f, "  x = {m}^2{}{}-{x1}-{x2} = {x}", term("+", &a1, &format!("*{m}")), term("-", &a2, ""))?;
        writeln!(
            f,
            "  y = {m}*({x1}-{x3})-{y1}{}{} = {y}",
            term("-", &a1, &format!("*{x3}")),
            term("-", &a3, "")
        )?;
        write!(f, "  the sum is ({x},{y})")
    }
}

pub(super) fn double_and_add(k: &Integer, point: &str) -> String {
    let bits: String = (0..k.bits()).rev().take(200).map(|i| if k.bit(i) { '1' } else { '0' }).collect();
    let (which, more) =
        (if k.is_negative() { "the opposite point " } else { "" }, if k.bits() > 200 { "..." } else { "" });
    format!("Double and add, for {which}P = {point}: {} is {bits}{more} in binary.", k.abs().brief())
}

pub(super) fn doubling(half: &Integer) -> String {
    format!("Double, for {}*P:", (half << 1).brief())
}

pub(super) fn adding(k: &Integer) -> String {
    format!("Add P, for {}*P:", k.brief())
}
