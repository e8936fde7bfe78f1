//! The symbol of two secret operands.

use cyclo_core::{Error, Symbol};

use crate::descent::{Schedule, descend};
use crate::mask::Masks;
use crate::operand::{Operand, Room, Words};
use crate::pair::Pair;
use crate::ring::{Eisenstein, Gaussian, Rational, Ring};
use crate::value::SecretSymbol;

/// The arithmetic of one order, from the coefficients of a and b. A pointer to it keeps it from
/// being compiled again for each width.
type Kernel = fn(&[&dyn Words], &[&dyn Words], &mut [i64]) -> SecretSymbol;

static QUADRATIC: Kernel = kernel::<Rational, 1>;
static CUBIC: Kernel = kernel::<Eisenstein, 2>;
static QUARTIC: Kernel = kernel::<Gaussian, 2>;

/// The cubic symbol (a/b).
pub fn cubic(a: &impl Operand, b: &impl Operand) -> SecretSymbol {
    run(CUBIC, a, b)
}

/// The quartic symbol (a/b).
pub fn quartic(a: &impl Operand, b: &impl Operand) -> SecretSymbol {
    run(QUARTIC, a, b)
}

/// The symbol (a/b) of order 2, 3 or 4, for secret a and b. The time depends only on the order and
/// on the two types.
///
/// For order 2 it is the Jacobi symbol (a/|b|) of integers. For the others an operand may also be a
/// pair `(x, y)`, which stands for x + y·ζ. A denominator that is zero or not prime to the order is
/// no error here: it gives a value that is not [valid](SecretSymbol::is_valid).
///
/// **An array holds the limbs of one integer.** `[2, 1]` is 2 + 2^64 here, although it is 2 + ζ
/// outside this module. Write `([2], [1])` for 2 + ζ.
///
/// # Errors
/// [`Error::OrderOutOfRange`], [`Error::OrderNotSupported`], or [`Error::Mismatch`] for a pair at
/// order 2. None depends on a secret.
pub fn symbol(order: u32, a: &impl Operand, b: &impl Operand) -> Result<SecretSymbol, Error> {
    let is_pair = |coefficients: &[&dyn Words]| coefficients.len() > 1;
    match order {
        2 if a.with_coefficients(is_pair) || b.with_coefficients(is_pair) => Err(Error::Mismatch),
        2 => Ok(run(QUADRATIC, a, b)),
        3 => Ok(cubic(a, b)),
        4 => Ok(quartic(a, b)),
        _ => Err(unsupported(order)),
    }
}

/// The error for an order that is not offered.
pub fn unsupported(order: u32) -> Error {
    Symbol::zero(order).err().unwrap_or(Error::OrderNotSupported(order))
}

fn run<A: Operand, B: Operand>(kernel: Kernel, a: &A, b: &B) -> SecretSymbol {
    let work =
        |room: &mut [i64]| a.with_coefficients(|a| b.with_coefficients(|b| kernel(a, b, room)));
    if size_of::<A::Integer>() >= size_of::<B::Integer>() {
        A::Integer::with_room(work)
    } else {
        B::Integer::with_room(work)
    }
}

/// Never inlined, so that its stack lies below the room, where it is wiped.
#[inline(never)]
fn kernel<R: Ring<D>, const D: usize>(
    a: &[&dyn Words],
    b: &[&dyn Words],
    room: &mut [i64],
) -> SecretSymbol {
    // |x + y·ζ| ≤ |x| + |y|, which takes one more bit.
    let [g_bits, f_bits] = [a, b].map(|x| x[0].magnitude_bits() + x.len() - 1);
    let mut pair = Pair::new(room, f_bits.max(g_bits));
    pair.load(0, b);
    pair.load(1, a);

    let masks = Masks::new();
    let is_zero = !masks.nonzero(pair.difference(0, 0));
    let is_bad = !R::choose(R::low_words(&pair, masks)[0], masks).subtracts;
    // b + 1 stands in for a bad b, so that every bound of the descent holds. Its first coefficient
    // is still within the magnitude of the type, since the largest value is one below that.
    pair.digits_mut()[0][0][0] += is_bad & 1;
    let outcome = descend::<R, D>(&mut pair, Schedule::new::<R, D>(f_bits, g_bits));
    SecretSymbol::new(R::ORDER, outcome).unless(is_bad, is_zero)
}
