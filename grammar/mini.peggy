// Mini-notation, the language inside double quotes. It gives the tree of src/language/mini/syntax.ts.
//
// A bracket or an operator commits the parser: what follows either matches or is refused in plain words.
// So nothing is read twice, and no message is a list of tokens.

{{
  const MAX_DEPTH = 64;
  const MAX_PIECES = 50000;
  const MAX_WORD_LENGTH = 200;
  const CLOSERS = { '[': ']', '<': '>', '{': '}', '(': ')' };
  const STEP_EXAMPLES = { '*': 'a*2', '/': 'a/2', ':': 'a:1', '!': 'a!2', '@': 'a@2', _: 'a _', '?': 'a?', '(': 'a(3,8)' };
}}

{
  const opened = [];
  let pieces = 0;
  let depth = 0;

  function place(from, to) {
    return { from: options.offset + from, to: options.offset + to };
  }

  function here() {
    const { start, end } = range();
    return place(start, end);
  }

  function refuse(message, where = here()) {
    options.refuse(message, where);
  }

  function count(piece) {
    if (++pieces > MAX_PIECES) refuse('This pattern is too long: the limit is 50,000 steps and signs');
    return piece;
  }

  function descend() {
    if (++depth > MAX_DEPTH) refuse(`Brackets are nested too deeply: the limit is ${MAX_DEPTH}`);
  }

  function open() {
    opened.push({ sign: text(), range: here() });
    descend();
  }

  function refuseUnclosed() {
    const { sign, range } = opened.at(-1);
    refuse(`This "${sign}" is never closed: add a "${CLOSERS[sign]}"`, range);
  }

  function close() {
    const { sign } = opened.at(-1);
    if (CLOSERS[sign] !== text()) refuse(`"${text()}" cannot close "${sign}": a "${CLOSERS[sign]}" is missing`);
    opened.pop();
    depth--;
  }

  function refuseStray(sign) {
    if (Object.values(CLOSERS).includes(sign)) refuse(`This "${sign}" closes nothing`);
    if (sign === '%') refuse('"%" belongs after a polymeter, as in {a b c}%4');
    if (sign === '..') refuse('".." needs a number before it, as in 0 .. 3');
    if (Object.hasOwn(STEP_EXAMPLES, sign)) refuse(`"${sign}" needs a step before it, as in ${STEP_EXAMPLES[sign]}`);
    const code = sign.codePointAt(0).toString(16).toUpperCase().padStart(4, '0');
    refuse(`${/\p{C}/u.test(sign) ? `The character U+${code}` : `"${sign}"`} has no meaning in a pattern`);
  }
}

// The name spares peggy its record of expected tokens, which is never shown.
Pattern "pattern"
  = layers:Layers (!. / Stray) { return { kind: 'sequence', layers, range: here() }; }

// From the loosest to the tightest: "," then "|" then "." then a space.
Layers = Choices|1.., ","|

Choices = Groups|1.., "|"|

Groups = Steps|1.., Dot|

Dot = "." !WordCharacter

// Strudel marks the metre with a leading "^", which changes no timing.
Steps = _ ("^" _)? steps:(@Step _)* { return count(steps); }

Step
  = term:Term operators:(_ operator:Operator { return count(operator); })* {
      return count({ term, operators, range: here() });
    }

Term = Word / Sequence / Alternation / Polymeter

Sequence
  = &"[" Open layers:Layers Close { return { kind: 'sequence', layers, range: here() }; }

Alternation
  = &"<" Open layers:Layers Close { return { kind: 'alternation', layers, range: here() }; }

Polymeter
  = &"{" Open layers:Layers Close rate:Rate? { return { kind: 'polymeter', layers, rate, range: here() }; }

Rate
  = _ Percent _ rate:Term { depth--; return rate; }
  / _ ("%" { refuse('"%" needs the number of steps a cycle after it, as in {a b c}%4'); })

// A rate may be a polymeter with a rate of its own, which nests outside any bracket.
Percent = "%" { descend(); }

Open = [[<{(] { open(); }

Close
  = [\]>})] { close(); }
  / !. { refuseUnclosed(); }
  / Stray

Stray = (".." / [\uD800-\uDBFF] [\uDC00-\uDFFF] / .) { refuseStray(text()); }

Operator
  = "*" _ operand:Term { return { kind: 'fast', operand, range: here() }; }
  / "/" _ operand:Term { return { kind: 'slow', operand, range: here() }; }
  / ":" _ operand:Tail { return { kind: 'tail', operand, range: here() }; }
  / CountTo
  / Euclid
  / "@" amount:Amount? { return { kind: 'weight', amount: amount ?? 2, range: here() }; }
  / "_" amount:Amount? { return { kind: 'hold', amount: amount ?? 2, range: here() }; }
  / "!" amount:Amount? { return { kind: 'copies', amount: amount ?? 2, range: here() }; }
  / "?" amount:Amount? { return { kind: 'degrade', amount: amount ?? 0.5, range: here() }; }
  / sign:[*/:] { refuse(`"${sign}" needs a value after it, as in ${STEP_EXAMPLES[sign]}`); }

// In a:0..3 it is the 0 that counts.
Tail
  = term:Term countTo:(_ @CountTo)? { return { term, operators: countTo ? [countTo] : [], range: here() }; }

CountTo
  = ".." _ operand:Term { return { kind: 'countTo', operand, range: here() }; }
  / ".." { refuse('".." needs a number after it, as in 0 .. 3'); }

Euclid
  = &"(" Open operands:Steps|1.., ","| Close { return { kind: 'euclid', operands, range: here() }; }

Amount
  = "-"? ([0-9]+ ("." [0-9]+)? / "." [0-9]+) ([eE] [+-]? [0-9]+)? { return Number(text()); }

Word
  = !"_" !Dot "+"? WordCharacter+ {
      if (text().length > MAX_WORD_LENGTH) refuse(`This word is too long: the limit is ${MAX_WORD_LENGTH} characters`);
      return { kind: 'word', text: text(), range: here() };
    }

WordCharacter = [a-zA-Z0-9#^_~-] / "." !"." / [\p{L}\p{M}\p{N}]

// Text pasted from a chat or a web page brings no-break and zero-width spaces.
_ = [ \t\r\n\u00A0\u2000-\u200B\u2028\u2029\u202F\u205F\u3000\uFEFF]*
