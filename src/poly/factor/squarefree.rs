//! Yun's squarefree decomposition.

use crate::control::{Context, Result};
use crate::poly::Poly;

impl Poly {
    /// Squarefree, pairwise coprime, normalized, non-constant polynomials, and the powers of them whose product is
    /// an associate of `self`. Parts of one level have distinct powers.
    pub fn squarefree_parts(&self, cx: &Context) -> Result<Vec<(Poly, usize)>> {
        let mut parts = Vec::new();
        let mut rest = self.clone();
        while rest.level() > 0 {
            let content = if rest.is_univariate() { Poly::ONE } else { rest.content(cx)? };
            yun(&rest.quotient(&content, cx)?, &mut parts, cx)?;
            rest = content;
        }
        Ok(parts)
    }
}

/// Appends the parts of the primitive `f`.
fn yun(f: &Poly, parts: &mut Vec<(Poly, usize)>, cx: &Context) -> Result<()> {
    // `product` is that of the parts `g_j` with `j >= power`, and `sum / product` is the sum of `(j - power + 1) g_j' / g_j`.
    let (common, mut product, mut sum) = f.gcd_cofactors(&f.der(), cx)?;
    if common.level() == 0 {
        parts.push((product.normalized(cx)?, 1));
        return Ok(());
    }
    let mut degree = f.mdeg();
    for power in 1.. {
        sum -= &product.der();
        if sum.is_zero() {
            break;
        }
        let part;
        (part, product, sum) = product.gcd_cofactors(&sum, cx)?;
        if part.level() > 0 {
            degree -= power * part.mdeg();
            parts.push((part, power));
        }
        // The degree that is left gives the power of a last part, but only a linear one is sure to be alone.
        if product.mdeg() == 1 {
            break;
        }
    }
    let power = degree / product.mdeg();
    parts.push((product.normalized(cx)?, power));
    Ok(())
}
