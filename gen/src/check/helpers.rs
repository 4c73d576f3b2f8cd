//! The types of the nonterminals that `expand` has made, and `%list`.

use super::references::Resolved;
use super::rules::DraftRule;
use super::symbols::{Class, EntryId, Name};
use super::{Checker, with_earlier};
use crate::diagnostics::{Category, Diagnostic, Span, readable};
use crate::grammar::{Action, ListActions, Making, Piece, Slot};
use crate::read::syntax::{ListCode, Made, NameForm, Role, SymbolName, Target};

/// What is known of a helper's value before the actions are read.
#[derive(Clone, Default)]
pub struct Helper {
    pub entry: Option<EntryId>,
    pub rules: Vec<usize>,
    /// The `%list` that collects it.
    list: Option<usize>,
    /// A list that no `%list` collects, and whose value it would have.
    uncollected: Option<EntryId>,
}

impl<'a> Checker<'a> {
    pub(super) fn made_symbol(&mut self, index: u32) -> EntryId {
        if let Some(id) = self.made[index as usize].entry {
            return id;
        }
        let made = &self.file.made[index as usize];
        let id = match made.identifier {
            Some(span) => self.symbol(SymbolName { form: NameForm::Identifier, span }),
            None => self.symbols.find_or_add(Name::Made(&made.name, index), made.span),
        };
        if self.set_class(id, Class::Nonterminal, made.span) {
            self.symbols[id].made = Some(index);
            self.give_tag(id, made.tag, made.span);
        }
        *self.made[index as usize].entry.insert(id)
    }

