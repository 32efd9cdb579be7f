//! Enums and flags. Those that come from C are taken as integers, since C may pass any value.

use super::guard::Export;
use super::prelude::*;
use crate::{Format, Goal, Quantity, Relation, Sign, Stage};

/// A flag: only the cells of full dimension. Their samples are rational.
pub const CYL_OPEN_ONLY: u32 = 1;
/// A flag: the cylindrical form, which bounds each variable by indexed roots in those before it.
pub const CYL_INDEXED_ROOTS: u32 = 2;

/// How a polynomial compares with zero. Functions take it as an `int32_t`.
#[repr(i32)]
#[derive(Clone, Copy)]
pub enum cyl_relation {
    /// No constraint: only the sign is wanted. It is accepted in arrays of relations.
    CYL_RELATION_NONE = 0,
    CYL_RELATION_EQ = 1,
    CYL_RELATION_NE = 2,
    CYL_RELATION_LT = 3,
    CYL_RELATION_LE = 4,
    CYL_RELATION_GT = 5,
    CYL_RELATION_GE = 6,
}

/// The sign of a polynomial on a cell or at a point.
#[repr(i32)]
#[derive(Clone, Copy)]
pub enum cyl_sign {
    CYL_SIGN_NEGATIVE = -1,
    CYL_SIGN_ZERO = 0,
    CYL_SIGN_POSITIVE = 1,
    /// The sign may vary on the cell. Only `cyl_tree_intersect_path` and `cyl_formula_cells` lead to this.
    CYL_SIGN_UNDECIDED = 2,
}

/// Where a polynomial vanishes on a complex path.
#[repr(i32)]
#[derive(Clone, Copy)]
pub enum cyl_vanishing {
    CYL_VANISHES_NOWHERE = 0,
    CYL_VANISHES_EVERYWHERE = 1,
    CYL_VANISHES_UNDECIDED = 2,
}

/// The kind of work under way. Later releases may add more.
#[repr(i32)]
#[derive(Clone, Copy)]
pub enum cyl_stage {
    /// Reading, simplifying, or other work outside the two main stages.
    CYL_STAGE_PREPARING = 0,
    /// Refining the complex tree; progress counts polynomials.
    CYL_STAGE_REFINING = 1,
    /// Lifting to real cells; progress counts cells.
    CYL_STAGE_LIFTING = 2,
}

/// The format of an input file. Later releases may add more.
#[repr(i32)]
#[derive(Clone, Copy)]
pub enum cyl_format {
    CYL_FORMAT_NATIVE = 0,
    CYL_FORMAT_SMTLIB = 1,
    CYL_FORMAT_SMTLIB_TERM = 2,
    CYL_FORMAT_QEPCAD = 3,
    CYL_FORMAT_MSOLVE = 4,
}

/// What a counting quantifier says of the set of values at which its body holds. Functions take it as an `int32_t`.
#[repr(i32)]
#[derive(Clone, Copy)]
pub enum cyl_quantity {
    CYL_QUANTITY_EXACTLY = 0,
    CYL_QUANTITY_AT_LEAST = 1,
    CYL_QUANTITY_AT_MOST = 2,
    CYL_QUANTITY_INFINITELY_MANY = 3,
    CYL_QUANTITY_ALL_BUT_FINITELY_MANY = 4,
    /// The set is connected, as the empty set is. This takes one variable.
    CYL_QUANTITY_CONNECTED = 5,
}

/// Which extreme of a term is sought. Functions take it as an `int32_t`.
#[repr(i32)]
#[derive(Clone, Copy)]
pub enum cyl_goal {
    CYL_GOAL_MINIMIZE = 0,
    CYL_GOAL_MAXIMIZE = 1,
}

pub fn quantity_of(code: i32, number: usize) -> Outcome<Quantity> {
    use Quantity::*;
    let is_meant = |&quantity: &Quantity| Export::<cyl_quantity>::export(quantity) as i32 == code;
    let all = [Exactly(number), AtLeast(number), AtMost(number), InfinitelyMany, AllButFinitelyMany, Connected];
    Ok(all.into_iter().find(is_meant).ok_or(CYL_ERROR_ENUM)?)
}

