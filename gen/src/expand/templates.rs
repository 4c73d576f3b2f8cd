//! `%rule`: each different call makes one copy of the rules, with the arguments for the parameters.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::forms::STANDARD_RULES;
use super::table::Word;
use super::{Expanded, Expander, Use};
use crate::diagnostics::{Diagnostic, Diagnostics, Source, Span, closest};
use crate::grammar::Writing;
use crate::read::syntax::{
    Alternative, Declaration, File, Item, Made, NameForm, Part, Role, RuleGroup, Shape, SymbolName,
    SymbolsKind, Template, Term,
};

/// The call whose rules are being copied, if any.
#[derive(Default)]
pub struct Scope(Option<Rc<Call>>);

struct Call {
    template: Rc<Template>,
    arguments: Vec<Use>,
    tag: Option<Span>,
    place: Span,
}

impl Scope {
    fn parameter(&self, source: &Source, name: SymbolName) -> Option<SymbolName> {
        let call = self.0.as_ref().filter(|_| name.form == NameForm::Identifier)?;
        let mut parameters = call.template.parameters.iter();
        let index = parameters.position(|&it| source.bytes(it) == source.bytes(name.span))?;
        Some(call.arguments[index].symbol)
    }

    /// What a parameter stands for. Any other name stands for itself.
    pub fn argument(&self, source: &Source, name: SymbolName) -> SymbolName {
        self.parameter(source, name).unwrap_or(name)
    }
}

pub struct Templates<'a> {
    /// Rules of one name differ in the number of their parameters.
    by_name: FxHashMap<&'a [u8], Vec<Rc<Template>>>,
    /// Those without parameters, which are expanded whether they are used or not.
    plain: Vec<Rc<Template>>,
    /// The tokens that are declared and the nonterminals that have rules.
    symbols: FxHashSet<&'a [u8]>,
    /// The calls that have a nonterminal and no rules yet.
    waiting: Vec<(SymbolName, Rc<Call>)>,
    /// The calls whose rules are being copied, the innermost last.
    open: Vec<Rc<Call>>,
}

impl<'a> Templates<'a> {
    pub fn new(
        source: &'a Source,
        file: &File,
        templates: Vec<Rc<Template>>,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let (mut symbols, mut with_rules) = (FxHashSet::default(), FxHashMap::default());
        for item in &file.items {
            match item {
                Item::Rules(it) => _ = with_rules.insert(source.bytes(it.lhs.span), it.lhs.span),
                Item::Declaration(
                    Declaration::Symbols(SymbolsKind::Token | SymbolsKind::Precedence(_), entries),
                    _,
                ) => {
                    symbols.extend(entries.iter().map(|it| source.bytes(it.name.span)));
                }
                Item::Declaration(..) => {}
            }
        }
        symbols.extend(with_rules.keys());
        let (mut by_name, mut plain) = (FxHashMap::<_, Vec<Rc<Template>>>::default(), Vec::new());
        for template in templates {
            let (name, count) = (source.bytes(template.name), template.parameters.len());
            let namesakes = by_name.entry(name).or_default();
            let twin = namesakes.iter().find(|it| it.parameters.len() == count).map(|it| it.name);
            if let Some(other) = twin.or(with_rules.get(name).copied().filter(|_| count == 0)) {
                let message = format!("`{}` is defined twice", source.string(template.name));
                let error = Diagnostic::error(template.name, message).label(other, "also here");
                diagnostics.push(error.note("a `%rule` has all its alternatives in one place"));
                continue;
            }
            let mut parameters = FxHashSet::default();
            for &span in
                template.parameters.iter().filter(|&&it| !parameters.insert(source.bytes(it)))
            {
                diagnostics
                    .error(span, format!("two parameters are called `{}`", source.string(span)));
            }
            plain.extend((count == 0).then(|| template.clone()));
            namesakes.push(template);
        }
        Self { by_name, plain, symbols, waiting: Vec::new(), open: Vec::new() }
    }

    /// The name of the rule that is being copied for some arguments, unless it is inlined.
    pub fn open_rule(&self) -> Option<Span> {
        let call =
            self.open.first().filter(|it| !it.template.is_inline && !it.arguments.is_empty());
        call.map(|call| call.template.name)
    }
}

