//! Characters modulo n.

mod any;
mod evaluator;
mod large;
mod small;
mod value;

pub use any::AnyCharacter;
pub use evaluator::CharacterMethod;
pub(crate) use evaluator::exponentiation_wins_up_to;
pub use large::LargeCharacter;
pub use small::Character;
pub use value::LargeSymbol;
