//! Slices that are cut by a range. They are followed if its bounds are constant.

use super::iterators::field;
use super::machine::{Machine, Run};
use super::symbols::Sym;
use super::value::{Place, Value};
use super::{Kind, Stop, Use};
use crate::program::{Id, Step};
use frex_runtime::Limit;
use frex_runtime::words::Type;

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
        if !self.is_sequence(base) {
            return Ok(None);
        } else if !is_counted {
            return self.unbounded_range(id).map(|()| None);
        }
        let whole = self.read(id, place)?;
        let length = self.length(base, &whole)?;
        let known = self.position(&Value::Symbol(length))?;
        let mut ends = [Some(0), known];
        for (side, name) in ["start", "end"].into_iter().enumerate().filter(|it| bounds[it.0].is_some()) {
            let bound = self.part(id, range, &field(name))?;
            ends[side] = self.position(&bound)?.map(|n| n + usize::from(side == 1 && is_inclusive));
        }
        let ([Some(start), Some(end)], false) = (ends, place.is_vague) else {
            return self.within(id, length, (range, bounds, is_inclusive)).map(|()| None);
        };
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

    pub fn is_sequence(&self, id: Id) -> bool {
        matches!(self.instance.ty(id).referent().name(), "[;]" | "[]" | "Vec")
    }

    /// In `Bits`, refuses a range whose bounds it does not follow.
    pub fn unbounded_range(&self, id: Id) -> Run<()> {
        if !self.setting.is_bits() {
            return Ok(());
        }
        let help = "write the range between the brackets, with bounds that frex can see are `usize`";
        Err(self.undecided(id, "this range, which may be out of bounds", help))
    }

    /// In `Bits`, has a range that is not constant shown to be within a length.
    fn within(
        &mut self,
        id: Id,
        length: Sym,
        (range, bounds, is_inclusive): (&Value, [Option<Id>; 2], bool),
    ) -> Run<()> {
        if !self.setting.is_bits() {
            return Ok(());
        }
        let (ty, mut ends) = (self.usize(), [self.symbols.number(0.into(), self.usize()), length]);
        for (side, name) in ["start", "end"].into_iter().enumerate().filter(|it| bounds[it.0].is_some()) {
            ends[side] = self.part(id, range, &field(name)).and_then(|it| self.symbol(&it))?;
        }
        let [start, mut end, most] = [ends[0], ends[1], length].map(|it| self.symbols.word(it, ty));
        let words = &mut self.symbols.words;
        if is_inclusive {
            let one = words.integer(1);
            end = words.add(end, one);
        }
        let (is_reversed, is_past) = (words.less(end, start), words.less(most, end));
        let fails = words.or(is_reversed, is_past);
        let holds = (Type::Bool, words.not(fails));
        let claim =
            self.symbols.computed(("check", 0), vec![ends[0], ends[1], length], Some(self.site(id)), holds);
        self.oblige(id, claim, OUT_OF_BOUNDS)
    }

    /// A constant bound or length, if it is small enough for each element before it to be listed.
    fn position(&mut self, value: &Value) -> Run<Option<usize>> {
        let n = self.number(value)?.and_then(|n| usize::try_from(n).ok());
        Ok(n.filter(|&n| n <= Limit::Execution.value() / 256))
    }
}
