//! The public items of a field crate, written once so that they are the same in all of them.

/// Defines a field crate's API at its root. The crate has a generated module `tables`, and
/// `primary` is the sentence that defines its primary elements.
#[doc(hidden)]
#[macro_export]
macro_rules! field_api {
    (order: $M:literal, primary: $primary:literal, units: $units:literal $(,)?) => {
        pub use $crate::{Error, IntegerOperand, ParseError, ParseErrorKind, Symbol, ibig, limits, parse_integer};

        use $crate::internal::Vec;

        /// The order of ζ and of the symbol.
        pub const ORDER: u32 = $M;

        #[doc = concat!("An element of `Z[ζ]`, where ζ is a primitive root of unity of order ", $M, ".")]
        pub type Element = $crate::Element<$M>;

        #[doc(hidden)]
        pub use tables::DESCENT;

        /// The power residue symbol (a/b).
        ///
        /// For a b that is prime in `Z[ζ]` it is the power of ζ that is congruent to
        /// a^((N(b) − 1)/m) modulo b, and it is multiplicative in b. It is zero if a and b share a
        /// factor, and 1 if b is a unit, even for a = 0. Nothing is factored: the time is at most
        /// quadratic in the size, and variable.
        ///
        /// # Errors
        /// [`Error::ZeroDenominator`] or [`Error::DenominatorNotPrimeToOrder`].
        pub fn symbol(a: &Element, b: &Element) -> Result<Symbol, Error> {
            static ALONE: $crate::internal::Descent = DESCENT.without_lanes();
            ALONE.symbol(a.coefficients(), b.coefficients())
        }

        /// The [`symbol`] of each pair. It takes four at once, which is faster than a loop. A
        /// bad pair spoils only its own result.
        pub fn symbols(pairs: &[(Element, Element)]) -> Vec<Result<Symbol, Error>> {
            DESCENT.symbols(pairs, |(a, b)| [a.coefficients(), b.coefficients()])
        }

        /// The greatest common divisor. gcd(0, 0) is 0.
        ///
        /// The result depends only on the ideal. It is x + y·ζ with x > y ≥ 0 for order 3, and with
        /// x > 0, y ≥ 0 for order 4. In the other fields it is the associate g with the least trace
        /// of g·ḡ; among equals, coefficients are compared from the highest down in the order 0, 1,
        /// −1, 2, −2, …. So a rational gcd is a positive integer.
        pub fn gcd(a: &Element, b: &Element) -> Element {
            let gcd = DESCENT.gcd(a.coefficients(), b.coefficients());
            Element::from_coefficients(gcd.expect("the ring is norm-Euclidean"))
        }

        /// (g, x, y) with g = x·a + y·b, where g is as for [`gcd`].
        pub fn extended_gcd(a: &Element, b: &Element) -> (Element, Element, Element) {
            let all = DESCENT.extended_gcd(a.coefficients(), b.coefficients());
            all.expect("the ring is norm-Euclidean").map(Element::from_coefficients).into()
        }

        $crate::field_character!($M);
        $crate::field_laws!($M, $primary, $units);
    };
}

