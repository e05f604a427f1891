// Finds the frames in pasted text, by the rules of `vinka decode`: plain lines, or C source.
"use strict";

const isMark = (token) => /^[,;[\]{}()=]$/.test(token);
const isWord = (token) => token !== undefined && token !== "\n" && !isMark(token) && !token.startsWith("#");
const isType = (word) => /_t$|^(void|static|inline|extern|const|unsigned|char|byte|int|bool|u8|uint8|uchar)$/.test(word);

/** Whether a line that starts with this token could be C. `EA BC (init)` is not. */
const mayStartC = (token = "") => /^[a-z_]/i.test(token) && !/^([0-9a-f]{2})+$/i.test(token) && token !== "read";

/** A `0x` or `0b` number in lower case, without a suffix such as `u`. */
const markedNumber = (word) => (/^0[xb]/.test(word) ? word.replace(/[ul]+$/, "") : undefined);

/** A number of C in lower case, in hex, if it fits a byte. */
function cByte(word) {
  const number = /^(0x[0-9a-f]+|0b[01]+|0[0-7]*|[1-9]\d*)[ul]*$/.exec(word)?.[1];
  const value = Number(number?.replace(/^0(?=\d)/, "0o"));
  return value <= 255 ? toHex(value).toLowerCase() : undefined;
}

/** What a line's tokens are as C, if anything. `skip` is how many of them come before its values. */
function cStatement(line, declared) {
  const mark = line.findIndex((token) => token === "=" || token === "(");
  if (mark < 0) return undefined;
  const [before, after] = [line.slice(0, mark), line.slice(mark)];
  const skip = mark + [...after, ";"].findIndex((token) => token === ";" || token === "{");
  if (after[0] === "=" && isWord(after[1]) && after[2] === "(") {
    const call = cStatement(after.slice(1), declared);
    return { ...call, skip: { call: mark + 2, nothing: skip }[call.kind] };
  }
  if (before[1] === "[" && isWord(before[2])) return { kind: "unread", name: `${before[0]}[…]` };
  if (after[0] === "=") {
    const words = before.slice(0, [...before, "="].findIndex(isMark)).filter((word) => word !== "PROGMEM");
    return { kind: "declaration", name: words.at(-1)?.replace(/^[*:]+|[*:]+$/g, ""), skip: mark + 1 };
  }
  const [name] = before;
  if (before.length > 1 && isType(name)) return { kind: "nothing", skip };
  if (before.length > 1 || /^(if|for|while|switch)$/.test(name)) return { kind: "unread", name };
  if (/(start|begintransmission)$/i.test(name)) return { kind: "start", isBare: !line.slice(mark, skip).some(isWord) };
  if (/(stop|endtransmission)$/i.test(name)) return { kind: "stop" };
  // An array's bytes were taken where it was declared.
  const sendsDeclared = line.slice(mark, skip).some((word) => declared.has(word.replace(/^&+/, "")));
  return /delay|sleep|wait/i.test(name) || sendsDeclared ? { kind: "nothing", skip } : { kind: "call", skip: mark };
}

/** The `words` are in lower case, and a `problem` may follow them. The `comments` are the `#` lines before it. */
const emptyFrame = () => ({ words: [], asTyped: [], comments: [] });

class PastedText {
  static LOOKAHEAD = 256;
  frames = [emptyFrame()];
  /** By name: each `#define`'s value. */
  defined = new Map();
  declared = new Set();
  at = 0;
  /** Between a call that starts a frame and the one that stops it. */
  isHeldOpen = false;
  /** After a bare `i2c_start()`, which leaves it to the next call to send the address. */
  awaitsAddress = false;

