//! A number field from text.

use general_lenstra::NumberField;

use crate::Error;

/// The field for symbols of an order: that of the polynomial, or else `Q(ζ)`. Its root of unity is
/// the given one, or else it is found.
///
/// ```
/// use power_residue::general_lenstra::{Ideal, Order, symbol};
///
/// let field = power_residue::number_field(2, Some("x^2 + 5"), None)?;
/// let ideal = Ideal::parse(&Order::new(&field), "(3, 1 + x)")?;
/// assert_eq!(symbol(&field.parse_element("x")?, &ideal)?.to_string(), "-1");
/// # Ok::<(), power_residue::Error>(())
/// ```
///
/// # Errors
/// [`Error::Parse`], and those of [`NumberField::new`], [`NumberField::with_root`] and
/// [`NumberField::with_root_of_order`].
pub fn number_field(
    order: u32,
    polynomial: Option<&str>,
    root: Option<&str>,
) -> Result<NumberField, Error> {
    let field = polynomial.map_or_else(|| NumberField::cyclotomic(order), str::parse)?;
    match root {
        Some(root) => field.with_root(order, &field.parse_element(root)?),
        None if polynomial.is_none() => Ok(field),
        None => field.with_root_of_order(order),
    }
}
