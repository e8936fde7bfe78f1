//! Polynomials modulo a prime p, and the rings `F_p[x]/(f)`. A polynomial is the vector of its
//! coefficients, from the constant term up.

// Each module uses only those before it: scalars, products, euclid, remainder, quotient.
// The others add methods to the ring of `quotient`.
mod conjugates;
mod euclid;
mod factors;
mod products;
mod quotient;
mod remainder;
mod scalars;
mod unity;

pub use quotient::QuotientRing;
pub use scalars::Scalars;
