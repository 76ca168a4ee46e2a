//! Slices that are cut by a range with constant bounds.

use super::iterators::field;
use super::machine::{Machine, Run};
use super::value::{Place, Value};
use super::{Kind, Stop, Use};
use crate::program::{Id, Step};
use frex_runtime::Limit;

const OUT_OF_BOUNDS: Kind = Kind::Safety("range out of bounds");

impl Machine<'_> {
    /// The place of `base[range]`, if it is known. The range comes with its bounds, and whether it includes the second.
    pub fn slice(
        &mut self,
        id: Id,
        base: Id,
        place: &Place,
        (range, bounds, is_inclusive): (&Value, [Option<Id>; 2], bool),
    ) -> Run<Option<Place>> {
        let is_counted = bounds.iter().flatten().all(|&it| self.instance.ty(it).name() == "usize");
        if place.is_vague
            || !is_counted
            || !matches!(self.instance.ty(base).referent().name(), "[;]" | "[]" | "Vec")
        {
            return Ok(None);
        }
        let whole = self.read(id, place)?;
        let length = self.length(base, &whole)?;
        let known = self.position(&Value::Symbol(length))?;
        let mut ends = [Some(0), known];
        for (side, name) in ["start", "end"].into_iter().enumerate().filter(|it| bounds[it.0].is_some()) {
            let bound = self.part(id, range, &field(name))?;
            ends[side] = self.position(&bound)?.map(|n| n + usize::from(side == 1 && is_inclusive));
        }
        let [Some(start), Some(end)] = ends else { return Ok(None) };
        self.rely(id, Use::Primitive);
        if start > end || known.is_some_and(|length| end > length) {
            if self.setting.is_bits() || self.is_specification {
                self.oblige(id, false.into(), OUT_OF_BOUNDS)?;
            }
            return Err(Stop::Dead);
        } else if known.is_none() && self.setting.is_bits() {
            let end = self.symbols.number(end.into(), self.usize());
            let claim = self.comparison(None, "<=", [end, length], Some(self.usize()), false);
            self.oblige(id, claim, OUT_OF_BOUNDS)?;
        }
        Ok(Some(place.clone().then(&Step::Slice(start, end))))
    }

    /// A constant bound or length, if it is small enough for each element before it to be listed.
    fn position(&mut self, value: &Value) -> Run<Option<usize>> {
        let n = self.number(value)?.and_then(|n| usize::try_from(n).ok());
        Ok(n.filter(|&n| n <= Limit::Execution.value() / 256))
    }
}
