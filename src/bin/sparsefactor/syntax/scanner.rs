//! Cuts a stream of statements, lists and rules into entries, the expressions to rewrite, and the text around them.
//!
//! It is told no dialect: the marks of Mathematica, Maple, FORM, Julia and Singular hardly clash. It holds one item at
//! a time, and does not recurse.

use std::io::Read;

use super::decoder::BLOCK;
use super::item::{self, Ending, Item, Layout, Setting};
use super::marks::{Separator, is_blank};
use super::stream::Stream;
use super::{Fault, Note, Position, names, words};

/// Lists that may be open at once.
const DEPTH: usize = 1000;

/// Text to keep, and the entry that follows it.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Piece {
    pub kept: Vec<u8>,
    pub entry: Option<Entry>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Entry {
    /// Its comments are blanked, and have gone to the text before it.
    pub text: Vec<u8>,
    pub at: Position,
    /// If it is assigned to a call such as `box[2,1]`, the name of the call.
    pub head: Option<String>,
    /// Whether the text has so far divided with `//`.
    pub double_slash: bool,
    /// Whether the text is known to be FORM's, which has no implied products.
    pub form: bool,
    /// If the text has nothing else but blanks and perhaps a `;`, that `;` or nothing. The blanks are not kept.
    pub alone: Option<&'static str>,
    pub doubt: Option<(Position, Note)>,
}

struct List {
    at: Position,
    closer: u8,
    layout: Layout,
}

/// What came last, other than blanks and comments.
#[derive(Default)]
enum Last {
    #[default]
    Other,
    /// What is assigned to.
    Left {
        head: Option<String>,
        form: bool,
    },
    /// An entry, or another item that is not assigned to.
    Item,
    Comma,
    /// A part of a declaration or another command, or a separator in one.
    Command,
    /// With the head of its left side.
    Assignment(Option<String>),
    /// The end of a list, on this line of the text.
    List(u64),
}

pub struct Scanner<R> {
    stream: Stream<R>,
    lines: bool,
    lists: Vec<List>,
    last: Last,
    /// Whether all has been blank so far.
    is_blank: bool,
    /// Whether a statement has assigned or been ended by a mark, so that lines are not just rows of expressions.
    has_statements: bool,
    has_items: bool,
    /// Whether Julia's display of an array has begun, which has rows and no brackets.
    in_display: bool,
    form: bool,
    maple: bool,
    double_slash: bool,
}

impl<R: Read> Scanner<R> {
    /// With `lines`, each line stands by itself, and all its pieces come before the next is waited for.
    pub fn new(source: R, lines: bool) -> Self {
        Self {
            stream: Stream::new(source),
            lines,
            lists: Vec::new(),
            last: Last::Other,
            is_blank: !lines,
            has_statements: false,
            has_items: false,
            in_display: false,
            form: false,
            maple: false,
            double_slash: false,
        }
    }

    /// The next piece, or `None` at the end. Nothing is to be asked after a fault.
    pub fn next_piece(&mut self) -> Result<Option<Piece>, Fault> {
        let mut piece = Piece::default();
        let outcome = self.fill(&mut piece);
        self.stream.error.take().map_or(outcome, |error| Err(Fault::Io(error)))?;
        Ok((piece.entry.is_some() || !piece.kept.is_empty()).then_some(piece))
    }

    fn fill(&mut self, piece: &mut Piece) -> Result<(), Fault> {
        while piece.entry.is_none() && (piece.kept.len() < BLOCK || self.is_blank) {
            let Some((c, len)) = self.stream.char(0) else { return self.check_complete() };
            if self.lines && matches!(c, '\r' | '\n') {
                self.check_complete()?;
                return self.stream.take(len, &mut piece.kept);
            }
            let blank = if is_blank(c) { Some(len) } else { self.stream.continuation(0) };
            let len = match blank {
                Some(len) => Some(len),
                None => self.mark(c)?,
            };
            match len {
                Some(len) => self.stream.take(len, &mut piece.kept)?,
                None => self.item(piece)?,
            }
            self.is_blank &= blank.is_some();
        }
        Ok(())
    }