pub fn relation_of(code: i32) -> Outcome<Relation> {
    use Relation::*;
    let is_meant = |&relation: &Relation| Export::<cyl_relation>::export(Some(relation)) as i32 == code;
    Ok([Eq, Ne, Lt, Le, Gt, Ge].into_iter().find(is_meant).ok_or(CYL_ERROR_ENUM)?)
}

pub fn optional_relation(code: i32) -> Outcome<Option<Relation>> {
    (code != cyl_relation::CYL_RELATION_NONE as i32).then(|| relation_of(code)).transpose()
}

/// Whether a value with the `cyl_sign` `sign`, which is decided, satisfies the `cyl_relation` `relation`.
/// Ownership: none. Errors: NULL, ENUM. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_relation_holds(relation: i32, sign: i32, out: Option<&mut MaybeUninit<bool>>) -> cyl_status {
    guard(out, None, |_| match sign {
        -1..=1 => Ok(relation_of(relation)?.holds(sign.cmp(&0).into())),
        _ => Err(CYL_ERROR_ENUM.into()),
    })
}

/// Implements `Export` by a table.
macro_rules! exports {
    ($($rust:ty => $c:ident { $($pattern:pat => $name:ident,)* })*) => {$(
        impl Export<$c> for $rust {
            fn export(self) -> $c {
                match self {
                    $($pattern => $c::$name,)*
                }
            }
        }
    )*};
}

exports! {
    Option<Relation> => cyl_relation {
        None => CYL_RELATION_NONE,
        Some(Relation::Eq) => CYL_RELATION_EQ,
        Some(Relation::Ne) => CYL_RELATION_NE,
        Some(Relation::Lt) => CYL_RELATION_LT,
        Some(Relation::Le) => CYL_RELATION_LE,
        Some(Relation::Gt) => CYL_RELATION_GT,
        Some(Relation::Ge) => CYL_RELATION_GE,
    }
    Option<Sign> => cyl_sign {
        Some(Sign::Negative) => CYL_SIGN_NEGATIVE,
        Some(Sign::Zero) => CYL_SIGN_ZERO,
        Some(Sign::Positive) => CYL_SIGN_POSITIVE,
        None => CYL_SIGN_UNDECIDED,
    }
    Option<bool> => cyl_vanishing {
        Some(false) => CYL_VANISHES_NOWHERE,
        Some(true) => CYL_VANISHES_EVERYWHERE,
        None => CYL_VANISHES_UNDECIDED,
    }
    Stage => cyl_stage {
        Stage::Preparing => CYL_STAGE_PREPARING,
        Stage::Refining => CYL_STAGE_REFINING,
        Stage::Lifting => CYL_STAGE_LIFTING,
    }
    Quantity => cyl_quantity {
        Quantity::Exactly(_) => CYL_QUANTITY_EXACTLY,
        Quantity::AtLeast(_) => CYL_QUANTITY_AT_LEAST,
        Quantity::AtMost(_) => CYL_QUANTITY_AT_MOST,
        Quantity::InfinitelyMany => CYL_QUANTITY_INFINITELY_MANY,
        Quantity::AllButFinitelyMany => CYL_QUANTITY_ALL_BUT_FINITELY_MANY,
        Quantity::Connected => CYL_QUANTITY_CONNECTED,
    }
    Goal => cyl_goal {
        Goal::Minimize => CYL_GOAL_MINIMIZE,
        Goal::Maximize => CYL_GOAL_MAXIMIZE,
    }
    Format => cyl_format {
        Format::Native => CYL_FORMAT_NATIVE,
        Format::SmtLib => CYL_FORMAT_SMTLIB,
        Format::SmtLibTerm => CYL_FORMAT_SMTLIB_TERM,
        Format::Qepcad => CYL_FORMAT_QEPCAD,
        Format::Msolve => CYL_FORMAT_MSOLVE,
    }
}
