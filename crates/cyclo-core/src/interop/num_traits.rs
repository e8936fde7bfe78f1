//! The identities of `Z[ζ]`, for code that is generic over rings.

use num_traits::{One, Zero};

use crate::Element;

impl<const M: u32> Zero for Element<M> {
    fn zero() -> Self {
        Self::zero()
    }

    fn is_zero(&self) -> bool {
        self.is_zero()
    }
}

impl<const M: u32> One for Element<M> {
    fn one() -> Self {
        Self::one()
    }
}