/// The type `Character` of a field crate.
#[doc(hidden)]
#[macro_export]
macro_rules! field_character {
    ($M:literal) => {
        #[doc = concat!("A character of order ", $M, " on the integers modulo n.")]
        ///
        /// It is x ↦ (x / (n, ζ − r)) for a root of unity r modulo n. If n is prime, the value ζ^k
        /// means x^((n − 1)/m) ≡ r^k. A value of 1 proves that x is an m-th power only if n is
        /// prime. Build it once; any number of threads can then evaluate it, in variable time.
        #[derive(Clone, Debug)]
        pub struct Character {
            ideal: $crate::internal::CharacterIdeal,
            evaluator: $crate::internal::Evaluator,
            generator: $crate::internal::OnceBox<Element>,
        }

        impl Character {
            /// The character modulo a prime n ≡ 1 mod m. Its root is g^((n − 1)/m), for the least
            /// g ≥ 2 that gives order m. [`modulo`](Self::modulo) does the same for any integer type.
            ///
            /// # Errors
            /// [`Error::ModulusTooSmall`], [`Error::OrderDoesNotDivide`],
            /// [`Error::CompositeModulus`], or [`Error::TooLarge`] past
            /// [`limits::MAX_PRIME_BITS`].
            pub fn new(modulus: &ibig::IBig) -> Result<Self, Error> {
                Self::build(modulus, None)
            }

            /// The character for a root r with Φₘ(r) ≡ 0 mod n. The modulus may be composite.
            /// [`modulo_with_root`](Self::modulo_with_root) does the same for any integer type.
            ///
            /// # Errors
            /// [`Error::ModulusTooSmall`], [`Error::OrderDoesNotDivide`], [`Error::WrongRoot`],
            /// or [`Error::TooLarge`] past [`limits::MAX_MODULUS_SIZE`].
            pub fn with_root(modulus: &ibig::IBig, root: &ibig::IBig) -> Result<Self, Error> {
                Self::build(modulus, Some(root))
            }

            /// [`new`](Self::new), for an integer of any type.
            ///
            /// # Errors
            /// [`Error::Parse`] for text, and as for [`new`](Self::new).
            pub fn modulo(modulus: impl IntegerOperand) -> Result<Self, Error> {
                Self::new(&*modulus.to_integer()?)
            }

            /// [`with_root`](Self::with_root), for integers of any type.
            ///
            /// # Errors
            /// [`Error::Parse`] for text, and as for [`with_root`](Self::with_root).
            pub fn modulo_with_root(
                modulus: impl IntegerOperand,
                root: impl IntegerOperand,
            ) -> Result<Self, Error> {
                let modulus = modulus.to_integer()?;
                Self::with_root(&modulus, &*root.to_residue(&modulus)?)
            }

            fn build(modulus: &ibig::IBig, root: Option<&ibig::IBig>) -> Result<Self, Error> {
                let ideal = $crate::internal::CharacterIdeal::new($M, modulus, root)?;
                let evaluator = $crate::internal::Evaluator::in_field(&ideal, &DESCENT)?;
                Ok(Self { ideal, evaluator, generator: Default::default() })
            }

            /// The generator of the ideal (n, ζ − r), as [`gcd`] gives it.
            pub fn generator(&self) -> &Element {
                self.generator.get_or_init(|| {
                    let generator = self.ideal.generator(&DESCENT);
                    Element::from_coefficients(generator.expect("the ring is norm-Euclidean"))
                        .into()
                })
            }

            $crate::character_methods!();
        }
    };
}

/// The methods that every `Character` has, on its fields `ideal` and `evaluator`.
#[doc(hidden)]
#[macro_export]
macro_rules! character_methods {
    () => {
        /// The order m.
        pub fn order(&self) -> u32 {
            self.ideal.order
        }

        /// The modulus n.
        pub fn modulus(&self) -> &$crate::ibig::IBig {
            &self.ideal.modulus
        }

        /// The root of unity r in `0..n` that ζ stands for.
        pub fn root(&self) -> &$crate::ibig::IBig {
            &self.ideal.root
        }

        /// The value at x, which is zero if x shares a factor with the modulus. [`at`](Self::at)
        /// does the same for any integer type.
        ///
        /// # Errors
        /// None for the orders 2, 3, 4, 5, 7, 8 and 11. Other orders can in principle end in
        /// [`Error::SearchExhausted`].
        pub fn symbol(&self, x: &$crate::ibig::IBig) -> Result<$crate::Symbol, $crate::Error> {
            self.evaluator.symbol($crate::internal::IntegerRef::Big(x))
        }

        /// The [`symbol`](Self::symbol) of an integer of any type.
        ///
        /// # Errors
        /// [`Error::Parse`] for text, and as for [`symbol`](Self::symbol).
        pub fn at(&self, x: impl $crate::IntegerOperand) -> Result<$crate::Symbol, $crate::Error> {
            self.symbol(&*x.to_residue(self.modulus())?)
        }

        /// The value at each integer. For the orders of the field crates and their products, this
        /// takes four values at once, which is faster than a loop.
        ///
        /// # Errors
        /// The first that [`at`](Self::at) would give.
        pub fn symbols(
            &self,
            values: &[impl $crate::IntegerOperand],
        ) -> Result<Vec<$crate::Symbol>, $crate::Error> {
            let mut integers = Vec::with_capacity(values.len());
            for x in values {
                integers.push(x.to_residue(self.modulus())?);
            }
            let views = integers.iter().map(|x| $crate::internal::IntegerRef::Big(x));
            self.evaluator.symbols(&views.collect::<Vec<_>>())
        }

        /// The value at the integer with these limbs, least significant first. They must be the
        /// integer's own, not those of its Montgomery form.
        ///
        /// # Errors
        /// As for [`symbol`](Self::symbol).
        pub fn symbol_of_limbs(&self, limbs: &[u64]) -> Result<$crate::Symbol, $crate::Error> {
            self.evaluator.symbol($crate::internal::IntegerRef::Limbs(limbs))
        }

        /// [`symbols`](Self::symbols), for integers as [`symbol_of_limbs`](Self::symbol_of_limbs)
        /// takes them. Where that takes four at once, it allocates for the call and not for each value.
        ///
        /// # Errors
        /// As for [`symbol`](Self::symbol).
        pub fn symbols_of_limbs(
            &self,
            values: &[impl AsRef<[u64]>],
        ) -> Result<Vec<$crate::Symbol>, $crate::Error> {
            let views = values.iter().map(|x| $crate::internal::IntegerRef::Limbs(x.as_ref()));
            self.evaluator.symbols(&views.collect::<Vec<_>>())
        }
    };
}

