// A set: constants and tracks, in a small part of JavaScript's syntax. src/language/syntax.ts has the tree.
//
// Every way to go wrong ends in a rule that says what is wrong, so peggy's own message is never shown.
// Chains and sums are flat lists, which makes the tree no deeper than the brackets in the text.

{{
  const ESCAPES = new Map([['n', '\n'], ['r', '\r'], ['t', '\t']]);
  const GAP = /(?:[ \n]+|\/\/.*|\/\*[^]*?\*\/)*/y;
  const INLINE_GAP = /(?: +|\/\*.*?\*\/)*/y;
  const WORD_PARTS = /[\p{L}\p{M}\p{N}_$]*/uy;
  const CLOSERS = new Map([['(', ')'], ['[', ']'], ['{', '}']]);
}}

{
  const { maxNesting, refuse, count } = options;
  const opened = [];

  function node(type, fields) {
    return Object.assign({ type, from: offset(), to: peg$currPos }, fields);
  }

  // Gaps and words are each looked at several times, and a rule would do that a character at a time.
  function take(expression) {
    expression.lastIndex = offset();
    const found = expression.test(input);
    if (found) peg$currPos = expression.lastIndex;
    return found;
  }

  function fail(message) {
    const { start, end } = range();
    refuse(message, start, end);
  }

  function open() {
    if (opened.push(offset()) > maxNesting) fail(`This is nested more than ${maxNesting} deep, which is the limit.`);
  }

  function unclosed() {
    const at = opened.at(-1);
    refuse(`This '${input[at]}' is never closed. Add a '${CLOSERS.get(input[at])}'.`, at, at + 1);
  }

  function misplaced(found) {
    const closer = CLOSERS.get(input[opened.at(-1)]);
    fail([...CLOSERS.values()].includes(found)
      ? `This '${found}' does not match the '${input[opened.at(-1)]}' before it, which needs a '${closer}'.`
      : `A comma or a '${closer}' is missing before ${shown(found)}.`);
  }

  function startsEntry() {
    const before = input.slice(opened.at(-1), offset()).trimEnd();
    return before.length === 1 || before.endsWith(',');
  }

  function shown(found) {
    if (/^\p{C}/u.test(found)) return `the character U+${found.codePointAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
    return /^["'`]/.test(found) ? 'this string' : `'${found.slice(0, 40)}'`;
  }
}

// The name turns off peggy's list of expected tokens, which halves the time.
Set "set"
  = Gap statements:(@Statement StatementEnd Gap)* { return statements; }

Gap = _ (";" _)*

StatementEnd
  = Inline (&(";" / "\n" / "//" / "/*") / End / TrailingText)

TrailingText
  = [)\]}] { fail(`This '${text()}' closes nothing.`); }
  / "=" { fail("Only a constant is given a value with '='. Write const name = ..., or name: ... for a track."); }
  / ":" { fail("A track's name is one word of letters, digits and '_', and does not begin with a digit."); }
  / Word &(Inline "(") { fail(`A dot or a new line is missing before ${shown(text())}.`); }
  / Token { fail(`The line should end before ${shown(text())}.`); }

Statement
  = !End statement:(Constant / Track) { return count(statement); }

Constant
  = ("const" / "let" / "var") !WordPart _ name:(Name / NoConstantName) _ ("=" / NoEquals) _ value:Expression
    { return node('constant', { name, value }); }

NoConstantName = Token? { fail('A constant needs a name, as in const riff = "c2 eb2".'); }
NoEquals = Token? { fail("An '=' is missing after the constant's name."); }

Track
  = label:(@Name Inline ":" _ EmptyTrack?)? Foreign? value:Expression
    { return node('track', { label: label ?? undefined, value }); }
EmptyTrack
  = &(End / StatementStart) { const at = input.lastIndexOf(':', offset() - 1); refuse('This track has no pattern after its name.', at, at + 1); }

StatementStart = Word Inline ":" / "const" !WordPart

Foreign
  = ("for" / "while" / "do" / "if" / "function" / "class" / "import" / "export" / "await" / "return" / "new") !WordPart
    { fail(`A set has no '${text()}': it is made of constants, tracks and arrow functions such as x => x.fast(2).`); }

Expression = Arrow / Sum

Arrow
  = parameters:Parameters Inline ArrowSign _ Block? body:Expression
    { opened.pop(); return node('arrow', { parameters, body }); }

Parameters
  = name:Name { return [name]; }
  / "(" _ @Name|.., _ "," _| _ ("," _)? ")"

ArrowSign = "=>" { open(); }
Block = "{" { fail('An arrow function gives one expression, without braces: x => x.fast(2).'); }

Sum
  = first:Product rest:(_ @Operator1 _ @Product)* { return rest.length ? node('arithmetic', { first, rest }) : first; }

Product
  = first:Signed rest:(_ @Operator2 _ @Signed)* { return rest.length ? node('arithmetic', { first, rest }) : first; }

