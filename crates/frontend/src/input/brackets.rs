//! Estimates how deeply the parser would recurse, in one pass over the bytes.
//!
//! The estimate is the number of open brackets, plus the operators and keywords that may still be waiting for an
//! operand or a body. Only a parser can always tell a regular expression from a division, or code from JSX text. A
//! wrong guess here costs a few counts, and the limits are thousands above what real code needs.

/// Where a limit is first exceeded.
pub(super) struct Excess {
    pub offset: usize,
    pub of_brackets: bool,
}

pub(super) fn measure(source: &[u8], max_brackets: usize, max_depth: usize) -> Result<(), Excess> {
    if source.len() <= max_brackets {
        return Ok(());
    }
    let mut scanner = Scanner { source, ..Scanner::default() };
    while let Some(&byte) = source.get(scanner.at) {
        let offset = scanner.at;
        scanner.at += 1;
        scanner.token(byte);
        let of_brackets = scanner.outer.len() + scanner.pattern_depth > max_brackets;
        if of_brackets || scanner.outer_depth + scanner.level.depth() > max_depth {
            return Err(Excess { offset, of_brackets });
        }
    }
    Ok(())
}

/// What is pending directly inside one pair of brackets.
#[derive(Clone, Copy, Default)]
struct Level {
    /// The byte that closes it: a backtick for the substitution of a template.
    closer: u8,
    /// Whether it is the head of a statement, so that a body follows it.
    is_head: bool,
    operators: usize,
    statements: usize,
}

impl Level {
    fn depth(self) -> usize {
        1 + self.operators + self.statements
    }
}

/// What the previous token leaves the parser expecting.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum After {
    #[default]
    Operator,
    /// A keyword such as `if`, which a head in parentheses follows.
    Keyword,
    Operand,
    /// A closing brace, a semicolon, or a line break after an operand.
    Statement {
        divides: bool,
    },
}

#[derive(Default)]
struct Scanner<'a> {
    source: &'a [u8],
    at: usize,
    after: After,
    level: Level,
    outer: Vec<Level>,
    outer_depth: usize,
    /// The deepest nesting in the latest regular expression.
    pattern_depth: usize,
    /// A search for the end of a regular expression has failed up to here, and is not worth repeating.
    no_pattern_until: usize,
}

