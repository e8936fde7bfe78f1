//! The public items of the modules `constant_time`, written once so that they are alike.

/// Defines the module `constant_time` of a field crate, around its function of this crate.
#[doc(hidden)]
#[macro_export]
macro_rules! field_api {
    ($symbol:ident) => {
        pub use $crate::{Limbs, Operand, SecretSymbol, Signed, subtle};

        /// The symbol (a/b), for secret a and b. The time depends only on their two types.
        ///
        /// An operand is an integer, or a pair `(x, y)` that stands for x + y·ζ. A denominator that
        /// is zero or not prime to the order gives a value that is not
        /// [valid](SecretSymbol::is_valid).
        ///
        /// **An array holds the limbs of one integer.** `[2, 1]` is 2 + 2^64 here, although it is 2 + ζ
        /// outside this module. Write `([2], [1])` for 2 + ζ.
        pub fn symbol(a: &impl Operand, b: &impl Operand) -> SecretSymbol {
            $crate::$symbol(a, b)
        }

        $crate::character_api!(order: ORDER, parameters: (), descent: |_| Some(&DESCENT), errors: "");
    };
}

/// Defines the type `Character`, where `Error`, `IntegerOperand` and `IBig` are in scope.
#[doc(hidden)]
#[macro_export]
macro_rules! character_api {
    (
        order: $order:expr,
        parameters: ($($parameter:ident: $type:ty)?),
        descent: $descent:expr,
        errors: $errors:literal $(,)?
    ) => {
        /// A character modulo a public n of at most 64·`LIMBS` bits, for secret arguments.
        ///
        /// Its values are those of the ordinary `Character` with the same modulus and root. Building
        /// it takes variable time and allocates. For a secret modulus, use [`symbol`] instead.
        #[derive(Clone, Debug)]
        pub struct Character<const LIMBS: usize>($crate::Character<LIMBS>);

        impl<const LIMBS: usize> Character<LIMBS> {
            /// The character modulo a prime n ≡ 1 mod m. Its root is g^((n − 1)/m), for the least
            /// g ≥ 2 that gives order m.
            ///
            /// # Errors
            /// [`Error::Parse`] for text, [`Error::ModulusTooSmall`], [`Error::OrderDoesNotDivide`],
            /// [`Error::CompositeModulus`], or [`Error::TooLarge`] for a modulus that does not fit
            /// the limbs or is too long for the primality test.
            #[doc = $errors]
            pub fn new($($parameter: $type,)? modulus: impl IntegerOperand) -> Result<Self, Error> {
                $crate::Character::new($order, modulus, None, $descent).map(Self)
            }

            /// The character for a root r with Φₘ(r) ≡ 0 mod n. The modulus may be composite.
            ///
            /// # Errors
            /// [`Error::Parse`] for text, [`Error::ModulusTooSmall`], [`Error::OrderDoesNotDivide`],
            /// [`Error::WrongRoot`], or [`Error::TooLarge`] for a modulus that does not fit the limbs.
            #[doc = $errors]
            pub fn with_root(
                $($parameter: $type,)?
                modulus: impl IntegerOperand,
                root: impl IntegerOperand,
            ) -> Result<Self, Error> {
                $crate::Character::new($order, modulus, Some(&root), $descent).map(Self)
            }

            /// The order m.
            pub fn order(&self) -> u32 {
                self.0.ideal.order
            }

            /// The modulus n.
            pub fn modulus(&self) -> &IBig {
                &self.0.ideal.modulus
            }

            /// The root of unity r in `0..n` that ζ stands for.
            pub fn root(&self) -> &IBig {
                &self.0.ideal.root
            }

            /// The value at a secret x of any width, which need not be reduced. It is zero if x
            /// shares a factor with n. The time depends only on the order, on n and on the type of x.
            pub fn symbol(&self, x: &impl Limbs) -> SecretSymbol {
                self.0.symbol(x)
            }
        }
    };
}
