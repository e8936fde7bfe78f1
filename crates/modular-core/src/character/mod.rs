//! Characters modulo n.

mod any;
mod evaluator;
mod exponentiation;
mod large;
mod small;
mod split;
mod value;

pub use any::AnyCharacter;
pub use evaluator::CharacterMethod;
pub use large::LargeCharacter;
pub use small::Character;
pub use split::split;
pub use value::LargeSymbol;