    pub(super) fn made_of(&self, id: EntryId) -> Option<&'a Made> {
        self.symbols[id].made.map(|index| &self.file.made[index as usize])
    }

    pub(super) fn is_helper(&self, id: EntryId) -> bool {
        self.made_of(id).is_some_and(|made| made.role != Role::Instance)
    }

    fn helper(&self, id: EntryId) -> Option<&Helper> {
        self.symbols[id].made.map(|index| &self.made[index as usize])
    }

    pub(super) fn uncollected_list(&self, id: EntryId) -> Option<EntryId> {
        self.helper(id)?.uncollected
    }

    pub(super) fn add_list(&mut self, list: ListCode, span: Span) {
        let item = list.tags.map(|(item, _)| self.source.bytes(item));
        self.typing.is_typed |= item.is_some();
        let index = self.declared.lists.len();
        self.declared.lists.push((list, span));
        if let Some(earlier) = self.declared.list_of_items.insert(item, index) {
            let items = item.map_or(String::new(), |tag| format!(" for <{}>", readable(tag)));
            let error = Diagnostic::error(span, format!("there is already a `%list`{items}"));
            self.diagnostics.push(with_earlier(error, self.declared.lists[earlier].1));
        }
    }

    /// Gives each helper a type, and each of their rules its [`Making`] as if the value were needed.
    pub(super) fn type_helpers(&mut self) {
        if let Some(&index) =
            self.declared.list_of_items.get(&None).filter(|_| self.typing.is_typed)
        {
            let message = "in a grammar with tags, `%list` needs those of the item and the list";
            let error = Diagnostic::error(self.declared.lists[index].1, message);
            self.diagnostics.push(error.help("write `%list <item> <list> { ... } { ... }`"));
        }
        if self.made.is_empty() {
            return;
        }
        for (index, rule) in self.rules.iter().enumerate() {
            if let Some(made) = self.symbols[rule.lhs()].made {
                self.made[made as usize].rules.push(index);
            }
        }
        for index in 0..self.made.len() {
            if let Some(id) = self.made[index].entry.filter(|&id| self.is_helper(id)) {
                self.type_helper(index, id);
            }
        }
    }

    fn type_helper(&mut self, index: usize, id: EntryId) {
        let (role, rules) = (self.file.made[index].role, self.made[index].rules.clone());
        let first_symbol = || self.rules[rules[0]].rhs()[0].symbol;
        let list = match role {
            Role::List => {
                self.declared.list_of_items.get(&self.symbols[first_symbol()].tag()).copied()
            }
            Role::ListOrEmpty => self.helper(first_symbol()).and_then(|it| it.list),
            _ => None,
        };
        for &rule in &rules {
            self.rules[rule].recipe.making = self.making(role, list, &self.rules[rule]);
        }
        let passed = |this: &Self| {
            Vec::from_iter(rules.iter().filter_map(|&it| this.passed_symbol(&this.rules[it])))
        };
        let typed =
            passed(self).into_iter().map(|it| &self.symbols[it]).filter(|it| it.tag.is_some());
        let mut tags = typed.map(|it| it.tag_span);
        let common = tags
            .next()
            .filter(|&first| tags.all(|it| self.source.bytes(it) == self.source.bytes(first)));
        let of_list = list.and_then(|list| self.declared.lists[list].0.tags).map(|(_, list)| list);
        if self.symbols[id].tag.is_none() {
            self.give_tag(id, of_list.or(common), self.symbols[id].span);
        }
        // A group without a type hands on whatever it has, for `$<tag>n`. One with a type has a value.
        if role == Role::Group && self.symbols[id].tag.is_some() {
            for &rule in &rules {
                if self.passed_symbol(&self.rules[rule]).is_some_and(|it| !self.has_values(it)) {
                    self.rules[rule].recipe.making = Making::Zero;
                }
            }
        }
        let inherited = passed(self).into_iter().find_map(|it| self.uncollected_list(it));
        self.made[index].list = list;
        self.made[index].uncollected =
            (role == Role::List && list.is_none()).then_some(id).or(inherited);
    }

    /// Whether a symbol has a type, or lacks only a `%list` to have one.
    fn has_values(&self, id: EntryId) -> bool {
        self.symbols[self.uncollected_list(id).map_or(id, |list| self.item_of(list))].tag.is_some()
            || self.symbols[id].tag.is_some()
    }

    fn item_of(&self, list: EntryId) -> EntryId {
        let rules = &self.helper(list).expect("a list is a helper").rules;
        self.rules[rules[0]].rhs()[0].symbol
    }

    fn making(&self, role: Role, list: Option<usize>, rule: &DraftRule) -> Making {
        let rhs = rule.rhs();
        let mut typed = (0..rhs.len()).filter(|&at| self.symbols[rhs[at].symbol].tag.is_some());
        match role {
            Role::List => list.map_or(Making::Zero, Making::Collected),
            _ if rhs.is_empty() => list.map_or(Making::Zero, Making::Collected),
            Role::Picks(index) => Making::Part(index),
            _ if rhs.len() == 1 || rule.code.is_some() || !self.typing.is_typed => Making::Part(0),
            _ => match (typed.next(), typed.next()) {
                (Some(only), None) => Making::Part(only),
                // Then the complaint about the value can name what it lacks.
                (None, _) => (0..rhs.len())
                    .find(|&at| self.has_values(rhs[at].symbol))
                    .map_or(Making::Zero, Making::Part),
                _ => Making::Zero,
            },
        }
    }

    /// The symbol whose value a helper's rule without an action has.
    pub(super) fn passed_symbol(&self, rule: &DraftRule) -> Option<EntryId> {
        match rule.recipe.making {
            Making::Part(index) if rule.code.is_none() => Some(rule.rhs()[index].symbol),
            _ => None,
        }
    }

    /// The error for a reference to a helper without a type.
    pub(super) fn untyped_helper(&self, id: EntryId, reference: Span) -> Option<Diagnostic> {
        if self.file.is_damaged || self.has_undefined_symbols || self.uncollected_list(id).is_some()
        {
            return None;
        }
        let (written, entry) = (self.source.string(reference), &self.symbols[id]);
        let note = format!(
            "`{}` takes a type only from alternatives without an action, and only if they agree",
            entry.written_name()
        );
        let help = match self.made_of(id)?.identifier {
            Some(_) => "put a `<type>` after the name in its `%rule`",
            None => "put a `<type>` after it",
        };
        Some(Diagnostic::error(reference, format!("`{written}` has no type")).note(note).help(help))
    }

    /// Complains if the value that is read at `place` would be that of a list that nothing collects,
    /// or of an alternative that has several.
    pub(super) fn check_read_helper(&mut self, id: EntryId, place: Span) {
        if let Some(list) = self.uncollected_list(id) {
            let item = &self.symbols[self.item_of(list)];
            let code = "{ $$ = empty; } { $$ = append ($1, $2); }";
            let help = match item.tag() {
                Some(tag) => format!("declare `%list <{}> <list> {code}`", readable(tag)),
                None if self.typing.is_typed => {
                    format!("give `{}` a type, and declare a `%list` for that", item.written_name())
                }
                None => format!("declare `%list {code}`"),
            };
            let message = "the value of this list is used, but no `%list` says how to collect it";
            return self.diagnostics.push(Diagnostic::error(place, message).help(help));
        }
        let rules = self.helper(id).filter(|_| self.is_helper(id)).map_or(&[][..], |it| &it.rules);
        let has_several = |rule: &&DraftRule| {
            let typed = rule.rhs().iter().filter(|it| self.symbols[it.symbol].tag.is_some());
            rule.recipe.making == Making::Zero && typed.count() > 1
        };
        let rules = rules.iter().map(|&it| &self.rules[it]).filter(has_several);
        for span in rules.map(|rule| rule.span).collect::<Vec<_>>() {
            let message = "several symbols here have a type, so the value of the group is zero";
            let warning = Diagnostic::warning(Category::Other, span, message);
            self.diagnostics.push(warning.help("choose one with an action"));
        }
    }

    pub(super) fn resolve_list_code(&mut self) {
        for (ListCode { tags, empty, append }, _) in self.declared.lists.clone() {
            let (item, list) = tags.unzip();
            let empty = self.list_action(empty, &[list]);
            let append = self.list_action(append, &[list, list, item]);
            self.forms.lists.push(ListActions { empty, append });
        }
    }

    /// `tags` are those of `$$`, `$1` and so on.
    fn list_action(&mut self, code: Span, tags: &[Option<Span>]) -> Action {
        self.translate(code, |checker, reference| {
            let (slot, index) = match reference.target {
                Target::Stray => return checker.stray(reference),
                Target::Result => (Slot::Result, 0),
                Target::Position(n @ 1..) if (n as usize) < tags.len() => {
                    (Slot::Position(n), n as usize)
                }
                _ => {
                    let written = checker.source.string(reference.span);
                    let error = Diagnostic::error(
                        reference.span,
                        format!("a `%list` has no `{written}` here"),
                    );
                    let note = "its second code has the list so far as `$1`, and the item as `$2`";
                    checker.diagnostics.push(error.note(note));
                    return None;
                }
            };
            let tag = reference.tag.or(tags[index]).map(|tag| checker.source.string(tag).into());
            let piece = if reference.is_location {
                Piece::Location { slot }
            } else {
                Piece::Value { slot, tag }
            };
            Some(Resolved { piece, end: reference.span.end })
        })
    }
}
