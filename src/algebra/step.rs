//! A step as data: sentences with formulas in them, matrices and tables. `print/` sets them as LaTeX and JSON.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Piece {
    Words(String),
    /// In the linear notation of results.
    Formula(String),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    /// Its depth is the number of steps that it is inside.
    Sentence { depth: usize, pieces: Vec<Piece> },
    /// Rows of formulas.
    Matrix(Vec<Vec<String>>),
    /// The same, of which the first holds the titles.
    Table(Vec<Vec<String>>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Step(pub Vec<Part>);

/// Whether a word of a sentence is English: letters, perhaps joined by a hyphen or an apostrophe.
fn is_prose(word: &str) -> bool {
    let word = word.trim_end_matches("(s)").trim_end_matches("'s");
    let word = word.strip_prefix('(').unwrap_or(word).trim_end_matches(')');
    let is_letters = |part: &str| part.chars().count() > 1 && part.chars().all(char::is_alphabetic);
    word.ends_with("-bit")
        || word.split('-').all(is_letters) && !matches!(word, "mod" | "pi" | "Ri" | "mu" | "infinity")
}

fn is_operator(word: Option<&&str>) -> bool {
    word.is_some_and(|word| !word.is_empty() && word.chars().all(|sign| "=+-*/<>%".contains(sign)))
}

/// The wording of the steps keeps one convention: spaces part a formula from the words around it, and a formula has no
/// name of several letters that stands alone.
fn sentence(line: &str) -> Part {
    let text = line.trim_start_matches(' ');
    let (words, mut pieces): (Vec<_>, Vec<Piece>) = (text.split(' ').collect(), Vec::new());
    let mut push = |text: &str, is_formula: bool| match (pieces.last_mut(), is_formula) {
        _ if text.is_empty() => {}
        (Some(Piece::Formula(last)), true) | (Some(Piece::Words(last)), false) => *last += text,
        _ => pieces.push(if is_formula { Piece::Formula(text.into()) } else { Piece::Words(text.into()) }),
    };
    let (mut continues, mut open) = (false, 0_i64);
    for (place, whole) in words.iter().enumerate() {
        let word = if whole.ends_with("...") { whole } else { whole.trim_end_matches([',', '.', ':', ';']) };
        let next = words.get(place + 1);
        let is_article = matches!(*whole, "a" | "A")
            && !continues
            && next.is_some_and(|next| !matches!(*next, "is" | "and" | "has" | "by" | "to"))
            && !is_operator(next);
        let is_formula = open > 0
            || !word.is_empty()
                && !is_article
                && (!is_prose(word) || is_operator(next) && word == *whole && place == 0);
        if place > 0 {
            push(" ", continues && is_formula);
        }
        if is_formula {
            open += word.matches(['(', '[']).count() as i64 - word.matches([')', ']']).count() as i64;
            open = open.max(0);
        }
        push(word, is_formula);
        push(&whole[word.len()..], open > 0);
        continues = open > 0 || is_formula && word == *whole;
    }
    Part::Sentence { depth: (line.len() - text.len()) / 2, pieces }
}

impl From<String> for Step {
    /// A sentence for each line, with two spaces before it for each level of depth.
    fn from(text: String) -> Step {
        Step(text.lines().map(sentence).collect())
    }
}

impl Step {
    pub fn table<const N: usize>(titles: [&str; N], rows: impl IntoIterator<Item = [String; N]>) -> Step {
        Step(vec![Part::Table(
            std::iter::once(titles.map(String::from)).chain(rows).map(Vec::from).collect(),
        )])
    }

    /// The same after a sentence.
    pub fn under(self, heading: impl Into<String>) -> Step {
        Step([Step::from(heading.into()).0, self.0].concat())
    }
}

impl fmt::Display for Part {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let lines: Vec<String> = match self {
            Part::Sentence { depth, pieces } => {
                out.write_str(&"  ".repeat(*depth))?;
                return pieces
                    .iter()
                    .try_for_each(|(Piece::Words(text) | Piece::Formula(text))| out.write_str(text));
            }
            Part::Matrix(rows) => {
                let width = |column: usize| {
                    rows.iter().filter_map(|row| row.get(column)).map(String::len).max().unwrap_or(0)
                };
                let cells = |row: &Vec<String>| {
                    row.iter()
                        .enumerate()
                        .map(|(column, cell)| padded(cell, width(column)))
                        .collect::<Vec<_>>()
                };
                rows.iter().map(|row| format!("  [{}]", cells(row).join(" "))).collect()
            }
            Part::Table(rows) => {
                let width = rows
                    .iter()
                    .flatten()
                    .map(|cell| cell.trim_start_matches('-').len() + 2)
                    .max()
                    .unwrap_or(0);
                rows.iter()
                    .map(|row| row.iter().map(|cell| padded(cell, width)).collect::<Vec<_>>().join(" "))
                    .collect()
            }
        };
        out.write_str(&lines.join("\n"))
    }
}

fn padded(cell: &str, width: usize) -> String {
    " ".repeat(width.saturating_sub(cell.len())) + cell
}

impl fmt::Display for Step {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0.iter().map(Part::to_string).collect::<Vec<_>>().join("\n"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_are_told_from_words_and_nothing_is_lost() {
        for (text, formulas) in [
            ("  Euclid's rule has a step: r = 2*u + v, so a is 1.", &["r = 2*u + v", "a", "1"][..]),
            (
                "It stays square-free, with 2 factor(s) and gcd(x, y) = 1 mod 5  (quotient x-2)",
                &["2", "gcd(x, y) = 1 mod 5", "x-2)"],
            ),
        ] {
            let step = Step::from(text.to_owned());
            let Part::Sentence { pieces, .. } = &step.0[0] else { unreachable!() };
            let found = pieces
                .iter()
                .filter_map(|piece| if let Piece::Formula(text) = piece { Some(text) } else { None });
            assert_eq!(found.collect::<Vec<_>>(), formulas);
            assert_eq!(step.to_string(), text);
        }
    }
}