impl Expander<'_> {
    /// What a name without arguments stands for.
    pub(super) fn symbol(&mut self, name: SymbolName, scope: &Scope) -> Expanded<SymbolName> {
        if let Some(argument) = scope.parameter(self.source, name) {
            return Ok(argument);
        }
        let text = self.source.bytes(name.span);
        match self.templates.by_name.get(text) {
            Some(namesakes)
                if namesakes.iter().any(|it| it.parameters.is_empty())
                    || !self.templates.symbols.contains(text) =>
            {
                self.nested(name.span, |this| this.call(name.span, &[], None, name.span, scope))
            }
            _ => Ok(name),
        }
    }

    /// An argument. It inherits a tag unless it is a plain symbol, which has its own.
    pub(super) fn operand(
        &mut self,
        argument: &Term,
        tag: Option<Span>,
        scope: &Scope,
    ) -> Expanded<Use> {
        let is_symbol = matches!(&argument.shape, Shape::Group(alternatives)
            if matches!(&alternatives[..], [Alternative { parts, .. }] if matches!(parts[..], [Part::Symbol { .. }])));
        self.term(argument, tag.filter(|_| !is_symbol), scope)
    }

    pub(super) fn call(
        &mut self,
        name: Span,
        arguments: &[Term],
        tag: Option<Span>,
        place: Span,
        scope: &Scope,
    ) -> Expanded<SymbolName> {
        let text = self.source.bytes(name);
        let namesakes = self.templates.by_name.get(text).map_or(&[][..], Vec::as_slice);
        let standard = STANDARD_RULES.iter().find(|it| it.0.as_bytes() == text);
        let fitting = namesakes.iter().find(|it| it.parameters.len() == arguments.len());
        match (fitting.cloned(), namesakes.first(), standard) {
            (Some(template), ..) => {
                let arguments = arguments.iter().map(|it| self.operand(it, None, scope));
                let arguments = arguments.collect::<Expanded<_>>()?;
                self.instance(Call { template, arguments, tag, place }, scope)
            }
            (None, None, Some(&(name, count, rule))) if count == arguments.len() => {
                self.standard((name, rule), arguments, tag, place, scope)
            }
            (None, Some(other), _) => {
                let error = self.miscounted(name, other.parameters.len(), arguments.len(), place);
                self.fail(error.label(other.name, "it is defined here"))
            }
            (None, None, Some(&(_, count, _))) => {
                self.fail(self.miscounted(name, count, arguments.len(), place))
            }
            (None, None, None) => self.fail(self.unknown_rule(name, scope)),
        }
    }

    fn miscounted(&self, name: Span, wanted: usize, given: usize, place: Span) -> Diagnostic {
        let (name, plural) = (self.source.string(name), if wanted == 1 { "" } else { "s" });
        Diagnostic::error(place, format!("`{name}` takes {wanted} argument{plural}, not {given}"))
    }

    fn unknown_rule(&self, span: Span, scope: &Scope) -> Diagnostic {
        let name = self.source.string(span);
        let error = Diagnostic::error(span, format!("there is no rule `{name}` with parameters"));
        let is_symbol = self.templates.symbols.contains(self.source.bytes(span))
            || scope
                .parameter(self.source, SymbolName { form: NameForm::Identifier, span })
                .is_some();
        if is_symbol {
            return error
                .help(format!("for `{name}` and then a group, put a space before the `(`"));
        }
        let own = self.templates.by_name.keys().filter_map(|name| str::from_utf8(name).ok());
        let mut known: Vec<&str> = own.chain(STANDARD_RULES.iter().map(|it| it.0)).collect();
        known.sort_unstable();
        error.suggest(closest(&name, known))
    }

    fn instance(&mut self, mut call: Call, scope: &Scope) -> Expanded<SymbolName> {
        let template = call.template.clone();
        let words = |call: &Call| -> Vec<_> {
            let arguments = call.arguments.iter().map(|it| self.table.word(it.symbol));
            arguments.chain([Word::Template(call.template.name)]).collect()
        };
        let mut key = words(&call);
        // A rule that calls itself goes on with the tag that its own caller gave it.
        let own_tag = scope.0.as_ref().filter(|it| words(it) == key).and_then(|it| it.tag);
        call.tag = call.tag.or(own_tag).or(template.tag);
        let is_inlining =
            |it: &&Rc<Call>| it.template.is_inline && it.template.name == template.name;
        if let Some(outer) = self.templates.open.iter().find(is_inlining) {
            let name = self.source.string(template.name);
            let error =
                Diagnostic::error(call.place, format!("the inlined rule `{name}` uses itself"));
            let error = error.label(outer.template.name, "it would be written out without end");
            return self.fail(error.help("drop its `%inline`"));
        }
        key.push(self.table.tag_word(call.tag));
        if let Some(known) = self.table.find(&key, call.place) {
            return Ok(known);
        }
        let identifier = template.parameters.is_empty().then_some(template.name);
        let name = self.source.string(template.name);
        let name = if identifier.is_some() {
            name.into()
        } else {
            self.table.call_name(&name, &call.arguments)
        };
        let (tag, span) = (call.tag, identifier.unwrap_or(call.place));
        let made = |role, writing| Made { name, role, writing, tag, span, identifier };
        let call = Rc::new(call);
        if template.is_inline {
            let alternatives = self.copy(&call)?;
            let height = self.table.height_over(&alternatives);
            self.check_nesting(height, span)?;
            let symbol = self.table.add(key, made(Role::Picks(0), Writing::Always), height);
            self.add_copy(symbol, &template, alternatives)?;
            return Ok(symbol);
        }
        let heights = call.arguments.iter().map(|it| self.table.height(it.symbol) + 1);
        let height = heights.max().unwrap_or(0);
        self.check_nesting(height, span)?;
        let symbol = self.table.add(key, made(Role::Instance, Writing::Never), height);
        self.templates.waiting.push((symbol, call));
        Ok(symbol)
    }

    fn copy(&mut self, call: &Rc<Call>) -> Expanded<Vec<Alternative>> {
        self.templates.open.push(call.clone());
        let alternatives =
            self.alternatives(&call.template.alternatives, &Scope(Some(call.clone())));
        self.templates.open.pop();
        alternatives
    }

    fn add_copy(
        &mut self,
        symbol: SymbolName,
        template: &Template,
        alternatives: Vec<Alternative>,
    ) -> Expanded<()> {
        let lhs = SymbolName { span: template.name, ..symbol };
        self.add_rules(RuleGroup { lhs, label: template.label, alternatives }, symbol.span)
    }

    /// The latest call comes first, so that one which grows meets the limit on nesting soon.
    pub(super) fn finish_templates(&mut self) -> Expanded<()> {
        for template in std::mem::take(&mut self.templates.plain) {
            let place = template.name;
            self.instance(
                Call { template, arguments: Vec::new(), tag: None, place },
                &Scope::default(),
            )?;
        }
        while let Some((symbol, call)) = self.templates.waiting.pop() {
            let alternatives = self.copy(&call)?;
            self.add_copy(symbol, &call.template, alternatives)?;
        }
        Ok(())
    }
}
