//! The words on a figure.

/// A number short enough for an axis.
pub fn label(value: f64) -> String {
    short(value, 3)
}

/// A round number, without the noise of its last bits.
pub fn tick_label(value: f64) -> String {
    short(value, 12)
}

fn short(value: f64, places: usize) -> String {
    let rounded: f64 = format!("{value:.places$e}").parse().unwrap_or(value);
    if rounded == 0.0 || (1e-3..1e6).contains(&rounded.abs()) {
        format!("{}", rounded + 0.0)
    } else {
        format!("{rounded:e}")
    }
}

/// A user's text on one line, cut to what a caption holds.
pub fn caption(text: &str) -> String {
    const LONGEST: usize = 60;
    // XML has no place for these two.
    let is_unfit = |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}');
    let shown = text.chars().take(LONGEST).map(|letter| if is_unfit(letter) { ' ' } else { letter });
    shown.chain(text.chars().nth(LONGEST).map(|_| '…')).collect()
}
