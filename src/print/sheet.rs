//! The parts of a LaTeX document. What can break is set in a paragraph, and what cannot is shrunk to fit the line.

use super::formula::formula;
use super::steps::{Line, Steps, lines};
use super::{latex, on_one_line, pretty, prose, shortened, tikz};
use crate::algebra::step::{Piece, Step};
use crate::symbolic::text::without_controls;
use crate::value::figure::Figure;
use crate::value::{Result, Value};

/// TikZ brings `\resizebox` and colours with it.
const PREAMBLE: &str = r"\documentclass[a4paper,11pt]{article}
\usepackage{amsmath}
\usepackage{tikz}
\setlength{\textwidth}{16cm}\setlength{\oddsidemargin}{0cm}
\setlength{\textheight}{24cm}\setlength{\topmargin}{-1.5cm}
\newsavebox{\fitted}
\newcommand{\fit}[1]{\sbox{\fitted}{#1}%
  \ifdim\wd\fitted>14cm\resizebox{14cm}{!}{\usebox{\fitted}}\else\usebox{\fitted}\fi}
\newenvironment{indented}[1]{\par\leftskip=#1em\relax\hangindent=1.5em\noindent\ignorespaces}{\par}
\newenvironment{statement}{\par\medskip\ttfamily\color{blue!50!black}}{\par\nopagebreak}
\begin{document}
\raggedright\setlength{\parskip}{2pt}\lineskip=3pt\lineskiplimit=2pt
";

/// An answer of up to this many characters is set in one piece.
const LONGEST_DISPLAYED: usize = 100;

pub fn document(body: &str) -> String {
    // TeX reads a line at a time, into a buffer of a fixed size.
    let body = body.lines().map(|line| {
        if line.len() > 2000 {
            line.replace("\\allowbreak ", "\\allowbreak\n").replace("\\ ", "\\ %\n")
        } else {
            line.into()
        }
    });
    format!("{PREAMBLE}{}\n\\mbox{{}}\n\\end{{document}}", body.collect::<Vec<_>>().join("\n"))
}

fn indented(depth: usize, content: &str) -> String {
    format!("\\begin{{indented}}{{{}}}\\strut {content}\\end{{indented}}\n", depth.min(16))
}

/// Lines are joined into paragraphs, but one that begins as an item of a list does stays apart.
pub fn comment(text: &str) -> String {
    let mut paragraphs = vec![String::new()];
    for line in text.lines().map(str::trim) {
        let is_item = line.split_once(' ').is_some_and(|(mark, _)| {
            matches!(mark, "-" | "*")
                || mark.len() <= 3 && mark.ends_with(['.', ')']) && !mark.starts_with('(')
        });
        match paragraphs.last_mut() {
            Some(last) if !line.is_empty() && !last.is_empty() && !is_item => last.extend([" ", line]),
            _ => paragraphs.push(line.into()),
        }
    }
    paragraphs
        .iter()
        .filter(|text| !text.is_empty())
        .map(|text| format!("\\par\\medskip {}\\par\n", prose::latex(text)))
        .collect()
}

fn typed(depth: usize, text: &str) -> String {
    without_controls(text)
        .replace('\t', "    ")
        .lines()
        .map(|line| indented(depth, &prose::latex(line)))
        .collect()
}

pub fn statement(text: &str) -> String {
    format!("\\begin{{statement}}\n{}\\end{{statement}}\n", typed(0, text))
}

/// Text of several lines is in the typewriter's font, since it may be in columns.
pub fn printed(text: &str) -> String {
    match text.contains('\n') || text.contains("  ") {
        true => format!("{{\\ttfamily\n{}}}\n", typed(2, text)),
        false => typed(2, text),
    }
}

pub fn step(step: &Step) -> String {
    let set = |piece: &Piece| match piece {
        Piece::Words(words) => prose::latex(words),
        Piece::Formula(text) => format!("$\\relax {}$", formula(text)),
    };
    let line = |line: Line| match line {
        Line::Block(block) => indented(4, &format!("\\fit{{${block}$}}")),
        Line::Sentence(depth, pieces) => indented(2 + depth, &pieces.iter().map(set).collect::<String>()),
    };
    format!("{{\\small\n{}}}\n", lines(step).into_iter().map(line).collect::<String>())
}

pub fn answer(value: &Value) -> Result<String> {
    if let Some(Steps(steps)) = value.as_object() {
        return Ok(steps.iter().map(step).collect());
    }
    let text = pretty(value)?;
    if let Some(short) = shortened(&text, value) {
        return Ok(printed(&short));
    } else if matches!(value, Value::Str(_) | Value::Function(_)) {
        return Ok(printed(&text));
    }
    let (typeset, height) = (latex(value)?, text.lines().count());
    let is_displayed = typeset.len().min(text.len()) <= LONGEST_DISPLAYED
        || (2..=30).contains(&height) && text.lines().all(|line| line.len() <= LONGEST_DISPLAYED);
    Ok(indented(
        2,
        &match is_displayed {
            true => format!("\\fit{{\\fbox{{$\\displaystyle {typeset}$}}}}"),
            // A curve, a point and a series keep their notation, which the linear form lacks.
            false if ["curve", "order_size"].iter().any(|name| text.contains(name)) => {
                format!("${}$", breakable(&typeset))
            }
            false => format!("${}$", formula(&on_one_line(value)?)),
        },
    ))
}

/// LaTeX whose brackets do not grow, so that a line may break inside them, after a comma, and in a long number.
fn breakable(latex: &str) -> String {
    let (mut text, mut digits) = (String::new(), 0);
    let plain = ["(", ")", "[", "]"].iter().fold(latex.to_owned(), |text, mark| {
        text.replace(&format!("\\left{mark}"), mark).replace(&format!("\\right{mark}"), mark)
    });
    for letter in plain.chars() {
        digits = if letter.is_ascii_digit() { digits + 1 } else { 0 };
        text.push(letter);
        text += if letter == ',' || digits % 10 == 9 { "\\allowbreak " } else { "" };
    }
    text
}

pub fn figure(figure: &Figure) -> String {
    indented(2, &format!("\\fit{{{}}}", tikz::tikz(figure)))
}
