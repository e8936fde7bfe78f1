//! The traits and types of other crates, each behind the feature of that crate's name.

#[cfg(feature = "num-bigint")]
mod num_bigint;
#[cfg(feature = "num-traits")]
mod num_traits;
#[cfg(feature = "serde")]
mod serde;
