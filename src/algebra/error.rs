//! Why the engine refused or abandoned a computation.

use super::limits::{Limit, has_room_for};

/// The cause of a failed computation, in words meant for the user.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The user asked to stop.
    #[error("interrupted")]
    Interrupted,
    /// The time allowed ran out.
    #[error("timeout: the time limit was reached")]
    TimedOut,
    /// The divisor is zero.
    #[error("division by zero")]
    DivisionByZero,
    /// The thing named has no inverse.
    #[error("{0} is not invertible")]
    NotInvertible(String),
    /// The number named had to be prime.
    #[error("{0} is not prime")]
    NotPrime(String),
    /// The problem is well posed and has no solution, for the reason given.
    #[error("no solution: {0}")]
    NoSolution(String),
    /// A size limit would be passed.
    #[error("{}", .0.refusal())]
    Limit(Limit),
    /// The input breaks the operation's contract.
    #[error("{0}")]
    Invalid(String),
    /// The problem is well posed, but no method here applies to it.
    #[error("{0}")]
    Unsupported(String),
    /// The answer rests on a question that could not be settled.
    #[error("{0}")]
    Undecided(String),
}

/// What an [`Error`] tells of the problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is wrong.
    Input,
    /// The answer does not exist.
    NoAnswer,
    /// There may be an answer, but it is beyond the methods or the limits.
    Unable,
    /// Whether there is an answer, or which it is, cannot be told.
    Undecided,
    /// The computation was stopped from outside.
    Stopped,
}

impl Error {
    #[cold]
    #[inline(never)]
    pub(crate) fn invalid(cause: impl Into<String>) -> Self {
        Self::Invalid(cause.into())
    }

    #[cold]
    pub(crate) fn unsupported(cause: impl Into<String>) -> Self {
        Self::Unsupported(cause.into())
    }

    #[cold]
    pub(crate) fn undecided(cause: impl Into<String>) -> Self {
        Self::Undecided(cause.into())
    }

    /// Which kind of failure this is.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Interrupted | Self::TimedOut => ErrorKind::Stopped,
            Self::DivisionByZero | Self::NotInvertible(_) | Self::NoSolution(_) => ErrorKind::NoAnswer,
            Self::NotPrime(_) | Self::Invalid(_) => ErrorKind::Input,
            Self::Limit(_) | Self::Unsupported(_) => ErrorKind::Unable,
            Self::Undecided(_) => ErrorKind::Undecided,
        }
    }

    /// The choice with this name, or an error that lists the names.
    pub(crate) fn choose<T: Copy>(what: &str, name: &str, choices: &[(&str, T)]) -> Result<T> {
        choices.iter().find(|(known, _)| *known == name).map(|&(_, choice)| choice).ok_or_else(|| {
            let names: Vec<_> = choices.iter().map(|(known, _)| format!("{known:?}")).collect();
            Self::Invalid(format!("unknown {what} {name:?}; here there are {}", names.join(", ")))
        })
    }

    /// Whether the computation was stopped from outside, which a program must not be able to catch.
    pub fn is_stop(&self) -> bool {
        matches!(self, Self::Interrupted | Self::TimedOut)
    }
}

/// The result of a computation that may be refused or stopped.
pub type Result<T> = std::result::Result<T, Error>;

impl Limit {
    /// Refuses a `size` above the limit, or too large for the memory that is left: an allocation cannot fail softly.
    /// A size that does not fit a word is above every limit.
    #[inline]
    pub(crate) fn check(self, size: impl TryInto<u64>) -> Result<()> {
        /// Below this size, the allocator's own count notices in time.
        const LARGE: u64 = 1 << 17;
        #[inline(never)]
        fn passed(limit: Limit, size: Option<u64>) -> Option<Limit> {
            match size.filter(|&size| size <= limit.get()) {
                Some(size) => (!has_room_for(limit.bytes_of(size))).then_some(Limit::Memory),
                None => Some(limit),
            }
        }
        match size.try_into().ok() {
            Some(size) if size < LARGE && size <= self.get() => Ok(()),
            size => passed(self, size).map_or(Ok(()), |limit| Err(Error::Limit(limit))),
        }
    }
}