Operator1 = [+-]
Operator2 = [*/%]

Signed
  = signs:(@[+-] _)+ value:Chain
    { return signs.filter((sign) => sign === '-').length % 2 ? node('negation', { value }) : value; }
  / Chain

Chain
  = head:Primary links:Link* { return links.length ? node('chain', { head, links }) : head; }

// Unlike in JavaScript, a bracket on a new line begins a new statement.
Link
  = _ @Method
  / Inline @Call
  / "[" { fail("A list cannot be indexed. To choose from one, use pick, as in \"<0 1>\".pick([a, b])."); }

Method
  = "." ![0-9] _ name:(!StatementStart @Name / NoMethodName) values:(Inline @Arguments)?
    { return count(node('method', { name, values: values ?? undefined })); }

NoMethodName = "" { const at = input.lastIndexOf('.', offset() - 1); refuse("A function's name is missing after this dot.", at, at + 1); }

Call = values:Arguments { return count(node('call', { values })); }

Arguments = OpenRound @Items (")" / NoCloser) Closed

Items = _ @(![)\]}] !End !StatementStart @Expression)|.., _ "," _| _ ("," _)?

Primary
  = value:(Name / Mini / Number / Text / Lines / List / Record) { return count(value); }
  / Group
  / NoValue

Group = OpenRound _ @Expression _ (")" / NoCloser) Closed

List = OpenSquare items:Items ("]" / NoCloser) Closed { return node('list', { items }); }

Record
  = OpenCurly _ entries:Entry|.., _ "," _| _ ("," _)? ("}" / NoEntryEnd) Closed { return node('record', { entries }); }

Entry
  = key:Key _ ":" _ value:Expression { return { key, value }; }
  / key:Name &(_ [,}]) { return { key, value: count(key) }; }

Key
  = Name
  / key:(Text / Mini) { return { ...key, type: 'name', name: key.text }; }

NoEntryEnd
  = Word &(Inline ":") { fail(`A comma is missing before ${shown(text())}.`); }
  / &{ return startsEntry(); } ![)\]] Token
    { fail('Each entry between braces needs a name and a colon, as in { kick: s("kick*4") }.'); }
  / NoCloser

OpenRound = "(" { open(); }
OpenSquare = "[" { open(); }
OpenCurly = "{" { open(); }
Closed = "" { opened.pop(); }

NoCloser
  = &(End / ";" / StatementStart / &{ return input[offset() - 1] === '\n'; } Word) { unclosed(); }
  / Token { misplaced(text()); }

// The dot is never reached. It shows peggy that a value is never empty.
NoValue
  = (End { fail('The set ends where a value should be.'); }) .
  / [)\]}] &{ return opened.length === 0; } { fail(`A value is missing, or this '${text()}' closes nothing.`); }
  / "." { fail('This dot has no pattern before it.'); }
  / [<~] { fail(`A pattern with '${text()}' goes between double quotes.`); }
  / "#" { fail("A comment begins with '//', not '#'."); }
  / Token { fail(`A value is missing before ${shown(text())}.`); }

Name = Word { return node('name', { name: text() }); }

Word = WordStart &{ return take(WORD_PARTS); }
WordStart = [a-zA-Z_$] / &[^\0-\x7f] [\p{L}]u
WordPart = [a-zA-Z0-9_$] / &[^\0-\x7f] [\p{L}\p{M}\p{N}]u

Number
  = ("0" [xX] [0-9a-fA-F]+ / ([0-9]+ ("." !WordStart [0-9]*)? / "." [0-9]+) ([eE] [+-]? [0-9]+)?)
    { return node('number', { value: Number(text()) }); }

// An escaped line break or tab becomes two spaces, so that the steps after it keep their places.
Mini
  = '"' body:$[^"\n]* more:$("\n" [^"]*)? ('"' &{ return more === ''; } / '"' &AfterString)
    { return node('mini', { text: (body + more).replace(/\\[nrt]/g, '  ') }); }
  / '"' [^\n]* { fail('This string is never closed. Add a " at its end.'); }

// A string over several lines that is followed by anything else has run into the next string.
AfterString = Inline ([).,;\]}\n] / "//" / End)

Text
  = "'" body:$([^'\\\n] / "\\" [^\n])* "'"
    { return node('text', { text: body.replace(/\\(.)/g, (_, letter) => ESCAPES.get(letter) ?? letter) }); }
  / "'" [^\n]* { fail("This text is never closed. Add a ' at its end."); }

Lines
  = "`" body:$[^`]* "`" { return node('lines', { text: body }); }
  / "`" { fail('This text is never closed. Add a ` at its end.'); }

Token = Word / [0-9]+ / [\ud800-\udbff] [\udc00-\udfff] / .

_ = &{ return take(GAP); } UnclosedComment?

Inline = &{ return take(INLINE_GAP); }

UnclosedComment = "/*" { fail("This comment is never closed. Add a '*/' at its end."); }

End = !.
