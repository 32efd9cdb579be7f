//! Sparse linear equations with integer coefficients, each solved for one basic column.

use super::delta::arithmetic_cost;
use crate::arith::Integer;

/// A variable of the simplex, numbered from 0.
pub(super) type Column = usize;

/// A linear form: columns in rising order, with coefficients that are not zero.
pub(super) type Form = Vec<(Column, Integer)>;

/// Each row says that a form is constant. A basic column occurs only in its own row.
#[derive(Default)]
pub(super) struct Tableau {
    /// By the basic column; empty for any other.
    rows: Vec<Form>,
    /// For a column that is not basic, the basic ones in whose rows it occurs.
    users: Vec<Vec<Column>>,
    /// The columns that will never move again, and are dropped from rows.
    frozen: Vec<bool>,
    /// The words in all rows.
    pub words: usize,
    /// Work that has not been reported yet.
    pub work: usize,
}

impl Tableau {
    pub fn add_column(&mut self) -> Column {
        self.rows.push(Form::new());
        self.users.push(Vec::new());
        self.frozen.push(false);
        self.rows.len() - 1
    }

    pub fn is_basic(&self, column: Column) -> bool {
        !self.rows[column].is_empty()
    }

    pub fn row(&self, basic: Column) -> &Form {
        &self.rows[basic]
    }

    pub fn users(&self, column: Column) -> &[Column] {
        &self.users[column]
    }

    /// The coefficient of a column that occurs in the row.
    pub fn coefficient(&self, basic: Column, column: Column) -> &Integer {
        let row = &self.rows[basic];
        &row[row.partition_point(|entry| entry.0 < column)].1
    }

    pub fn freeze(&mut self, column: Column) {
        self.frozen[column] = true;
    }

    /// Adds the row `basic = form`, for a column that is in no row and above those of the form.
    pub fn add_row(&mut self, basic: Column, form: &Form) {
        let row = form.iter().map(|(column, c)| (*column, -c)).chain([(basic, Integer::ONE)]).collect();
        self.replace_row(basic, row);
        for &(column, _) in form {
            if self.is_basic(column) {
                self.eliminate(basic, column);
            }
        }
    }

    pub fn remove_row(&mut self, basic: Column) {
        self.replace_row(basic, Form::new());
    }

    /// Solves the row of `leaving` for `entering`, which then leaves all other rows.
    pub fn pivot(&mut self, leaving: Column, entering: Column) {
        let mut row = self.rows[leaving].clone();
        self.remove_row(leaving);
        row.retain(|&(column, _)| !self.frozen[column]);
        self.replace_row(entering, row);
        for user in std::mem::take(&mut self.users[entering]) {
            self.eliminate(user, entering);
        }
    }

    /// Removes a basic column from the row of another.
    fn eliminate(&mut self, target: Column, source: Column) {
        let (a, b) = (self.coefficient(source, source), self.coefficient(target, source));
        let shared = a.gcd(b);
        let (own, theirs) = (a.div_floor(&shared), -b.div_floor(&shared));
        let mut sum = Form::with_capacity(self.rows[target].len() + self.rows[source].len());
        let mut rest = self.rows[target].iter().map(|(column, c)| (*column, c * &own)).peekable();
        for (column, c) in &self.rows[source] {
            sum.extend(std::iter::from_fn(|| rest.next_if(|entry| entry.0 < *column)));
            let mut entry = rest.next_if(|entry| entry.0 == *column).unwrap_or((*column, Integer::ZERO));
            entry.1.add_mul(c, &theirs);
            sum.extend((!entry.1.is_zero()).then_some(entry));
        }
        sum.extend(rest);
        self.work += 100 + sum.len() * arithmetic_cost(own.words() + theirs.words() - 1) / 2;
        make_primitive(&mut sum);
        self.replace_row(target, sum);
    }

    fn replace_row(&mut self, basic: Column, new: Form) {
        let old = std::mem::replace(&mut self.rows[basic], new);
        let (new, words) = (&self.rows[basic], |row: &Form| row.iter().map(|(_, c)| 6 + c.words()).sum::<usize>());
        self.words = self.words + words(new) - words(&old);
        self.work += 10 * (old.len() + new.len());
        let (mut i, mut j) = (0, 0);
        while i < old.len() || j < new.len() {
            let [before, after] = [old.get(i), new.get(j)].map(|entry| entry.map_or(Column::MAX, |entry| entry.0));
            let users = &mut self.users[before.min(after)];
            if after < before && after != basic {
                users.push(basic);
            } else if before < after
                && let Some(place) = users.iter().rposition(|&user| user == basic)
            {
                self.work += (users.len() - place) / 2;
                users.swap_remove(place);
            }
            (i, j) = (i + usize::from(before <= after), j + usize::from(after <= before));
        }
    }
}

/// Divides a form by the gcd of its coefficients, and gives that.
pub(super) fn make_primitive(form: &mut Form) -> Integer {
    let mut content = Integer::ZERO;
    for (_, c) in form.iter() {
        content = content.gcd(c);
        if content.is_one() {
            return content;
        }
    }
    form.iter_mut().for_each(|(_, c)| *c = c.div_floor(&content));
    content
}
