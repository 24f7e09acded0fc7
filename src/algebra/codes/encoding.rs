//! Messages and their words, and a code as the collection of its words.

use super::alternant::scale_each;
use super::{Alphabet, Code, Form, Mixing, Word, combine, steps, weight};
use crate::algebra::{Integer, Monitor, Result, Ring};

impl<F: Alphabet> Code<F> {
    /// The word that stands for a message.
    pub fn encode(&self, message: &[F::Elem]) -> Result<Word<F>> {
        Self::require_length("message", message, self.dimension)?;
        match &self.form {
            Form::Matrix { mixing: Some(Mixing::Rows([to, _])), .. } => {
                self.complete(&combine(&self.field, message, to))
            }
            Form::Matrix { mixing: Some(Mixing::Evaluation { points, multipliers }), .. } => {
                let (ring, f) = (self.ring(), self.ring().poly(message.iter().rev().cloned().collect()));
                let mut values: Word<F> = points.iter().map(|point| ring.evaluate(&f, point)).collect();
                scale_each(&self.field, &mut values, multipliers);
                self.complete(&values)
            }
            _ => self.complete(message),
        }
    }

    /// As [`Code::encode`], with its steps.
    pub fn encode_shown(&self, message: &[F::Elem], monitor: &Monitor) -> Result<Word<F>> {
        let (field, ring, word) = (&self.field, self.ring(), self.encode(message)?);
        if !monitor.shows_steps() {
            return Ok(word);
        }
        let f = ring.poly(message.iter().rev().cloned().collect());
        match &self.form {
            Form::Polynomial { generator, extensions } => {
                let remainder = ring.rem(&ring.shifted_up(&f, generator.degree()), generator)?;
                monitor.step(|| {
                    steps::division([&f, generator, &remainder].map(|f| ring.show(f)), generator.degree())
                });
                if *extensions > 0 {
                    monitor.step(|| "The extension makes the sum of the symbols zero.".into());
                }
            }
            Form::Matrix { mixing: Some(Mixing::Evaluation { .. }), .. } => {
                monitor.step(|| {
                    format!(
                        "Each symbol is the value of {} at its point, times its multiplier.",
                        ring.show(&f)
                    )
                });
            }
            Form::Matrix { .. } => {
                monitor
                    .step(|| "Each symbol of the message multiplies one row of the generator matrix:".into());
                let (mut unit, mut sum) =
                    (vec![field.zero(); self.dimension], vec![field.zero(); self.length]);
                for (i, factor) in message.iter().enumerate().filter(|(_, factor)| !field.is_zero(factor)) {
                    monitor.check()?;
                    unit[i] = field.one();
                    let row = self.encode(&unit)?;
                    unit[i] = field.zero();
                    field.add_scaled(&mut sum, &row, factor);
                    monitor.step(|| steps::added_row(field, factor, [&row, &sum]));
                }
            }
        }
        monitor.step(|| format!("The word: {}", steps::word(field, &word)));
        Ok(word)
    }

    /// The message that a word of the code stands for.
    pub fn message(&self, word: &[F::Elem]) -> Word<F> {
        let (field, information) = (&self.field, self.information(word));
        match &self.form {
            Form::Matrix { mixing: Some(Mixing::Rows([_, back])), .. } => combine(field, &information, back),
            Form::Matrix { mixing: Some(Mixing::Evaluation { points, multipliers }), .. } => {
                let values: Word<F> =
                    information.iter().zip(multipliers).filter_map(|(w, v)| field.try_divide(w, v)).collect();
                let f = self.ring().interpolate(points, &values).expect("the points are distinct");
                self.ring().padded(f, self.dimension).into_iter().rev().collect()
            }
            _ => information,
        }
    }

    /// The number of words.
    pub fn size(&self) -> Result<Integer> {
        self.field.size().checked_pow(&self.dimension.into())
    }

    /// The word whose message is the digits of `number`, which is below the size.
    pub fn numbered(&self, number: &Integer) -> Result<Word<F>> {
        let mut message: Word<F> =
            number.to_digits(&self.field.size()).iter().map(|digit| self.field.element(digit)).collect();
        message.resize(self.dimension, self.field.zero());
        message.reverse();
        self.encode(&message)
    }

    pub fn contains(&self, word: &[F::Elem]) -> Result<bool> {
        Ok(word.len() == self.length && weight(&self.field, &self.syndrome(word)?) == 0)
    }
}
