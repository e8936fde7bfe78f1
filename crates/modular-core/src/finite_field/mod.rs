//! Characters, powers and roots in a finite field `F_p[x]/(f)`, in variable time.
//!
//! A test is a norm down to the least subfield that has the roots of unity, and one symbol there. A
//! root takes one power whose exponent has the size of that subfield.
//!
//! ```
//! use power_residue::finite_field::{Character, FiniteField, Powers};
//!
//! let field = FiniteField::new(11, "x^2 + 1")?;
//! assert_eq!(Character::new(8, &field)?.symbol("x + 3")?.to_string(), "z^5");
//!
//! let squares = Powers::new(2, &field)?;
//! assert!(squares.is_power(6)?);
//! assert_eq!(squares.roots(6)?, [field.parse_element("4x")?, field.element(&[0, 7])?]);
//! # Ok::<(), power_residue::Error>(())
//! ```

// Each module uses only those before it: quadratic, subfield, evaluator, field, arithmetic,
// character, powers.
mod arithmetic;
mod character;
pub(crate) mod evaluator;
mod field;
mod powers;
mod quadratic;
pub(crate) mod subfield;

pub use character::Character;
pub use field::{Element, ElementOperand, FiniteField};
pub use powers::{Powers, Roots};
