//! Reads a module, and those that it has instances of, as one network. All names are declared before any graph is
//! read, since a guard may read a variable or an automaton that comes later.

use std::cell::OnceCell;
use std::rc::Rc;

use forewarn_core::{Automaton, Definition};
use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::evaluate::{Evaluator, operands};
use super::library::{self, Library};
use super::loops::{Item, unfold};
use super::scope::{Constant, Instance, Names, Scope};
use super::{events, graph, variables};
use crate::builder::{Builder, Part};
use crate::error::Result;
use crate::source::Source;
use crate::text::{is_any, quoted};
use crate::xml::element::Element;
use crate::xml::tree::Tree;

/// How deep instances may lie in each other.
const MAX_NESTING: usize = 64;

pub(super) fn read<'a>(source: &'a Source<'a>) -> Result<Part> {
    let tree = Tree::parse(source)?;
    let root = Element::root(&tree);
    let sources = library::sources(root);
    let trees = sources.iter().map(Tree::parse).collect::<Result<Vec<_>>>()?;
    let library = Library::new(root, &trees);

    let mut network = Network {
        library: &library,
        builder: Builder::new(source),
        names: Names::default(),
        automata: Vec::new(),
        variables: Vec::new(),
    };
    for module in library.modules() {
        network.names.file_bytes += module.source().text.len();
        let literals = module.descendants().filter(|set| set.is("EnumSetExpression")).flat_map(Element::children);
        network.names.literals.extend(literals.filter_map(|literal| literal.get("Name")));
    }
    network.builder.name_model(root.get("Name"));
    network.builder.part.model.description = root.child("Comment").map(Element::text).unwrap_or_default().trim().into();
    network.declare(root, String::new(), None, 0)?;
    let part = network.finish()?;
    for warning in sources.iter().flat_map(Source::take_warnings) {
        source.warn_of_file(warning);
    }
    Ok(part)
}

struct Network<'n, 'a> {
    library: &'n Library<'a>,
    builder: Builder<'a>,
    names: Names<'a>,
    automata: Vec<(String, Item<'a>)>,
    variables: Vec<Item<'a>>,
}

/// The bindings of an instance's parameters, each until its declaration takes it.
struct Bindings<'c, 'a> {
    caller: Option<&'c Item<'a>>,
    unused: IndexMap<&'a str, Element<'a>>,
}

impl<'a> Network<'_, 'a> {
    /// Declares all that a module holds. `caller` is the `<Instance>` that it is read for.
    fn declare(&mut self, module: Element<'a>, prefix: String, caller: Option<&Item<'a>>, depth: usize) -> Result<()> {
        let mut bindings = Bindings::of(caller)?;
        let constants = self.constants(module, &mut bindings)?;
        let scope = Scope::of(Rc::new(Instance { prefix, constants }));
        self.builder.source = module.source();
        for declaration in module.items("EventDeclList", "EventDecl") {
            let declaration = declaration?;
            let name = Evaluator::new(&self.names, &scope).required_name(declaration)?;
            if let Some((binding, outside)) = bindings.take(&name, declaration)? {
                let members = events::listed(&self.names, binding.children(), outside)?;
                events::bind(&mut self.names, &scope.full_name(&name), members, binding)?;
            } else {
                events::declare(&mut self.names, &mut self.builder, declaration, &scope)?;
            }
        }
        if let Some((name, binding)) = bindings.unused.first() {
            let module = quoted(module.source().stem());
            return Err(binding.error(format!("the module {module} has no parameter {}", quoted(name))));
        }
        events::declare_aliases(&mut self.names, module, &scope)?;
        for item in unfold(&self.names, module.all("ComponentList"), &scope)? {
            self.declare_component(item, depth)?;
        }
        Ok(())
    }

