//! The arithmetic that the Hilbert symbol asks of a machine word, or of a vector of them.

/// An unsigned integer, or several side by side. Sums and products wrap.
pub trait Word: Copy {
    /// Whether loops over the coordinates are worth writing out, which takes long to compile. They
    /// are where the tables are constants, whose zeros and ones then cost nothing.
    const UNROLLS: bool = false;

    /// `n` in every lane.
    fn splat(n: u32) -> Self;
    /// The sum.
    fn plus(self, other: Self) -> Self;
    /// The difference.
    fn minus(self, other: Self) -> Self;
    /// The product.
    fn times(self, other: Self) -> Self;
    /// The remainder by `modulus` ≥ 2.
    fn modulo(self, modulus: u32) -> Self;
    /// [`modulo`](Self::modulo), for lanes that are below `bound`.
    #[inline(always)]
    fn modulo_below(self, modulus: u32, _bound: u64) -> Self {
        self.modulo(modulus)
    }
    /// The quotient by a prime that divides every lane.
    fn over(self, prime: u32) -> Self;
    /// `then` in the lanes that equal `n`, and `otherwise` in the rest.
    fn if_equal(self, n: u32, then: Self, otherwise: Self) -> Self;
    /// Whether any lane is zero.
    fn has_zero(self) -> bool;
}

impl Word for u64 {
    fn splat(n: u32) -> Self {
        n.into()
    }
    fn plus(self, other: Self) -> Self {
        self.wrapping_add(other)
    }
    fn minus(self, other: Self) -> Self {
        self.wrapping_sub(other)
    }
    fn times(self, other: Self) -> Self {
        self.wrapping_mul(other)
    }
    fn modulo(self, modulus: u32) -> Self {
        self % u64::from(modulus)
    }
    fn over(self, prime: u32) -> Self {
        self / u64::from(prime)
    }
    fn if_equal(self, n: u32, then: Self, otherwise: Self) -> Self {
        if self == u64::from(n) { then } else { otherwise }
    }
    fn has_zero(self) -> bool {
        self == 0
    }
}
