//! A figure in TikZ.

use super::caption::{caption, tick_label};
use super::prose;
use crate::value::figure::{Figure, Point};

fn path(lines: &[[Point; 2]], style: &str) -> String {
    let (mut text, mut pen) = (String::new(), None);
    for (count, [from, to]) in lines.iter().enumerate() {
        // TeX holds a whole path in its memory, so a long one is drawn in parts.
        if count % 200 == 0 {
            text += &format!("{}\\draw[{style}]", if count == 0 { "" } else { ";\n" });
            pen = None;
        }
        if pen.replace(*to) != Some(*from) {
            text += &format!(" ({:.4},{:.4})", from.0, from.1);
        }
        text += &format!("--({:.4},{:.4})", to.0, to.1);
    }
    text + if lines.is_empty() { "" } else { ";\n" }
}

pub(super) fn tikz(figure: &Figure) -> String {
    let mut text = String::from(
        "\\begin{tikzpicture}[x=9cm,y=6.5cm,font=\\footnotesize]\n\\draw[gray] (0,0) rectangle (1,1);\n",
    );
    let axes =
        [figure.x.origin().map(|x| [(x, 0.0), (x, 1.0)]), figure.y.origin().map(|y| [(0.0, y), (1.0, y)])];
    text += &path(&axes.into_iter().flatten().collect::<Vec<_>>(), "gray");
    for x in figure.x.ticks() {
        text += &format!(
            "\\draw ({0:.4},0.015)--({0:.4},0) node[below] {{${1}$}};\n",
            figure.x.fraction(x),
            tick_label(x)
        );
    }
    for y in figure.y.ticks() {
        text += &format!(
            "\\draw (0.01,{0:.4})--(0,{0:.4}) node[left] {{${1}$}};\n",
            figure.y.fraction(y),
            tick_label(y)
        );
    }
    if let Some(title) = &figure.title {
        text += &format!("\\node[above] at (0.5,1) {{{}}};\n", prose::latex(&caption(title)));
    }
    for (number, curve) in figure.curves.iter().enumerate() {
        let colour = if curve.colour.name() == "green" { "green!60!black" } else { curve.colour.name() };
        text += &path(&curve.lines, &format!("thick,line cap=round,{colour}"));
        let height = -0.13 - 0.07 * number as f64;
        text += &format!(
            "\\node[right,{colour}] at (0,{height:.2}) {{\\ttfamily {}}};\n",
            prose::latex(&caption(&curve.label))
        );
    }
    text + "\\end{tikzpicture}"
}