    fn check_complete(&mut self) -> Result<(), Fault> {
        self.check_assigned()?;
        match self.lists.last() {
            Some(list) => Err(self.stream.unclosed(0, list.closer, list.at)),
            None if self.is_blank => Err(self.stream.expected(0, "an expression")),
            None if !self.has_items && !self.lines => {
                Err(self.stream.fault(0, "expected an expression, found only comments and separators".into()))
            }
            None => Ok(()),
        }
    }

    fn check_assigned(&mut self) -> Result<(), Fault> {
        let is_due = matches!(self.last, Last::Assignment(_));
        if is_due { Err(self.stream.expected(0, "an expression")) } else { Ok(()) }
    }

    /// The length of the comment, the bracket or the separator that begins with `c`, if one does.
    fn mark(&mut self, c: char) -> Result<Option<usize>, Fault> {
        if c.is_alphanumeric() {
            return Ok(None);
        }
        let stream = &mut self.stream;
        if let Some(len) = stream.block_comment(0)?.or_else(|| stream.line_comment(0, false, true)) {
            return Ok(Some(len));
        }
        // FORM's `.sort`, and Mathematica's `<< file`.
        let is_directive = c == '.' && stream.byte(1).is_some_and(|byte| byte.is_ascii_alphabetic())
            || stream.has(0, "<<") && stream.begins_line(0);
        if is_directive && self.lists.is_empty() && !matches!(self.last, Last::Assignment(_)) {
            return Ok(Some(stream.line_end(0)));
        }
        let closer = self.lists.last().map(|list| char::from(list.closer));
        if matches!(c, ')' | ']' | '}') || closer == Some(c) {
            return self.close_list(closer == Some(c)).map(|()| Some(1));
        }
        let Some((len, kind)) = stream.separator(0) else { return Ok(None) };
        // With nothing on its left, `<` opens a vector of Maple's or an association of Mathematica's.
        if c == '<' && len == 1 && !matches!(self.last, Last::Item | Last::List(_)) {
            return self.open_list(0, b'>').map(|()| Some(1));
        }
        self.separate(len, kind).map(|()| Some(len))
    }

    /// Takes note of the separator that is next.
    fn separate(&mut self, len: usize, kind: Separator) -> Result<(), Fault> {
        self.check_assigned()?;
        if kind == Separator::Comma && matches!(self.last, Last::Comma) {
            return Err(self.stream.expected(0, "an expression"));
        }
        match (self.lists.last_mut(), kind) {
            (Some(list), Separator::Comma) => list.layout = Layout::List,
            (None, Separator::Assignment) => (self.has_statements, self.in_display) = (true, false),
            (None, Separator::Terminator) => self.has_statements |= self.stream.has(0, ";"),
            _ => {}
        }
        self.maple |= &self.stream.window()[..len] == b":=";
        self.last = match (std::mem::take(&mut self.last), kind) {
            (Last::Left { head, form }, _) => {
                self.form |= form && !self.maple;
                Last::Assignment(head)
            }
            (_, Separator::Assignment) => Last::Assignment(None),
            (Last::Command, Separator::Comma | Separator::Relation) => Last::Command,
            (_, Separator::Comma) => Last::Comma,
            _ => Last::Other,
        };
        Ok(())
    }

    fn open_list(&mut self, offset: usize, closer: u8) -> Result<(), Fault> {
        if self.lists.len() == DEPTH {
            return Err(self.stream.fault(offset, format!("lists are nested more than {DEPTH} deep")));
        }
        // In Mathematica's calls, which have square brackets too, a blank is a product.
        let before = &self.stream.window()[..offset];
        let is_row =
            closer == b']' && (!before.last().is_some_and(u8::is_ascii_alphabetic) || words::is_type(before));
        self.in_display |= closer == b'}' && words::heads_display(before);
        let layout = if is_row && !self.maple { Layout::Row { certain: false } } else { Layout::List };
        self.has_items = true;
        self.lists.push(List { at: self.stream.position(offset), closer, layout });
        self.last = Last::Other;
        Ok(())
    }

