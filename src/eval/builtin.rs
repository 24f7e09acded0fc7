//! The one declaration of a builtin, from which dispatch, help, completion and the reference come.

use std::ops::RangeInclusive;

use super::kinds::Parameters;
use super::{Args, Context, Node};
use crate::algebra::Integer;
use crate::value::{Result, Value};

/// No bound on the number of arguments.
pub const MANY: usize = usize::MAX;

/// A chapter of the help.
pub struct Topic {
    pub title: &'static str,
    pub builtins: &'static [&'static [Builtin]],
}

impl Topic {
    pub fn iter(&self) -> impl Iterator<Item = &'static Builtin> + use<> {
        self.builtins.iter().copied().flatten()
    }
}

#[derive(Clone, Copy)]
pub(super) enum Body {
    Eager(fn(&mut Context, Args) -> Result<Value>),
    Lazy(fn(&mut Context, &[Node]) -> Result<Value>),
    Mutating(fn(&mut Value, Args) -> Result<Value>),
}

/// What becomes of the floats among a builtin's arguments.
#[derive(Clone, Copy, PartialEq)]
pub enum Floats {
    AsTheyAre,
    /// Each is taken as the decimal that it shows.
    Exact,
    /// The same, and the result is rounded to their precision.
    ExactThenRounded,
}

/// What a builtin's answer for an unknown says of the unknown's values.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Sensitivity {
    /// Computing commutes with substituting.
    Values,
    /// The same, but for special values such as those that make a pivot zero.
    Generic,
    /// Nothing: it sees the unknown as an indeterminate.
    Formal,
    /// As `Formal`, in what integers too could be asked: it works on the coefficients.
    Coefficients,
}

/// What a builtin makes of a real number.
#[derive(Clone, Copy, PartialEq)]
pub enum Rounding {
    ToInteger,
    ToFloat,
}

/// Turns a builtin's first argument into its result, given the second if there is one. It changes nothing if it fails,
/// or if it gives false, and then the builtin runs as usual.
pub type InPlace = fn(&mut Value, Option<&Value>) -> Result<bool>;

/// What a builtin gives, where that takes a glance and cannot fail.
pub type Glance = fn(&[Value]) -> Option<Value>;

/// What a builtin gives for two integers.
#[derive(Clone, Copy)]
pub struct Shortcut {
    /// Taken when it gives an answer.
    pub(super) on_words: fn(i64, i64) -> Option<i64>,
    /// For a positive second operand.
    pub(super) on_integers: fn(&Integer, &Integer) -> Integer,
}

pub struct Builtin {
    names: &'static str,
    parameters: &'static str,
    pub(super) arity: RangeInclusive<usize>,
    pub(super) kinds: Parameters,
    pub(super) sensitivity: Sensitivity,
    pub(super) acts: bool,
    pub(super) draws: bool,
    pub(super) moves_variable: bool,
    /// The position of the argument whose names are indices, which range over the integers.
    pub(super) indexed: Option<usize>,
    pub(super) is_elementary: bool,
    pub(super) body: Body,
    pub summary: &'static str,
    /// Source text, and its output in plain form.
    pub examples: &'static [(&'static str, &'static str)],
    pub(super) quoted: &'static [usize],
    pub(super) bound: Option<usize>,
    pub(super) rebound: Option<fn(Args) -> Option<usize>>,
    pub(super) remarks: bool,
    pub(super) rounds: Option<Rounding>,
    /// Whether it shows steps when they are asked for.
    pub has_steps: bool,
    pub(super) ends_own_steps: bool,
    pub(super) takes_unknown_functions: bool,
    pub(super) maps: bool,
    pub(super) floats: Floats,
    pub(super) takes_functions: bool,
    pub(super) shortcut: Option<Shortcut>,
    pub(super) in_place: Option<InPlace>,
    pub(super) glance: Option<Glance>,
}

impl Builtin {
    /// `names` are the main name and its synonyms, parted by spaces. A name that begins with a dot
    /// is a method, whose receiver is the first argument. `kinds` has a word of `kinds.rs` for each parameter, or
    /// several joined by `|`; the last stands for all that follow. Dispatch refuses any other argument.
    pub const fn new(
        names: &'static str,
        parameters: &'static str,
        arity: RangeInclusive<usize>,
        kinds: &'static str,
        run: fn(&mut Context, Args) -> Result<Value>,
    ) -> Builtin {
        Builtin::with_body(names, parameters, arity, kinds, Body::Eager(run))
    }

    /// A builtin that evaluates its arguments itself, when and as often as it needs.
    pub const fn lazy(
        names: &'static str,
        parameters: &'static str,
        arity: RangeInclusive<usize>,
        kinds: &'static str,
        run: fn(&mut Context, &[Node]) -> Result<Value>,
    ) -> Builtin {
        Builtin::with_body(names, parameters, arity, kinds, Body::Lazy(run))
    }

    /// A method that changes its receiver, which `arity` does not count. On failure it must change nothing.
    pub const fn mutating(
        names: &'static str,
        parameters: &'static str,
        arity: RangeInclusive<usize>,
        kinds: &'static str,
        run: fn(&mut Value, Args) -> Result<Value>,
    ) -> Builtin {
        Builtin::with_body(names, parameters, arity, kinds, Body::Mutating(run))
    }

    const fn with_body(
        names: &'static str,
        parameters: &'static str,
        arity: RangeInclusive<usize>,
        kinds: &'static str,
        body: Body,
    ) -> Builtin {
        Builtin {
            names,
            parameters,
            arity,
            kinds: Parameters::declared(kinds),
            sensitivity: Sensitivity::Values,
            acts: false,
            draws: false,
            moves_variable: false,
            indexed: None,
            is_elementary: false,
            body,
            summary: "",
            examples: &[],
            quoted: &[],
            bound: None,
            rebound: None,
            remarks: false,
            rounds: None,
            has_steps: false,
            ends_own_steps: false,
            takes_unknown_functions: false,
            maps: false,
            floats: Floats::AsTheyAre,
            takes_functions: false,
            shortcut: None,
            in_place: None,
            glance: None,
        }
    }

