//! Polynomials whose shape settles their factorisation, or most of it.

use super::{Dense, dense, inflate, primitive};
use crate::arith::Integer;
use crate::control::{Context, Result};
use crate::poly::Poly;
use crate::poly::factor::finite::{SmallField, next_prime, residue};

/// The linear factors of `a x^2 + b x + c`, which may be equal, if it has any.
pub(super) fn split_quadratic([c, b, a]: &[Integer; 3], cx: &Context) -> Result<Option<[Dense; 2]>> {
    cx.tick(10 * (a.words() + b.words() + c.words()).pow(2))?;
    let Some(root) = square_root(&(&(b * b) - &(&(a * c) << 2)), cx)? else { return Ok(None) };
    Ok(Some([primitive(vec![b + &root, a << 1], cx)?, primitive(vec![b - &root, a << 1], cx)?]))
}

fn square_root(a: &Integer, cx: &Context) -> Result<Option<Integer>> {
    if let Some(small) = a.to_i64() {
        return Ok(small.checked_isqrt().filter(|root| root * root == small).map(Integer::from));
    }
    let is_square_modulo = |m: u64| {
        let r = residue(a, m);
        (0..=m / 2).any(|x| x * x % m == r)
    };
    if a.is_negative() || ![63, 64, 65, 11].into_iter().all(is_square_modulo) {
        return Ok(None);
    }
    Ok(Some(near_square_root(a, cx)?).filter(|root| &(root * root) == a))
}

/// An integer less than 1 away from the square root of the positive `a`: one Newton step from that of its top half.
fn near_square_root(a: &Integer, cx: &Context) -> Result<Integer> {
    if let Some(small) = a.to_i64() {
        return Ok(small.isqrt().into());
    }
    let shift = (a.bits() - 3) / 4;
    let top = near_square_root(&(a >> (2 * shift + 2)), cx)?;
    let root = &(&top << shift) + &(a >> (shift + 2)).div_floor(&top);
    cx.tick(100 + root.words().pow(2))?;
    Ok(root)
}

/// The polynomial of the primitive roots of unity of this order, which is irreducible.
pub(super) fn cyclotomic(order: usize, cx: &Context) -> Result<Dense> {
    let (mut g, mut rest) = (vec![-Integer::ONE, Integer::ONE], order);
    let mut last = 1;
    while let Some(prime) = (last.max(2)..=rest).find(|&k| rest.is_multiple_of(k)) {
        cx.tick(20 * prime * g.len())?;
        let inflated = inflate(&g, prime);
        g = match prime == last {
            true => inflated,
            false => dense(Poly::from_integers(1, inflated).quotient(&Poly::from_integers(1, g), cx)?),
        };
        (last, rest) = (prime, rest / prime);
    }
    Ok(g)
}

/// Whether a cubic is seen to be irreducible by having no root modulo a tiny prime.
pub(super) fn is_rootless_cubic(f: &[Integer; 4]) -> bool {
    fn rootless<const P: u32>(f: [u32; 4]) -> bool {
        let [d, c, b, a] = f.map(|c| c % P);
        a != 0 && (0..P).all(|x| !(((a * x + b) * x + c) * x + d).is_multiple_of(P))
    }
    let f = f.each_ref().map(|c| residue(c, 2 * 3 * 5 * 7 * 11 * 13 * 17 * 19 * 23) as u32);
    let tests =
        [rootless::<2>, rootless::<3>, rootless::<5>, rootless::<7>, rootless::<11>, rootless::<13>, rootless::<17>];
    tests.iter().any(|test| test(f)) || rootless::<19>(f) || rootless::<23>(f)
}

/// Whether `g(x^k)` is seen to be irreducible, for an irreducible `g` and a prime `k`.
///
/// By Capelli's theorem it is, unless a root of `g` is a `k`-th power in the field that it generates. Then the norm
/// of the root would be a `k`-th power modulo any prime, and so would each simple root of `g` modulo that prime.
pub(super) fn stays_irreducible(g: &[Integer], k: usize, cx: &Context) -> Result<bool> {
    let primes = (1..).step_by(k).filter(|&p| p > 10 && next_prime(p - 1) == p);
    let mut powers = 0;
    for field in primes.map_while(|p| SmallField::new(p, g.len())).take(8 + g.len().min(100)) {
        let p = field.prime();
        cx.tick(8 * g.iter().map(Integer::words).sum::<usize>())?;
        let image = field.image(g);
        if image[0] == 0.0 || image[g.len() - 1] == 0.0 {
            continue;
        }
        let is_power = |a: f64| field.pow(a, (p - 1) / k as u64) == 1.0;
        let image = field.monic(image);
        if !is_power(if g.len() % 2 == 1 { image[0] } else { -image[0] }) {
            return Ok(true);
        }
        let derivative = field.derivative(&image);
        for x in (1..p).map(|x| field.reduce(x as f64)).take_while(|_| g.len() > 2) {
            cx.tick(5 * g.len())?;
            if field.value(&image, x) == 0.0 && field.value(&derivative, x) != 0.0 {
                if !is_power(x) {
                    return Ok(true);
                }
                powers += 1;
            }
        }
        if powers > 4 + g.len() / 2 {
            break;
        }
    }
    Ok(false)
}
