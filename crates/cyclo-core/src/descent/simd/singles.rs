//! Vectors of eight singles, for searches that need many candidates and little precision.

/// Eight singles.
pub trait Singles: Copy {
    fn splat(x: f32) -> Self;
    fn to_array(self) -> [f32; 8];
}

#[derive(Clone, Copy)]
pub(super) struct SingleArray([f32; 8]);

impl Singles for SingleArray {
    #[inline(always)]
    fn splat(x: f32) -> Self {
        Self([x; 8])
    }

    #[inline(always)]
    fn to_array(self) -> [f32; 8] {
        self.0
    }
}