  constructor(text) {
    const pieces = text.match(/\/\*[^]*?(\*\/|$)|\/\/.*|#.*|[\n,;[\]{}()=]|([^\s,;[\]{}()="#/]|\/(?![/*]))+/g) ?? [];
    this.tokens = pieces.filter((piece) => !/^\/[/*]/.test(piece));
    while (this.at < this.tokens.length) this.takeStatement();
    this.isHeldOpen = false;
    this.end();
    // A header's constants are all that there is to explain.
    if (this.frames.length === 1) {
      for (const [name, value] of this.defined) if (markedNumber(value.toLowerCase())) this.takeValue(name, true), this.end();
    }
    if (pieces.at(-1)?.startsWith("/*") && !pieces.at(-1).slice(2).endsWith("*/")) this.refuse("/*", "closed by a */");
  }

  get restOfLine() {
    const ahead = [...this.tokens.slice(this.at, this.at + PastedText.LOOKAHEAD), "\n"];
    return ahead.slice(0, ahead.indexOf("\n"));
  }

  get cAhead() {
    return mayStartC(this.tokens[this.at]) ? cStatement(this.restOfLine, this.declared) : undefined;
  }

  takeStatement() {
    if (this.tokens[this.at].startsWith("#")) this.frames.at(-1).comments.push(this.tokens[this.at].slice(1).trim());
    const { kind, name, isBare, skip = 0 } = this.cAhead ?? {};
    this.at += skip;
    if (kind === "unread") {
      this.at += this.restOfLine.length;
      this.refuse(name, "something that can be followed; write out the values that it sends");
      this.end();
    } else if (kind === "start" || kind === "stop") {
      // Its argument is the chip's address, if anything.
      [this.isHeldOpen, this.awaitsAddress] = [false, kind === "start" && isBare];
      this.takeValues(true, () => {});
      this.isHeldOpen = kind === "start";
    } else if (kind !== "nothing") {
      if (kind === "declaration") this.declared.add(name);
      while (kind === "declaration" && this.tokens[this.at] === "\n") this.at += 1;
      this.takeValues(kind !== undefined);
    }
  }

  /** Takes the rest of a line or of a statement, and any further lines that its brackets hold. */
  takeValues(isC, take = (word) => this.takeValue(word, isC)) {
    const [opening, closing] = isC ? ["{([", "})]"] : ["{", "}"];
    let depth = 0;
    while (this.at < this.tokens.length) {
      const token = this.tokens[this.at++];
      if (token.startsWith("#")) this.define(token);
      else if (isWord(token) || (!isC && "()=".includes(token))) take(token);
      else if ((token === "\n" && depth === 0) || (token === ";" && isC)) break;
      // The braces are those of a function, not of a list.
      else if (!isC && "{;\n".includes(token) && this.cAhead) break;
      else depth = Math.max(0, depth + opening.includes(token) - closing.includes(token));
      if (token === "}") this.end();
    }
    this.end();
  }

  takeValue(word, isInC) {
    const frame = this.frames.at(-1);
    if (frame.problem || (isInC && isType(word))) return;
    const isC = isInC || this.defined.has(word);
    const lower = (this.defined.get(word) ?? word).toLowerCase();
    const number = (isC && !PART.frames && cByte(lower)) || markedNumber(lower);
    const isAddress = this.awaitsAddress && isC && PART.addresses?.includes(parseInt(number, 16) / 2);
    this.awaitsAddress = false;
    if (isAddress) return;
    if (isC && !number) return this.refuse(word, "a number that can be sent; write its value, with 0x or 0b");
    frame.words.push(number ?? lower);
    frame.asTyped.push(word);
  }

  define(remark) {
    const [, name, value] = /^#\s*define\s*(\S+)\s(.*)/.exec(remark) ?? [];
    if (name) this.defined.set(name, value.split(/\/[/*]/)[0].replace(/^[\s(]+|[\s)]+$/g, ""));
  }

  refuse(word, expected) {
    this.frames.at(-1).problem ??= `"${word}" is not ${expected}.`;
  }

  end() {
    const { words, problem } = this.frames.at(-1);
    if (!this.isHeldOpen && (words.length || problem)) this.frames.push(emptyFrame());
  }
}
