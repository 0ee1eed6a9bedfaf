//! Protected blocks and their handlers (II.19).

use super::block::Exit;
use super::{Assembler, Clause, Handler, Label, TypeOperand, opcode};

/// The exception regions of one method. Ranges count blocks.
#[derive(Debug, Default)]
pub(super) struct Regions {
    /// Region `n + 1` is at index `n`; region 0 is the method.
    all: Vec<Region>,
    open: Vec<OpenTry>,
    pub clauses: Vec<Clause<usize>>,
}

#[derive(Debug)]
struct Region {
    parent: usize,
    first_block: usize,
    part: Part,
}

#[derive(Clone, Copy, Debug)]
enum Part {
    Protected,
    Filter,
    Handler(Handler<usize>),
}

#[derive(Debug)]
struct OpenTry {
    first_block: usize,
    /// Where the first handler starts, once there is one.
    protected_end: Option<usize>,
    /// The region being filled.
    region: usize,
    after: Label,
}

impl Regions {
    pub fn current(&self) -> usize {
        self.open.last().map_or(0, |open| open.region)
    }

    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    /// Whether a branch in region `from` may go to `block`, which is in region `to`.
    pub fn allows(&self, mut from: usize, to: usize, block: usize, is_leave: bool) -> bool {
        // A protected block may be entered at its first instruction, from the region around it.
        let around = match self.get(to) {
            Some(&Region { parent, first_block, part: Part::Protected }) if first_block == block => parent,
            _ => to,
        };
        while from != to && from != around {
            match self.get(from) {
                Some(region) if is_leave && region.part.can_be_left() => from = region.parent,
                _ => return false,
            }
        }
        true
    }

    pub fn is_filter(&self, region: usize) -> bool {
        matches!(self.get(region), Some(Region { part: Part::Filter, .. }))
    }

    fn get(&self, region: usize) -> Option<&Region> {
        region.checked_sub(1).map(|index| &self.all[index])
    }

    fn add(&mut self, parent: usize, first_block: usize, part: Part) -> usize {
        self.all.push(Region { parent, first_block, part });
        self.all.len()
    }
}

impl Part {
    fn can_be_left(self) -> bool {
        matches!(self, Part::Protected | Part::Handler(Handler::Catch(_) | Handler::Filter(_)))
    }
}

/// Exception handling: `begin_try`, one or more handlers, then `end_try`.
///
/// Control that reaches the end of the protected block or of a handler continues after `end_try`: the assembler
/// adds the `leave` or `endfinally`. Any other way out is an explicit [`leave`](Self::leave).
impl Assembler<'_> {
    /// Starts a protected block. The stack must be empty.
    pub fn begin_try(&mut self) {
        // Otherwise a label before the block would share its first offset, and a `leave` to it would stay inside.
        if self.current().start == self.code.len() {
            self.nop();
        }
        let first_block = self.blocks.len();
        let region = self.regions.add(self.regions.current(), first_block, Part::Protected);
        let after = self.new_label();
        self.regions.open.push(OpenTry { first_block, protected_end: None, region, after });
        self.end_block(Exit::EnterTry(Vec::new()));
    }

    /// Starts a handler for exceptions of type `ty`, with the exception on the stack.
    pub fn begin_catch(&mut self, ty: impl Into<TypeOperand>) {
        let operand = self.type_operand(ty.into());
        self.begin_part(Part::Handler(Handler::Catch(operand)), 1);
    }

    /// Starts a filter, with the exception on the stack. It ends with 1 there to accept it, or 0 to decline.
    pub fn begin_filter(&mut self) {
        self.begin_part(Part::Filter, 1);
    }

    /// Ends a filter with `endfilter` and starts its handler, with the exception on the stack.
    pub fn begin_filter_handler(&mut self) {
        let &Region { part: Part::Filter, first_block, .. } = self.open_region() else {
            self.broken(format_args!("`begin_filter_handler` follows no filter"));
        };
        self.begin_part(Part::Handler(Handler::Filter(first_block)), 1);
    }

    /// Starts a finally handler. It must be the last handler, and protects the earlier ones too.
    pub fn begin_finally(&mut self) {
        self.begin_part(Part::Handler(Handler::Finally), 0);
    }

    /// Starts a handler like [`begin_finally`](Self::begin_finally) that runs only on an exception.
    pub fn begin_fault(&mut self) {
        self.begin_part(Part::Handler(Handler::Fault), 0);
    }

    /// Ends the last handler.
    pub fn end_try(&mut self) {
        if !matches!(self.open_region().part, Part::Handler(_)) {
            self.broken(format_args!("`end_try` follows no handler"));
        }
        self.end_part();
        let after = self.regions.open.pop().expect("a region is open").after;
        self.current().region = self.regions.current();
        self.mark(after);
    }

    fn begin_part(&mut self, part: Part, depth: isize) {
        let &Region { parent, part: previous, .. } = self.open_region();
        let awaits_handler = matches!(previous, Part::Filter) && !matches!(part, Part::Handler(Handler::Filter(_)));
        if awaits_handler || matches!(previous, Part::Handler(Handler::Finally | Handler::Fault)) {
            self.broken(format_args!("{part:?} cannot follow {previous:?}"));
        }
        self.end_part();
        let block = self.blocks.len() - 1;
        let region = self.regions.add(parent, block, part);
        self.current().region = region;
        let open = self.regions.open.last_mut().expect("a region is open");
        open.region = region;
        open.protected_end.get_or_insert(block);
        if let Exit::EnterTry(handlers) = &mut self.blocks[open.first_block - 1].exit {
            handlers.push((block, depth));
        }
        let entry = self.new_label();
        self.mark(entry);
    }

    /// Closes the region being filled, which leaves a new, empty block.
    fn end_part(&mut self) {
        let &Region { first_block: handler_start, part, .. } = self.open_region();
        let &OpenTry { first_block, protected_end, after, .. } = self.regions.open.last().expect("a region is open");
        match part {
            Part::Protected | Part::Handler(Handler::Catch(_) | Handler::Filter(_)) => self.leave(after),
            Part::Handler(Handler::Finally | Handler::Fault) => self.endfinally(),
            Part::Filter => {
                self.emit(opcode::ENDFILTER, 1, 0);
                self.end_block(Exit::Return);
            }
        }
        if let Part::Handler(kind) = part {
            let end = protected_end.filter(|_| part.can_be_left()).unwrap_or(handler_start);
            let handler = (handler_start, self.blocks.len() - 1);
            self.regions.clauses.push(Clause { protected: (first_block, end), handler, kind });
        }
    }

    fn open_region(&self) -> &Region {
        match self.regions.current() {
            0 => self.broken(format_args!("no protected block is open")),
            region => &self.regions.all[region - 1],
        }
    }
}
