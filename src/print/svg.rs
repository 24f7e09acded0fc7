//! A figure as an SVG document.

use super::caption::{caption, tick_label};
use crate::value::figure::{Figure, Point};

const WIDTH: f64 = 560.0;
const HEIGHT: f64 = 420.0;
const MARGIN: f64 = 70.0;
const LINE_HEIGHT: f64 = 18.0;

fn place((x, y): Point) -> Point {
    (MARGIN + x * WIDTH, MARGIN / 2.0 + (1.0 - y) * HEIGHT)
}

fn path(lines: &[[Point; 2]], colour: &str, width: f64) -> String {
    let mut steps = String::new();
    let mut pen = None;
    for [from, to] in lines {
        let ((x, y), (to_x, to_y)) = (place(*from), place(*to));
        if pen.replace(*to) != Some(*from) {
            steps += &format!("M{x:.1} {y:.1}");
        }
        steps += &format!("L{to_x:.1} {to_y:.1}");
    }
    format!(
        r#"<path d="{steps}" fill="none" stroke="{colour}" stroke-width="{width}" stroke-linecap="round"/>"#
    )
}

fn text((x, y): Point, anchor: &str, colour: &str, content: &str) -> String {
    let content = caption(content).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}" fill="{colour}">{content}</text>"#)
}

pub fn svg(figure: &Figure) -> String {
    let (width, height) =
        (WIDTH + 1.5 * MARGIN, HEIGHT + MARGIN + LINE_HEIGHT * (figure.curves.len() + 1) as f64);
    let corners = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)];
    let mut frame: Vec<_> = (0..4).map(|side| [corners[side], corners[(side + 1) % 4]]).collect();
    frame.extend(figure.x.origin().map(|x| [(x, 0.0), (x, 1.0)]));
    frame.extend(figure.y.origin().map(|y| [(0.0, y), (1.0, y)]));
    let mut parts = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13">"#
        ),
        r#"<rect width="100%" height="100%" fill="white"/>"#.into(),
        path(&frame, "gray", 1.0),
    ];
    parts.extend(
        figure.title.iter().map(|title| text((place((0.5, 1.0)).0, LINE_HEIGHT), "middle", "black", title)),
    );
    for x in figure.x.ticks() {
        let (at, below) = (figure.x.fraction(x), place((figure.x.fraction(x), 0.0)));
        parts.push(path(&[[(at, 0.0), (at, 0.012)]], "gray", 1.0));
        parts.push(text((below.0, below.1 + LINE_HEIGHT), "middle", "black", &tick_label(x)));
    }
    for y in figure.y.ticks() {
        let (at, beside) = (figure.y.fraction(y), place((0.0, figure.y.fraction(y))));
        parts.push(path(&[[(0.0, at), (0.009, at)]], "gray", 1.0));
        parts.push(text((beside.0 - 6.0, beside.1 + 4.0), "end", "black", &tick_label(y)));
    }
    for (number, curve) in figure.curves.iter().enumerate() {
        let legend = (MARGIN, HEIGHT + MARGIN + LINE_HEIGHT * (number as f64 + 0.5));
        parts.push(path(&curve.lines, curve.colour.name(), 1.5));
        parts.push(text(legend, "start", curve.colour.name(), &curve.label));
    }
    parts.join("\n") + "\n</svg>\n"
}
