//! One stack, two sources of states: a table made ahead of time, or layers built on demand.

pub mod layer;
mod own_layers;
pub mod table;

use layer::Layer;
use own_layers::{NO_POSITION, OwnLayers};

use crate::cache::{Cache, Row, columns};
use crate::format::{Plan, STATE_READS, Tables};
use crate::memory::{Buffer, Purpose, Shortage, same};

/// Under a plan, a home. Else a row of the cache; or, if it is not cached, a state's number or an
/// offset into [`OwnLayers`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(transparent)]
pub struct State(pub u32);

impl State {
    /// Marks an uncached state. As a row it is out of bounds, so cached moves need no test for it.
    const OWN: u32 = 1 << 31;

    pub fn own(number: u32) -> Self {
        Self(Self::OWN | number)
    }

    pub fn row(self) -> Option<Row> {
        (self.0 & Self::OWN == 0).then_some(self.0)
    }
}

/// One entry of the parser's stack. It is plain data, which `memcpy` may move. Under a plan,
/// `yyparse` may push one itself: a home, and 0.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Entry {
    pub state: State,
    /// Names the answers that the search remembers about this entry; 0 if there are none.
    pub note: u32,
}

impl From<State> for Entry {
    fn from(state: State) -> Self {
        Self { state, note: 0 }
    }
}

/// What a new state is for, which decides how long an uncached layer must last.
#[derive(Clone, Copy)]
pub enum Home<'a> {
    /// It goes on top of these entries.
    Above(&'a [Entry]),
    /// It lasts until the next real step.
    Trial,
}

pub struct States<'a> {
    pub tables: &'a Tables<'a>,
    pub plan: Option<&'a Plan<'a>>,
    pub cache: Option<&'a Cache>,
    pub own: OwnLayers,
    pub draft: Buffer<u32>,
    pub agenda: Buffer<u32>,
}

impl<'a> States<'a> {
    pub fn new(tables: &'a Tables<'a>, plan: Option<&'a Plan<'a>>) -> Self {
        let (draft, agenda) = (Buffer::new(Purpose::Draft), Buffer::new(Purpose::Agenda));
        Self { tables, plan, cache: None, own: OwnLayers::new(), draft, agenda }
    }

    /// The state's number in the automaton; for a layer, one that tells it from the others in use.
    pub fn number(&self, state: State) -> u32 {
        match (self.plan, state.row(), self.cache) {
            (Some(plan), ..) => plan.gotos.get(state.0),
            (_, Some(row), Some(cache)) => cache.number(row),
            _ => state.0 & !State::OWN,
        }
    }

    /// A state that is not cached has a new name each time that it is made.
    pub fn are_same(&self, one: State, other: State) -> bool {
        if one == other || (one.row().is_some() && other.row().is_some()) {
            one == other
        } else if self.tables.is_graph() {
            same(self.layer(one).kernel(), self.layer(other).kernel())
        } else {
            self.number(one) == self.number(other)
        }
    }