    pub const fn doc(
        self,
        summary: &'static str,
        examples: &'static [(&'static str, &'static str)],
    ) -> Builtin {
        Builtin { summary, examples, ..self }
    }

    /// Its answer holds for general values of the unknowns. It may call [`Context::remark`] to name the others.
    pub const fn generic(self) -> Builtin {
        Builtin { sensitivity: Sensitivity::Generic, remarks: true, ..self }
    }

    /// It sees an unknown as an indeterminate, and so refuses the index of a closed sum.
    pub const fn formal(self) -> Builtin {
        Builtin { sensitivity: Sensitivity::Formal, ..self }
    }

    /// As [`Builtin::formal`], and it refuses any unknown that is an integer.
    pub const fn on_coefficients(self) -> Builtin {
        Builtin { sensitivity: Sensitivity::Coefficients, ..self }
    }

    /// Given a point or bounds, its variable goes there whatever is assumed of it. So the arguments do not use its range.
    pub const fn moving_variable(self) -> Builtin {
        Builtin { moves_variable: true, ..self }
    }

    /// It draws at random.
    pub const fn drawing(self) -> Builtin {
        Builtin { draws: true, ..self }
    }

    /// The names in the argument at this position are the indices of a sequence, or its terms.
    pub const fn indexed_by(self, position: usize) -> Builtin {
        Builtin { indexed: Some(position), ..self }
    }

    /// It has an effect, and so is refused inside `quote`.
    pub const fn acting(self) -> Builtin {
        Builtin { acts: true, ..self }
    }

    /// A function of one number, which an expression in its name applies, as `3*sin` does.
    pub const fn elementary(self) -> Builtin {
        Builtin { is_elementary: true, ..self }
    }

    /// At these positions, from 0, a name stands for itself even if it has a value.
    pub const fn quoting(self, quoted: &'static [usize]) -> Builtin {
        Builtin { quoted, ..self }
    }

    /// The names at this position stand for themselves in all the arguments.
    pub const fn binding(self, position: usize) -> Builtin {
        Builtin { bound: Some(position), ..self }
    }

    /// As [`Builtin::binding`], where the position depends on what the arguments are when no name is bound. The
    /// `usual` one serves if they then have no values.
    pub const fn binding_by(self, usual: usize, position: fn(Args) -> Option<usize>) -> Builtin {
        Builtin { bound: Some(usual), rebound: Some(position), ..self }
    }

    /// With one argument, it only asks which integer or half of one that is, or lies next above.
    pub const fn rounding(self, rounding: Rounding) -> Builtin {
        Builtin { rounds: Some(rounding), ..self }
    }

    /// It may call [`Context::remark`].
    pub const fn remarking(self) -> Builtin {
        Builtin { remarks: true, ..self }
    }

    /// As [`Builtin::with_steps`], where the last of them is the answer in another layout.
    pub const fn with_whole_steps(self) -> Builtin {
        Builtin { has_steps: true, ends_own_steps: true, ..self }
    }

    /// It shows steps when they are asked for. A line with the answer ends them.
    pub const fn with_steps(self) -> Builtin {
        Builtin { has_steps: true, ..self }
    }

    /// In the arguments, the call of an undefined function is an atom rather than an error.
    pub const fn with_unknown_functions(self) -> Builtin {
        Builtin { takes_unknown_functions: true, ..self }
    }

    /// If the first argument is a list, the builtin applies to each of its items.
    pub const fn mapping(self) -> Builtin {
        Builtin { maps: true, ..self }
    }

    pub const fn floats(self, floats: Floats) -> Builtin {
        Builtin { floats, ..self }
    }

    /// An argument that is the bare name of a builtin means that builtin, never an unknown.
    pub const fn calling(self) -> Builtin {
        Builtin { takes_functions: true, ..self }
    }

    /// Declares its [`Shortcut`].
    pub const fn on_integers(
        self,
        on_words: fn(i64, i64) -> Option<i64>,
        on_integers: fn(&Integer, &Integer) -> Integer,
    ) -> Builtin {
        Builtin { shortcut: Some(Shortcut { on_words, on_integers }), ..self }
    }

    /// Spares a loop the dispatch of such as `size(L)`.
    pub const fn at_a_glance(self, glance: Glance) -> Builtin {
        Builtin { glance: Some(glance), ..self }
    }

    /// Spares `L:=f(L,v)` a copy of `L`.
    pub const fn in_place(self, change: InPlace) -> Builtin {
        Builtin { in_place: Some(change), ..self }
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.names.split(' ')
    }

    pub fn name(&self) -> &'static str {
        self.names.split_once(' ').map_or(self.names, |(main, _)| main)
    }

    /// How a call is written. An operator's `parameters` are already that.
    pub fn signature(&self) -> String {
        let name = self.name();
        if self.parameters.contains(name) && (self.parameters.contains(' ') || name.starts_with('.')) {
            self.parameters.into()
        } else {
            format!("{name}({})", self.parameters)
        }
    }
}

pub(super) fn count_arguments(least: usize, most: usize) -> String {
    match (least, most) {
        (1, 1) => "1 argument".into(),
        (1, MANY) => "at least 1 argument".into(),
        (_, MANY) => format!("at least {least} arguments"),
        _ if least == most => format!("{least} arguments"),
        _ => format!("{least} to {most} arguments"),
    }
}
