//! Binary convolutional codes of rate 1/n, and Viterbi's decoder.
//!
//! The register holds the newest bit of the message highest. Each tap gives the parity of the bits that it marks. A state
//! is the register without its oldest bit, and a word ends when zeros have emptied it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::algebra::limits::Limit;
use crate::algebra::step::{Part, Step};
use crate::algebra::{Error, Monitor, Result, room};

const REGISTER_UP_TO: u32 = 20;
const MOST_TAPS: usize = 32;
/// Steps show a trellis of up to this many states, and this many of its columns at a time.
const SHOWN_STATES: usize = 16;
const SHOWN_TIMES: usize = 8;
/// The distance of a state that no path reaches.
const FAR: u32 = u32::MAX / 2;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Convolutional {
    taps: Vec<usize>,
    /// The bits of a state.
    memory: usize,
}

fn binary(number: usize, digits: usize) -> String {
    format!("{number:0digits$b}")
}

impl Convolutional {
    pub fn new(taps: Vec<usize>) -> Result<Self> {
        let Some(top) = taps.iter().max().and_then(|tap| tap.checked_ilog2()) else {
            return Err(Error::invalid("a convolutional code needs a tap that is not zero"));
        };
        if top >= REGISTER_UP_TO || taps.len() > MOST_TAPS {
            return Err(Error::Unsupported(format!(
                "the code is over the limit of {MOST_TAPS} taps of {REGISTER_UP_TO} bits"
            )));
        }
        Ok(Self { taps, memory: top as usize })
    }

    pub fn taps(&self) -> &[usize] {
        &self.taps
    }

    /// The bits that a register sends, the first one highest.
    fn output(&self, register: usize) -> u32 {
        self.taps.iter().fold(0, |bits, tap| (bits << 1) | ((tap & register).count_ones() % 2))
    }

    pub fn encode(&self, message: &[bool], monitor: &Monitor) -> Result<Vec<bool>> {
        let (n, length) = (self.taps.len(), message.len() + self.memory);
        Limit::List.check(length * n)?;
        let bits = || message.iter().copied().chain(std::iter::repeat_n(false, self.memory));
        let registers = || {
            bits().scan(0, |register, bit| {
                *register = (*register >> 1) | (usize::from(bit) << self.memory);
                Some(*register)
            })
        };
        monitor.display(|| {
            let row = |register| {
                [
                    binary(register >> self.memory, 1),
                    binary(register, self.memory + 1),
                    binary(self.output(register) as usize, n),
                ]
            };
            Step::table(["in", "register", "out"], registers().take(100).map(row)).under(format!(
                "Each bit enters the register on the left, and {} zero(s) then empty it.",
                self.memory
            ))
        });
        Ok(registers()
            .map(|register| self.output(register))
            .flat_map(|bits| (0..n).rev().map(move |i| bits >> i & 1 == 1))
            .collect())
    }