    fn constants(
        &self,
        module: Element<'a>,
        bindings: &mut Bindings<'_, 'a>,
    ) -> Result<FxHashMap<&'a str, Constant<'a>>> {
        let mut constants = FxHashMap::default();
        for declaration in module.all("ConstantAliasList").flat_map(|list| list.all("ConstantAlias")) {
            self.names.keep(2 * size_of::<Constant<'_>>(), declaration)?;
            let name = declaration.child("SimpleIdentifier").unwrap_or(declaration).require("Name")?;
            let meaning = match bindings.take(name, declaration)? {
                Some((binding, outside)) => {
                    let [value] = operands(binding)?;
                    Evaluator::new(&self.names, outside).meaning(value)?.into()
                }
                None => OnceCell::new(),
            };
            if constants.insert(name, Constant { declaration, meaning }).is_some() {
                return Err(declaration.error(format!("the name {} is declared twice", quoted(name))));
            }
        }
        Ok(constants)
    }

    fn declare_component(&mut self, item: Item<'a>, depth: usize) -> Result<()> {
        let (component, evaluator) = (item.element, Evaluator::new(&self.names, &item.scope));
        if component.is("SimpleComponent") {
            let name = evaluator.declared_name(component)?.unwrap_or_else(|| component.source().stem().into());
            let name = item.scope.full_name(&name);
            self.names.keep(size_of::<Automaton>() + 2 * name.len(), component)?;
            self.names.automata.entry(name.clone()).and_modify(|twice| *twice = None).or_insert(Some(component));
            self.automata.push((name, item));
        } else if component.is("VariableComponent") {
            variables::declare(&mut self.names, component, &item.scope)?;
            self.variables.push(item);
        } else if component.is("Instance") {
            let module = self.library.module_of(component)?;
            let name = item.scope.full_name(&evaluator.required_name(component)?);
            self.names.keep(size_of::<Instance<'_>>() + name.len(), component)?;
            if depth == MAX_NESTING {
                return Err(component.error(format!("instances lie deeper than the limit of {MAX_NESTING}")));
            }
            if !self.names.instances.insert(name.clone()) {
                return Err(component.error(format!("the name {} is declared twice", quoted(&name))));
            }
            self.declare(module, name + ".", Some(&item), depth + 1)?;
        } else {
            return Err(component.error(format!("{} in <ComponentList> is not supported", quoted(component.name()))));
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Part> {
        for (id, item) in self.variables.iter().enumerate() {
            let constraint = variables::initialise(&mut self.names, id, item.element, &item.scope)?;
            self.builder.part.model.constraints.extend(constraint);
        }
        for (name, item) in &self.automata {
            self.builder.source = item.element.source();
            graph::read(&self.names, &mut self.builder, name, item.element, &item.scope)?;
        }
        let mut part = self.builder.part;
        part.model.variables = self.names.variables;
        let definitions = self.names.definitions.into_inner().into_iter();
        part.model.definitions = definitions.map(|(name, value)| Definition::new(name, value)).collect();
        Ok(part)
    }
}

impl<'c, 'a> Bindings<'c, 'a> {
    fn of(caller: Option<&'c Item<'a>>) -> Result<Self> {
        let mut unused = IndexMap::new();
        let inside = caller.into_iter().flat_map(|caller| caller.element.descendants());
        for binding in inside.filter(|element| element.is("ParameterBinding")) {
            let name = binding.require("Name")?;
            if unused.insert(name, binding).is_some() {
                return Err(binding.error(format!("the parameter {} is bound twice", quoted(name))));
            }
        }
        Ok(Self { caller, unused })
    }

    /// The binding of what is declared here, and the scope that it is written in.
    fn take(&mut self, name: &str, declaration: Element<'a>) -> Result<Option<(Element<'a>, &'c Scope<'a>)>> {
        let Some(caller) = self.caller else { return Ok(None) };
        match self.unused.swap_remove(name) {
            Some(binding) => Ok(Some((binding, &caller.scope))),
            None if declaration.get("Scope").is_some_and(|scope| is_any(scope, &["REQUIRED_PARAMETER"])) => {
                Err(caller.element.error(format!("this instance does not bind the parameter {}", quoted(name))))
            }
            None => Ok(None),
        }
    }
}