/// The module `laws` of a field crate.
#[doc(hidden)]
#[macro_export]
macro_rules! field_laws {
    ($M:literal, $primary:literal, $units:literal) => {
        /// Primary elements, the complementary laws and the law of reciprocity.
        ///
        /// The names are the same in every field crate, and the ramified prime is always 1 − ζ.
        /// The laws hold for every denominator that is prime to the order, primary or not.
        pub mod laws {
            use super::tables::LAWS;
            use super::{Element, Error, Symbol, Vec};

            /// A primary element, with the exponents of the unit that leads to it.
            pub type PrimaryAssociate = $crate::PrimaryAssociate<$M>;

            #[doc = concat!("Whether x is primary: ", $primary, ".")]
            pub fn is_primary(x: &Element) -> bool {
                LAWS.is_primary(x)
            }

            /// The primary associate of x, with the least exponents that are not negative.
            ///
            /// # Errors
            /// [`Error::NotPrimeToOrder`].
            pub fn primary_associate(x: &Element) -> Result<PrimaryAssociate, Error> {
                LAWS.primary_associate(x)
            }

            #[doc = concat!("The units that generate all others together with ±ζ: ", $units, ".")]
            pub fn fundamental_units() -> Vec<Element> {
                LAWS.fundamental_units()
            }

            /// The exponent of 1 − ζ in x.
            ///
            /// # Errors
            /// [`Error::ZeroOperand`].
            pub fn valuation(x: &Element) -> Result<usize, Error> {
                LAWS.valuation(x)
            }

            $crate::field_laws!(@law symbol_of_minus_one, minus_one, "(−1/b).");
            $crate::field_laws!(@law symbol_of_zeta, zeta, "(ζ/b).");
            $crate::field_laws!(@law symbol_of_ramified_prime, ramified_prime, "((1 − ζ)/b).");
            $crate::field_laws!(
                @law symbol_of_rational_prime, rational_prime,
                "(p/b), where p is the prime that divides the order."
            );

            /// (η/b) for each of the [`fundamental_units`] η.
            ///
            /// # Errors
            /// As for [`symbol`](super::symbol).
            pub fn symbols_of_units(b: &Element) -> Result<Vec<Symbol>, Error> {
                LAWS.reciprocity.shape.check_denominator(b.coefficients())?;
                LAWS.units.iter().map(|law| LAWS.complementary(law, b)).collect()
            }

            /// The factor in (a/b) = (b/a)·factor, for coprime a and b: the Hilbert symbol at
            /// 1 − ζ. If a or b is a multiple of 1 − ζ, that prime is dropped from the denominator.
            ///
            /// # Errors
            /// [`Error::ZeroOperand`].
            pub fn reciprocity_factor(a: &Element, b: &Element) -> Result<Symbol, Error> {
                LAWS.reciprocity.hilbert(a.coefficients(), b.coefficients())
            }
        }
    };
    (@law $name:ident, $table:ident, $doc:literal) => {
        #[doc = $doc]
        ///
        /// # Errors
        /// As for [`symbol`](super::symbol).
        pub fn $name(b: &Element) -> Result<Symbol, Error> {
            LAWS.complementary(LAWS.$table, b)
        }
    };
}
