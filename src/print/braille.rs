//! A figure in Braille characters, each a cell of two by four dots.

use colored::Colorize;

use super::caption::{caption, label};
use crate::value::figure::{Colour, Figure, Point};

const ROWS: usize = 18;
const WIDEST: usize = 72;
/// The bit of each dot of a Braille cell, by column and row.
const DOTS: [[u8; 4]; 2] = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];

struct Canvas {
    columns: usize,
    cells: Vec<(u8, Colour)>,
}

impl Canvas {
    fn dot(&mut self, (x, y): Point, colour: Colour) {
        let across = (x.clamp(0.0, 1.0) * (2 * self.columns - 1) as f64).round() as usize;
        let down = ((1.0 - y.clamp(0.0, 1.0)) * (4 * ROWS - 1) as f64).round() as usize;
        let cell = &mut self.cells[down / 4 * self.columns + across / 2];
        *cell = (cell.0 | DOTS[across % 2][down % 4], colour);
    }

    /// `density` is the number of dots to each dot's width: below 1, the line is dotted.
    fn line(&mut self, [a, b]: [Point; 2], colour: Colour, density: f64) {
        let length =
            ((b.0 - a.0).abs() * (2 * self.columns) as f64).max((b.1 - a.1).abs() * (4 * ROWS) as f64);
        let steps = (length * density).ceil().max(1.0);
        for part in (0..=steps as usize).map(|step| step as f64 / steps) {
            self.dot((a.0 + (b.0 - a.0) * part, a.1 + (b.1 - a.1) * part), colour);
        }
    }
}

pub fn braille(figure: &Figure, screen_columns: usize, is_coloured: bool) -> String {
    // Black is left as the terminal's own colour, since the background may be black too.
    let paint = |text: String, colour: Colour| {
        if is_coloured && colour != Colour::default() { text.color(colour.name()).to_string() } else { text }
    };
    let (top, bottom) = (label(figure.y.high), label(figure.y.low));
    let margin = top.len().max(bottom.len());
    let columns = screen_columns.saturating_sub(margin + 3).clamp(16, WIDEST);
    let mut canvas = Canvas { columns, cells: vec![Default::default(); columns * ROWS] };
    let axes =
        [figure.x.origin().map(|x| [(x, 0.0), (x, 1.0)]), figure.y.origin().map(|y| [(0.0, y), (1.0, y)])];
    axes.into_iter().flatten().for_each(|axis| canvas.line(axis, Colour::default(), 0.25));
    for curve in &figure.curves {
        curve.lines.iter().for_each(|line| canvas.line(*line, curve.colour, 1.0));
    }
    let mut lines: Vec<String> = figure.title.iter().map(|title| caption(title)).collect();
    for (row, cells) in canvas.cells.chunks(columns).enumerate() {
        let glyph = |(dots, colour): &(u8, Colour)| match char::from_u32(0x2800 + u32::from(*dots)) {
            Some(glyph) if *dots != 0 => paint(glyph.into(), *colour),
            _ => " ".into(),
        };
        let mark = [(0, &top), (ROWS - 1, &bottom)].iter().find(|end| end.0 == row).map_or("", |end| end.1);
        lines.push(format!("{mark:>margin$} │{}", cells.iter().map(glyph).collect::<String>().trim_end()));
    }
    let (left, right) = (label(figure.x.low), label(figure.x.high));
    lines.push(format!("{:margin$} └{}", "", "─".repeat(columns)));
    let room = columns.saturating_sub(left.len() + 1);
    lines.push(format!("{:margin$}  {left} {right:>room$}", ""));
    for curve in figure.curves.iter().filter(|curve| !curve.label.is_empty()) {
        lines.push(format!("{:margin$}  {} {}", "", paint("──".into(), curve.colour), caption(&curve.label)));
    }
    lines.join("\n")
}
