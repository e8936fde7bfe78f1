//! What a constant-time call must not do.

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Findings {
    /// A branch or an address depends on a secret.
    pub leaks: bool,
    pub divides: bool,
    pub allocates: bool,
}

impl Findings {
    pub const NONE: Self = Self { leaks: false, divides: false, allocates: false };
}