    fn close_list(&mut self, matches: bool) -> Result<(), Fault> {
        self.check_assigned()?;
        self.last = Last::List(self.stream.at.line);
        match self.lists.pop() {
            Some(_) if matches => Ok(()),
            Some(list) => Err(self.stream.unclosed(0, list.closer, list.at)),
            None => Err(self.stream.expected(0, "an operator or the end of the text")),
        }
    }

    fn item(&mut self, piece: &mut Piece) -> Result<(), Fault> {
        let (last, outside) = (std::mem::replace(&mut self.last, Last::Item), self.lists.is_empty());
        let statements = match self.in_display {
            true => Layout::Row { certain: true },
            false => Layout::Statements { signed: self.has_items && !self.has_statements },
        };
        let layout = self.lists.last().map_or(statements, |list| list.layout);
        let (form, maple) = (self.form || matches!(last, Last::Command), self.maple);
        let item = item::scan(&mut self.stream, Setting { layout, lines: self.lines, form, maple })?;
        self.has_items = true;
        let is_alone = self.is_blank && self.stream.only_blanks_follow(item.len) && item.comments.is_empty();
        let text = &self.stream.window()[..item.len];
        let is_command = match last {
            Last::Command => true,
            Last::Comma | Last::Assignment(_) => false,
            _ => outside && !self.lines && words::is_command(text),
        };
        let is_kept = match (item.ending, &last) {
            (Ending::Opens(closer), _) => {
                self.open_list(item.len - 1, closer)?;
                true
            }
            (Ending::Separator(Separator::Assignment), _) => {
                self.last = Last::Left { head: names::head(text), form: words::assigns_in_form(text) };
                true
            }
            // Arithmetic on a list, as in `{a, b}/x + y`, is not an entry.
            (_, &Last::List(line))
                if !outside || line == self.stream.at.line || b"+*/^.".contains(&text[0]) =>
            {
                true
            }
            (_, Last::List(_)) if text[0] == b'-' && self.has_statements => true,
            _ if is_alone => false,
            _ if is_command => {
                if item.ending == Ending::Separator(Separator::Comma) {
                    self.last = Last::Command;
                }
                true
            }
            // The sizes and indices of a matrix are no coefficients.
            _ if text.iter().all(u8::is_ascii_digit) => {
                self.lists.last().is_some_and(|list| list.closer == b')')
            }
            _ => text[0] == b'"',
        };
        if let (Some(List { layout: Layout::Row { certain }, .. }), Ending::Gap) =
            (self.lists.last_mut(), item.ending)
        {
            *certain = true;
        }
        if is_kept {
            return self.stream.take(item.len, &mut piece.kept);
        }
        let head = if let Last::Assignment(head) = last { head } else { None };
        self.entry(item, head, is_alone, piece)
    }

    fn entry(
        &mut self,
        item: Item,
        head: Option<String>,
        is_alone: bool,
        piece: &mut Piece,
    ) -> Result<(), Fault> {
        self.double_slash |= item.double_slash;
        // A statement that has its own end may be broken anywhere.
        let is_ended = is_alone || item.ending == Ending::Separator(Separator::Terminator);
        let doubt = item.doubt.filter(|(_, note)| *note != Note::JoinedLine || !is_ended);
        let doubt = doubt.map(|(offset, note)| (self.stream.position(offset), note));
        let at = self.stream.at;
        let text = self.stream.take_uncommented(item.len, item.comments, &mut piece.kept)?;
        let mut alone = None;
        if is_alone {
            self.stream.take(self.stream.window().len(), &mut piece.kept)?;
            alone = Some(if std::mem::take(&mut piece.kept).contains(&b';') { ";" } else { "" });
        }
        piece.entry =
            Some(Entry { text, at, head, double_slash: self.double_slash, form: self.form, alone, doubt });
        Ok(())
    }
}