    #[inline(always)]
    pub fn layer(&self, state: State) -> Layer<'_> {
        layer_of(self.cache, &self.own, state)
    }

    pub fn flags(&self, state: State) -> u32 {
        self.flags_and_symbol(state).0
    }

    pub fn symbol(&self, state: State) -> u32 {
        self.flags_and_symbol(state).1
    }

    #[inline]
    pub fn flags_and_symbol(&self, state: State) -> (u32, u32) {
        if self.tables.is_graph() {
            let layer = self.layer(state);
            (layer.flags(), layer.symbol())
        } else {
            let (automaton, number) = (&self.tables.automaton, self.number(state));
            (automaton.state_flags.get(number), automaton.state_symbol.get(number))
        }
    }

    /// The rule to reduce by when nothing else fits, or 0.
    pub fn default_rule(&self, state: State) -> u32 {
        if self.tables.is_graph() {
            self.layer(state).default_rule()
        } else {
            self.tables.automaton.state_default.get(self.number(state))
        }
    }

    /// Visits the kernel of the state that `symbol` leads to, without building that state.
    pub fn visit_kernel_after<E>(
        &self,
        state: State,
        symbol: u32,
        mut visit: impl FnMut(u32) -> Result<(), E>,
    ) -> Result<(), E> {
        if self.tables.is_graph() {
            self.layer(state).visit_items_before(self.tables, symbol, |item| visit(item + 1))
        } else {
            let target = table::target(self.tables, self.number(state), symbol);
            self.tables.automaton.kernels.iter(target).try_for_each(visit)
        }
    }

    /// A state of the automaton.
    pub fn numbered(&self, number: u32) -> State {
        self.plan.map_or_else(|| self.cached(number), |plan| State(plan.home(number)))
    }

    pub fn initial(&mut self) -> Result<State, Shortage> {
        if !self.tables.is_graph() {
            return Ok(self.numbered(0));
        }
        layer::begin_first(&mut self.draft)?;
        self.finish_layer(Home::Above(&[]))
    }

    /// Frees the layers of earlier trials and of entries that are gone.
    #[inline]
    pub fn begin_trial(&mut self, stack: &[Entry]) {
        let words = self.own.words_in_use(stack);
        self.own.0.truncate(words);
    }

    /// The state that `symbol` leads to. The transition must exist.
    #[inline(never)]
    pub fn after(&mut self, from: State, symbol: u32, home: Home<'_>) -> Result<State, Shortage> {
        self.after_inline(from, symbol, home)
    }

    /// The same, for a caller that follows long chains. Most transitions between layers are known by
    /// their symbol alone.
    #[inline(always)]
    pub fn after_inline(
        &mut self,
        from: State,
        symbol: u32,
        home: Home<'_>,
    ) -> Result<State, Shortage> {
        if let Some((cache, row)) = self.cache.zip(from.row())
            && let Some(target) = cache.usual_target(symbol)
            && !Layer::new(cache.layer(row)).may_await(symbol)
        {
            return Ok(State(target));
        }
        self.unusual_after(from, symbol, home)
    }

    #[inline(never)]
    fn unusual_after(
        &mut self,
        from: State,
        symbol: u32,
        home: Home<'_>,
    ) -> Result<State, Shortage> {
        let tables = self.tables;
        if !tables.is_graph() {
            return Ok(self.numbered(table::target(tables, self.number(from), symbol)));
        }
        let (known, column) = (self.cache.zip(from.row()), columns::transition(symbol));
        if let Some([target, ..]) = known.and_then(|(cache, row)| cache.find(row, column)) {
            return Ok(State(target));
        }
        let layer = layer_of(self.cache, &self.own, from);
        let is_small = layer.is_small();
        let is_usual = layer::begin(&mut self.draft, tables, layer, symbol)?;
        let target = self.finish_layer(home)?;
        match known.zip(target.row()) {
            Some(((cache, _), target)) if is_usual => cache.set_usual_target(symbol, target),
            Some(((cache, row), target)) if !is_small => {
                _ = cache.insert(row, column, [target, 0, 0])
            }
            _ => {}
        }
        Ok(target)
    }

    /// Finds the layer whose kernel is in the draft, or else completes it and gives it a place.
    #[inline(never)]
    fn finish_layer(&mut self, home: Home<'_>) -> Result<State, Shortage> {
        let kernel = Layer::new(&self.draft).kernel();
        let is_sought = |words: &[u32]| same(Layer::new(words).kernel(), kernel);
        let vacancy = match self.cache.map(|it| it.find_layer(layer::hash(kernel), is_sought)) {
            Some(Ok(row)) => return Ok(State(row)),
            Some(Err(link)) => self.cache.zip(Some(link)),
            None => None,
        };
        layer::expand(&mut self.draft, &mut self.agenda, self.tables)?;
        let reads = Layer::new(&self.draft).flags() & STATE_READS != 0;
        if let Some(row) =
            vacancy.and_then(|(cache, link)| cache.add_layer(&self.draft, reads, link))
        {
            return Ok(State(row));
        }
        let (kept, position) = match home {
            Home::Above(stack) => (self.own.words_in_use(stack), stack.len() as u32),
            Home::Trial => (self.own.0.len(), NO_POSITION),
        };
        self.own.push(kept, &self.draft, position)
    }
}

#[inline(always)]
fn layer_of<'l>(cache: Option<&'l Cache>, own: &'l OwnLayers, state: State) -> Layer<'l> {
    Layer::new(match (state.row(), cache) {
        (Some(row), Some(cache)) => cache.layer(row),
        _ => own.words(state.0 & !State::OWN),
    })
}
