//! No text makes a parser panic or hang, and whatever is read prints as text that reads back.

#![no_main]

use power_residue::general_lenstra::{Ideal, NumberField, Order};
use power_residue::{Error, Number, parse_integer, symbol};

/// Printing is quadratic, so values near the limit on bits would take most of the time.
fn is_short(x: &Number) -> bool {
    x.numerator().iter().chain([x.denominator()]).all(|c| testkit::big(c).bits() < 20_000)
}

fn read(reader: u8, text: &str) -> Result<(), Error> {
    let order = [2, 3, 4, 7, 12, 16][usize::from(reader / 8) % 6];
    match reader % 8 {
        0 => {
            let n = Number::new(2, &[parse_integer(text)?], &1.into())?;
            assert_eq!(Number::parse(2, text), Ok(n));
        }
        1 => drop(symbol(order.min(4), 2, text)?),
        2 => {
            let field: NumberField = text.parse()?;
            assert_eq!(field.polynomial().len(), field.degree() + 1);
        }
        3 => {
            let ring = Order::new(&"x^2 + 5".parse()?);
            let ideal = Ideal::parse(&ring, text)?;
            assert_eq!(Ideal::parse(&ring, &ideal.to_string()), Ok(ideal));
        }
        _ => {
            if let Some(x) = Some(Number::parse(order, text)?).filter(is_short) {
                assert_eq!(Number::parse(order, &x.to_string()), Ok(x));
            }
        }
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some((&reader, text)) = bytes.split_first()
        && let Err(error) = read(reader, &String::from_utf8_lossy(text))
    {
        assert!(!error.to_string().is_empty());
    }
});
