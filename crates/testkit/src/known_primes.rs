//! Prime ideals, and denominators whose primes are known, so that the definition gives their symbols.

use std::sync::OnceLock;

use ibig::IBig;
use num_bigint::BigInt;
use num_integer::Integer;

use crate::convert::{big, ibig, ibigs};
use crate::reference;
use crate::reference::cyclotomic::Cyclotomic;
use crate::reference::prime_ideal::PrimeIdeal;
use crate::source::{RUN_SEED, Source};

/// The prime elements that are kept for each order, as finding one takes many norms.
const POOL: usize = 24;

/// An element with its prime ideals.
#[derive(Clone, Debug)]
pub struct Factored {
    /// Its coefficients.
    pub element: Vec<IBig>,
    /// Its primes, each as often as it divides.
    pub primes: Vec<&'static PrimeIdeal>,
}

impl Factored {
    /// The symbol of a at the element: the product of Euler's criterion over its primes.
    pub fn symbol(&self, a: &[IBig]) -> Option<u32> {
        self.primes.iter().try_fold(0, |sum, prime| Some((sum + prime.symbol(a)?) % prime.order()))
    }
}

impl Source {
    /// A prime ideal that need not be principal, above a prime of about `bits` bits that does not
    /// divide the order. Its degree is any up to `most_degree`.
    pub fn prime_ideal(
        &mut self,
        ring: &Cyclotomic,
        bits: usize,
        most_degree: usize,
    ) -> PrimeIdeal {
        let mut classes = ring.galois_group().to_vec();
        classes.retain(|&class| ring.orbit(class).len() <= most_degree);
        let (class, start) = (self.pick(&classes), self.positive(bits));
        self.pick(&ring.primes_above(&reference::prime_in_class(&start, class, ring.order())))
    }

    /// A prime element that is prime to the order, with its ideal. Most have degree 1.
    pub fn prime_element(&mut self, ring: &Cyclotomic) -> &'static (Vec<IBig>, PrimeIdeal) {
        type Pool = [OnceLock<(Vec<IBig>, PrimeIdeal)>; POOL];
        static POOLS: [Pool; 129] = [const { [const { OnceLock::new() }; POOL] }; 129];
        let index = self.below(if ring.degree() > 12 { POOL / 4 } else { POOL });
        POOLS[ring.order() as usize][index].get_or_init(|| {
            let mut source = Self::new(Self::new(*RUN_SEED).word() ^ index as u64);
            // Primes have positive density among elements, though not always in a chosen subfield.
            let found =
                (0..).find_map(|attempt| source.try_prime(ring, index % 3 == 2 && attempt < 200));
            found.expect("the search has no other end")
        })
    }

    /// A product of up to `most` [prime elements](Self::prime_element), which may repeat.
    pub fn factored(&mut self, ring: &Cyclotomic, most: usize) -> Factored {
        let mut product = Factored { element: ring.reduce(&[1.into()]), primes: Vec::new() };
        for _ in 0..if most == 0 || self.one_in(16) { 0 } else { self.within(1..=most) } {
            let (element, ideal) = self.prime_element(ring);
            product.element = ring.mul(&product.element, element);
            product.primes.push(ideal);
        }
        product
    }

    /// A product n of `count` distinct primes that are 1 modulo the order, each of any size up to
    /// `most` bits: n, a root of the cyclotomic polynomial modulo n, and the primes.
    pub fn split_modulus(
        &mut self,
        order: u32,
        count: usize,
        most: usize,
    ) -> (IBig, IBig, Vec<IBig>) {
        let (mut modulus, mut root, mut primes) = (BigInt::from(1), BigInt::from(0), Vec::new());
        for _ in 0..count {
            let bits = self.size(most);
            let mut prime = self.prime(bits, order);
            while primes.contains(&prime) {
                prime = reference::prime_from(&ibig(&(big(&prime) + 1u8)), order);
            }
            let (p, k) = (big(&prime), self.pick(Cyclotomic::of(order).galois_group()));
            let local = big(&reference::root_of_unity(order, &prime)).modpow(&k.into(), &p);
            let step = (local - &root) * modulus.modinv(&p).expect("distinct primes");
            root += step.mod_floor(&p) * &modulus;
            modulus *= p;
            primes.push(prime);
        }
        (ibig(&modulus), ibig(&root), primes)
    }

    /// A random element, if it is prime. One of a higher degree is sought in a subfield.
    fn try_prime(
        &mut self,
        ring: &Cyclotomic,
        in_subfield: bool,
    ) -> Option<(Vec<IBig>, PrimeIdeal)> {
        let fixing = ring.orbit(if in_subfield { self.pick(ring.galois_group()) } else { 1 });
        let degree = Some(fixing.len()).filter(|&degree| degree <= 12)?;
        let bits = self.within(1..=(160 / ring.degree()).max(1));
        let terms = if ring.degree() > 12 { self.within(3..=12) } else { 2 * ring.degree() };
        let mut x = vec![BigInt::from(0); ring.order() as usize];
        for _ in 0..terms {
            let (c, power) = (self.signed(bits), self.below(x.len()));
            fixing.iter().for_each(|&k| x[power * k as usize % ring.order() as usize] += &c);
        }
        let x = ring.reduce(&ibigs(&x));
        // An element whose norm is that of each prime above ℓ generates one of them.
        let norm = BigInt::from(big(&ring.norm(&x)).magnitude().clone());
        let prime = norm.nth_root(degree as u32);
        let class = u32::try_from(&prime % ring.order()).expect("a residue");
        let is_prime = prime.pow(degree as u32) == norm
            && prime > ring.order().into()
            && ring.galois_group().contains(&class)
            && ring.orbit(class).len() == degree
            && reference::is_prime(&ibig(&prime));
        is_prime.then(|| (x.clone(), PrimeIdeal::containing(ring, &ibig(&prime), &x)))
    }
}
