//! Integer lattices: Hermite and Smith forms modulo a determinant, and LLL reduction.
//!
//! A matrix is a list of rows, and a lattice is spanned by the rows.
//!
//! ```
//! use general_lenstra::ibig::IBig;
//! use general_lenstra::lattice::hermite_form;
//!
//! let matrix = |rows: [[i32; 2]; 2]| rows.map(|row| row.map(IBig::from).to_vec());
//! let form = hermite_form(&matrix([[2, 1], [-1, 2]]), &5.into())?;
//! assert_eq!(form, matrix([[5, 0], [2, 1]]));
//! # Ok::<(), general_lenstra::Error>(())
//! ```

#[doc(inline)]
pub use lattice_core::{SmithForm, hermite_form, lll, smith_form};