    /// The message of a nearest word; nothing stands for an erased bit. Of two paths that tie, the one whose oldest bit is
    /// 0 goes on.
    ///
    /// Cost: `n`, for n bits of one code.
    pub fn decode(&self, word: &[Option<bool>], monitor: &Monitor) -> Result<Vec<bool>> {
        let (n, states) = (self.taps.len(), 1 << self.memory);
        let times = word.len() / n;
        if !word.len().is_multiple_of(n) || times < self.memory {
            return Err(Error::Invalid(format!(
                "the word has length {}; this code takes a multiple of {n}, from {} up",
                word.len(),
                n * self.memory
            )));
        }
        let (outputs, width): (Vec<_>, _) =
            ((0..2 * states).map(|register| self.output(register)).collect(), usize::div_ceil(states, 64));
        // For each time and state, the bit that left the register on the best way there.
        let (mut oldest, mut trellis) = (room::vector::<u64>(times.saturating_mul(width)), Vec::new());
        let (mut distances, mut next) = (vec![FAR; states], vec![FAR; states]);
        distances[0] = 0;
        for (time, symbols) in word.chunks(n).enumerate() {
            if time % (1 + 4096 / states) == 0 {
                monitor.progress("Viterbi's decoder", time, times)?;
            }
            let [bits, known] =
                [|bit| bit == Some(true), |bit: Option<bool>| bit.is_some()].map(|test: fn(_) -> bool| {
                    symbols.iter().fold(0u32, |all, &bit| (all << 1) | u32::from(test(bit)))
                });
            oldest.resize((time + 1) * width, 0);
            for (state, best) in next.iter_mut().enumerate() {
                let [zero, one] = [2 * state, 2 * state + 1].map(|register| {
                    distances[register & (states - 1)] + ((outputs[register] ^ bits) & known).count_ones()
                });
                *best = zero.min(one).min(FAR);
                oldest[time * width + state / 64] |= u64::from(one < zero) << (state % 64);
            }
            std::mem::swap(&mut distances, &mut next);
            if monitor.shows_steps() && states <= SHOWN_STATES && time < 8 * SHOWN_TIMES {
                trellis.push(distances.clone());
            }
        }
        let (mut state, mut registers) = (0, vec![0; times]);
        for time in (0..times).rev() {
            registers[time] = 2 * state + (oldest[time * width + state / 64] >> (state % 64) & 1) as usize;
            state = registers[time] & (states - 1);
        }
        self.tell(word, &trellis, &registers, distances[0], monitor);
        Ok(registers[..times - self.memory].iter().map(|register| register >> self.memory == 1).collect())
    }

    fn tell(
        &self,
        word: &[Option<bool>],
        trellis: &[Vec<u32>],
        registers: &[usize],
        distance: u32,
        monitor: &Monitor,
    ) {
        monitor.step(|| "Viterbi's trellis has a row for each state, and a column for each group of bits received.\nAn entry is the least distance of a path to that state, and the best path to the end is in brackets.".into());
        let received: Vec<_> = word.chunks(self.taps.len()).take(trellis.len()).collect();
        for start in (0..trellis.len()).step_by(SHOWN_TIMES) {
            let times = start..trellis.len().min(start + SHOWN_TIMES);
            let title = |time: usize| {
                received[time].iter().map(|bit| bit.map_or('?', |bit| if bit { '1' } else { '0' })).collect()
            };
            let cell = |time: usize, state: usize| match trellis[time][state] {
                FAR => "-".into(),
                least if registers[time] >> 1 == state => format!("[{least}]"),
                least => least.to_string(),
            };
            let row = |state| {
                std::iter::once(binary(state, self.memory))
                    .chain(times.clone().map(|time| cell(time, state)))
                    .collect()
            };
            let titles = std::iter::once("state".into()).chain(times.clone().map(title)).collect();
            monitor.display(|| {
                Step(vec![Part::Table(
                    std::iter::once(titles).chain((0..1 << self.memory).map(row)).collect(),
                )])
            });
        }
        if trellis.len() < registers.len() {
            monitor.step(|| "The trellis is too large to be shown whole.".into());
        }
        monitor.step(|| format!("The best path ends in the empty register, at the distance {distance}. The highest bits of its states are the message."));
    }

    /// The least weight of a path that leaves the empty register and comes back, by Dijkstra's algorithm.
    pub fn free_distance(&self, monitor: &Monitor) -> Result<u32> {
        let (top, mut pending) = (1 << self.memory, BinaryHeap::new());
        let mut seen = vec![false; top];
        pending.push(Reverse((self.output(top).count_ones(), top >> 1)));
        loop {
            monitor.check()?;
            let Reverse((weight, state)) = pending.pop().expect("zeros empty the register");
            if state == 0 {
                return Ok(weight);
            }
            if !std::mem::replace(&mut seen[state], true) {
                pending.extend(
                    [state, state + top].map(|register| {
                        Reverse((weight + self.output(register).count_ones(), register >> 1))
                    }),
                );
            }
        }
    }
}