impl Scanner<'_> {
    fn token(&mut self, byte: u8) {
        self.after = match (byte, self.peek()) {
            (b'\n' | b'\r', _) if self.after == After::Operand => After::Statement { divides: true },
            (..=b' ', _) => return,
            (b'/', b'/') => return self.skip_while(|byte| byte != b'\n' && byte != b'\r'),
            (b'/', b'*') => return self.block_comment(),
            (b'/', _) if self.regular_expression() => After::Operand,
            (b'"' | b'\'', _) => self.string(byte),
            (b'`', _) => self.template(),
            (b'(', _) => self.open(b')'),
            (b'[', _) => self.open(b']'),
            (b'{', _) => self.open(b'}'),
            (b')' | b']' | b'}', _) => self.close(byte),
            (b',' | b';', _) => {
                self.level.operators = 0;
                if byte == b',' { After::Operator } else { After::Statement { divides: false } }
            }
            (b'<', b'/') | (b'/', b'>') => {
                // A JSX element ends, and with it the nesting that its `<` began.
                self.at += 1;
                self.level.operators = self.level.operators.saturating_sub(1);
                After::Operator
            }
            (b'+' | b'-', next) if next == byte && self.after == After::Operand => {
                self.at += 1;
                After::Operand
            }
            (b'>' | b'/' | b'%' | b'^', _) => After::Operator,
            _ if is_word(byte) => self.word(),
            _ => self.operator(),
        };
    }

    fn peek(&self) -> u8 {
        self.source.get(self.at).copied().unwrap_or(0)
    }

    fn skip_while(&mut self, keep: impl Fn(u8) -> bool) {
        self.at += self.source[self.at..].iter().take_while(|&&byte| keep(byte)).count();
    }

    fn block_comment(&mut self) {
        let end = self.source[self.at + 1..].windows(2).position(|pair| pair == b"*/");
        self.at = end.map_or(self.source.len(), |end| self.at + end + 3);
    }

    fn operator(&mut self) -> After {
        self.level.operators += 1;
        After::Operator
    }

    fn word(&mut self) -> After {
        let start = self.at - 1;
        self.skip_while(is_word);
        let word = &self.source[start..self.at];
        if start > 0 && self.source[start - 1] == b'.' {
            return After::Operand;
        }
        if matches!(self.after, After::Statement { .. }) && !matches!(word, b"else" | b"in" | b"instanceof") {
            (self.level.operators, self.level.statements) = (0, 0);
        }
        match word {
            b"if" | b"for" | b"while" | b"with" | b"do" => {
                self.level.statements += 1;
                After::Keyword
            }
            b"case" | b"else" | b"return" | b"throw" => {
                self.level.operators = 0;
                After::Operator
            }
            b"new" | b"typeof" | b"void" | b"delete" | b"await" | b"yield" | b"extends" | b"in" | b"instanceof"
            | b"keyof" | b"readonly" | b"unique" | b"infer" => self.operator(),
            _ => After::Operand,
        }
    }

    fn open(&mut self, closer: u8) -> After {
        let inner = Level { closer, is_head: self.after == After::Keyword && closer == b')', ..Level::default() };
        self.outer_depth += self.level.depth();
        self.outer.push(std::mem::replace(&mut self.level, inner));
        After::Operator
    }

    fn close(&mut self, byte: u8) -> After {
        // A brace also ends whatever a wrong guess has left open inside it.
        while byte == b'}' && matches!(self.level.closer, b')' | b']') {
            self.pop();
        }
        match (byte, self.level) {
            (b'}', Level { closer: b'`', .. }) => {
                self.pop();
                self.template()
            }
            (_, Level { closer, is_head, .. }) if closer == byte => {
                self.pop();
                match byte {
                    b'}' => After::Statement { divides: false },
                    _ if is_head => After::Operator,
                    _ => After::Operand,
                }
            }
            _ => After::Operand,
        }
    }

    fn pop(&mut self) {
        self.level = self.outer.pop().expect("a level with a closer has one around it");
        self.outer_depth -= self.level.depth();
    }

    /// The next byte that no backslash escapes.
    fn next_unescaped(&mut self) -> Option<u8> {
        loop {
            let byte = *self.source.get(self.at)?;
            self.at += 1;
            if byte != b'\\' {
                return Some(byte);
            }
            let escaped = if self.source[self.at..].starts_with(b"\r\n") { 2 } else { 1 };
            self.at = self.source.len().min(self.at + escaped);
        }
    }

    fn string(&mut self, quote: u8) -> After {
        while self.next_unescaped().is_some_and(|byte| byte != quote && byte != b'\n') {}
        After::Operand
    }

    /// Skips the text of a template, up to its end or into its next substitution.
    fn template(&mut self) -> After {
        while let Some(byte) = self.next_unescaped().filter(|&byte| byte != b'`') {
            if byte == b'$' && self.peek() == b'{' {
                self.at += 1;
                return self.open(b'`');
            }
        }
        After::Operand
    }

    /// Skips a regular expression, if one starts at the slash just passed.
    fn regular_expression(&mut self) -> bool {
        let start = self.at;
        let ends_element = self.peek() == b'>' && matches!(self.after, After::Statement { .. });
        if matches!(self.after, After::Operand | After::Statement { divides: true })
            || ends_element
            || start < self.no_pattern_until
        {
            return false;
        }
        let (mut groups, mut classes, mut deepest) = (0usize, 0, 0);
        while let Some(byte) = self.next_unescaped().filter(|&byte| byte != b'\n') {
            match byte {
                b'/' if classes == 0 => {
                    self.pattern_depth = deepest;
                    return true;
                }
                b'(' if classes == 0 => groups += 1,
                b')' if classes == 0 => groups = groups.saturating_sub(1),
                b'[' => classes += 1,
                b']' => classes = 0,
                _ => {}
            }
            deepest = deepest.max(groups + classes);
        }
        (self.no_pattern_until, self.at) = (self.at, start);
        false
    }
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | b'#' | b'\\' | 0x80..)
}
