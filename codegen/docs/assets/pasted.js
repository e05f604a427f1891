// Finds the frames in pasted text, by the rules of `vinka decode`: plain lines, or C source.
"use strict";

const isMark = (token) => /^[,;[\]{}()=]$/.test(token);
const isWord = (token) => token !== undefined && token !== "\n" && !isMark(token) && !token.startsWith("#");
const isType = (word) => /_t$|^(void|static|inline|extern|const|constexpr|volatile|unsigned|char|byte|int|long|bool|u8|u16|uint8|uchar|uint|sbit|typedef|enum)$/.test(word);
/** A call with one of these in its name sends nothing to the chip. */
const OTHER_CALLS = /delay|sleep|wait|print|serial\.|pinmode|digitalwrite|gpio|\.begin|\.setclock/i;

/** Whether a line that starts with this token could be C. `EA BC (init)` is not. */
const mayStartC = (token = "") => /^[a-z_]/i.test(token) && !/^([0-9a-f]{2})+$/i.test(token) && token !== "read";

/** A `0x` or `0b` number in lower case, without a suffix such as `u`. */
const markedNumber = (word) => (/^0[xb]/.test(word) ? word.replace(/[ul]+$/, "") : undefined);

/** The value of a literal of C in lower case. */
function cInteger(word = "") {
  const number = /^(0x[0-9a-f]+|0b[01]+|0[0-7]*|[1-9]\d*)[ul]*$/.exec(word)?.[1];
  const value = Number(number?.replace(/^0(?=\d)/, "0o"));
  return value < 2 ** 32 ? value : undefined;
}

const cByte = (word) => (cInteger(word) <= 255 ? cInteger(word) : undefined);
const openBrackets = (text) => text.split(/[([]/).length - text.split(/[)\]]/).length;

/** From the one that binds least. */
const OPERATORS = {
  "|": (a, b) => (a | b) >>> 0,
  "&": (a, b) => (a & b) >>> 0,
  "<<": (a, b) => a * 2 ** b,
  ">>": (a, b) => a >>> b,
  "+": (a, b) => a + b,
};

/** An expression's value, as a literal in lower case. A lone literal keeps its digits. */
function cLiteral(expression, constants) {
  const LONGEST_EXPRESSION = 256;
  const text = expression.trim();
  if (text.length > LONGEST_EXPRESSION) return undefined;
  for (const [operator, apply] of Object.entries(OPERATORS)) {
    const at = text.split("").findLastIndex((_, at) => text.startsWith(operator, at) && !openBrackets(text.slice(0, at)));
    if (at < 0) continue;
    const operands = [text.slice(0, at), text.slice(at + operator.length)].map((operand) => cInteger(cLiteral(operand, constants)));
    return operands.includes(undefined) ? undefined : cLiteral(`0x${toHex(apply(...operands))}`, constants);
  }
  const [, cast, value] = /^\(([^)]*)\)(.*)/.exec(text) ?? [];
  if (cast?.trim().split(/\s+/).every(isType)) return cLiteral(value, constants);
  if (/^[([].*[)\]]$/.test(text)) return cLiteral(text.slice(1, -1), constants);
  // Arduino has `B00100001`.
  const lower = text.replace(/^B(?=.{8}$)/, "0b").toLowerCase();
  return constants.get(text) ?? (cInteger(lower) === undefined ? undefined : lower);
}

const spell = (tokens) => tokens.map((token, at) => (at && isWord(token) && !"([".includes(tokens[at - 1]) ? ` ${token}` : token)).join("");

/** Such as `STB = 0`, `TM_STB_LOW()` or `digitalWrite(strobe, HIGH)`. */
function strobeEdge(statement) {
  const [, low, high] = /(?:stb|strobe).*_(?:(0|l|low|reset)|(1|h|high|set))$/i.exec(statement.filter(isWord).join("_")) ?? [];
  return (low && "start") ?? (high && "stop");
}

/** The first statement of a line, if it is C. Its `length` counts its tokens, less any values that follow. */
function cStatement(line, arrays) {
  const find = (marks) => [...line, ";"].findIndex((token) => isMark(token) && marks.includes(token));
  const [mark, end, [first]] = [find("=(;{"), find(";{"), line];
  const [before, after] = [line.slice(0, mark), line.slice(mark, end)];
  const whole = (kind, value) => ({ kind, value, length: end });
  const unread = (name) => ({ kind: "unread", name, length: line.length });
  const edge = before.length === 1 && strobeEdge(line.slice(0, end));
  if (edge) return whole(edge);
  if (!after.length) return isType(first) || first === "return" ? whole("nothing") : undefined;
  if (after[0] === "=" && isWord(after[1]) && after[2] === "(") {
    const call = cStatement(line.slice(mark + 1), arrays);
    return { ...call, length: mark + 1 + call.length };
  }
  if (before[1] === "[" && isWord(before[2])) return unread(`${first}[…]`);
  if (after[0] === "=") {
    const words = line.slice(0, find("[=;")).filter((word) => isWord(word) && word !== "PROGMEM");
    const name = words.at(-1)?.replace(/^[*:]+|[*:]+$/g, "");
    if (/[|&+^<>-]$/.test(name)) return unread(`${name}=`);
    if (after.length === 1 || after[1] === "[") return { kind: "array", name, length: mark + 1 };
    const last = mark + [...after, ","].findIndex((token) => ",}".includes(token));
    return { kind: "assignment", name, value: spell(line.slice(mark + 1, last)), length: last + (line[last] === ",") };
  }
  if (before.length > 1 && isType(first)) return whole("nothing");
  if (before.length > 1 || /^(if|for|while|switch)$/.test(first)) return unread(first);
  if (/begintransmission$/i.test(first)) return whole("transmission", spell(after));
  if (/start$/i.test(first)) return whole("start");
  if (/(stop|endtransmission)$/i.test(first)) return whole("stop");
  // The pins and the bit order come before its byte.
  if (/^shiftout$/i.test(first)) return { kind: "call", length: mark + Math.max(0, after.lastIndexOf(",")) };
  // An array's bytes were taken where it was declared.
  const sendsArray = after.some((word) => arrays.has(word.replace(/^&+/, "")));
  return OTHER_CALLS.test(first) || sendsArray ? whole("nothing") : { kind: "call", length: mark };
}

/** The `words` are in lower case, and a `problem` may follow them. The `comments` are the `#` lines before it.
 * A frame for another device has that one's `otherAddress`. */
const emptyFrame = () => ({ words: [], asTyped: [], comments: [] });

class PastedText {
  static LOOKAHEAD = 256;
  frames = [emptyFrame()];
  /** By name: each one's value, as a literal. */
  constants = new Map();
  arrays = new Set();
  at = 0;
  /** Between a call that starts a frame and the one that stops it. */
  isHeldOpen = false;
  /** After `i2c_start()`, which leaves it to the next call to send the address. */
  awaitsAddress = false;
  /** The first of the part's addresses that the text has. */
  address;

  constructor(text) {
    const pieces = text.match(/\/\*[^]*?(\*\/|$)|\/\/.*|#.*|[\n,;[\]{}()=]|([^\s,;[\]{}()="#/]|\/(?![/*]))+/g) ?? [];
    this.tokens = pieces.filter((piece) => !/^\/[/*]/.test(piece));
    while (this.at < this.tokens.length) this.takeStatement();
    this.holdOpen(false);
    // A header's constants are all that there is to explain.
    if (this.frames.length === 1) {
      for (const value of this.constants.values()) if (markedNumber(value)) this.takeValue(value, true), this.end();
    }
    if (pieces.at(-1)?.startsWith("/*") && !pieces.at(-1).slice(2).endsWith("*/")) this.refuse("/*", "closed by a */");
  }

  get cAhead() {
    if (!mayStartC(this.tokens[this.at])) return undefined;
    const ahead = [...this.tokens.slice(this.at, this.at + PastedText.LOOKAHEAD), "\n"];
    return cStatement(ahead.slice(0, ahead.indexOf("\n")), this.arrays);
  }

  takeStatement() {
    if (this.tokens[this.at].startsWith("#")) this.frames.at(-1).comments.push(this.tokens[this.at].slice(1).trim());
    const { kind, name, value, length = 0 } = this.cAhead ?? {};
    this.at += length;
    if (kind === "unread") {
      this.refuse(name, "something that can be followed; write out the values that it sends");
      this.end();
    } else if (kind === "start" || kind === "stop") {
      this.holdOpen(kind === "start");
      this.awaitsAddress = kind === "start" && Boolean(PART.addresses);
    } else if (kind === "transmission") {
      this.holdOpen(true);
      const address = cByte(cLiteral(value, this.constants));
      if (PART.addresses) this.takeAddress(address);
      else if (PART.isI2c && address === undefined) this.refuseNumber(value);
      else if (PART.isI2c) this.takeValue(`${address << 1}`, true);
    } else if (kind === "assignment") {
      this.define(name, value);
    } else if (kind !== "nothing") {
      if (kind === "array") this.arrays.add(name);
      while (kind === "array" && this.tokens[this.at] === "\n") this.at += 1;
      this.takeValues(kind !== undefined);
    }
  }

  /** Ends any frame, and says whether the next one lasts over several statements. */
  holdOpen(isHeld) {
    [this.isHeldOpen, this.awaitsAddress] = [false, false];
    this.end();
    this.isHeldOpen = isHeld;
  }

  /** One that is not written out is taken to be the chip's. */
  takeAddress(address) {
    if (PART.addresses.includes(address)) this.address ??= address;
    if (address !== this.address) this.frames.at(-1).otherAddress = address;
  }

  /** Takes the rest of a line or of a statement, and any further lines that its brackets hold. */
  takeValues(isC) {
    const [opening, closing] = isC ? ["{([", "})]"] : ["{", "}"];
    const expression = [];
    let depth = Number(isC && this.tokens[this.at] === "(");
    this.at += depth;
    while (this.at < this.tokens.length) {
      const token = this.tokens[this.at++];
      if (",{}".includes(token)) this.takeArgument(expression.splice(0));
      else if (isC && !";\n#".includes(token[0])) expression.push(token);
      if (token.startsWith("#")) this.define(...(/^#\s*define\s*(\S+)\s(.*?)(?:\/[/*]|$)/.exec(token) ?? []).slice(1));
      else if (!isC && (isWord(token) || "()=".includes(token))) this.takeValue(token, this.constants.has(token));
      else if ((token === "\n" && depth === 0) || (token === ";" && isC)) break;
      // The braces are those of a function, not of a list.
      else if (!isC && "{;\n".includes(token) && this.cAhead) break;
      else depth = Math.max(0, depth + opening.includes(token) - closing.includes(token));
      if (token === "}") this.end();
    }
    this.takeArgument(expression);
    this.end();
  }

  takeArgument(tokens) {
    if (tokens.every((token) => "()[]".includes(token))) return;
    // It may have the brackets of the call or the list that it starts or ends.
    const surplus = openBrackets(spell(tokens));
    const text = spell(tokens).replace(new RegExp(surplus < 0 ? `[)\\]]{${-surplus}}$` : `^[([]{${surplus}}`), "");
    const byte = cByte(cLiteral(text, this.constants));
    if (!this.awaitsAddress || this.frames.at(-1).problem) this.takeValue(text, true);
    else if (byte !== undefined) this.takeAddress(byte >> 1);
    this.awaitsAddress = false;
  }

  takeValue(word, isC) {
    const frame = this.frames.at(-1);
    if (frame.problem || frame.otherAddress !== undefined) return;
    const lower = isC ? (cLiteral(word, this.constants) ?? "") : word.toLowerCase();
    const byte = isC && !PART.frames ? cByte(lower) : undefined;
    const number = byte === undefined ? markedNumber(lower) : toHex(byte).toLowerCase();
    if (isC && !number) return this.refuseNumber(word);
    frame.words.push(number ?? lower);
    frame.asTyped.push(word);
  }

  define(name, expression = "") {
    const value = cLiteral(expression, this.constants);
    this.constants.delete(name);
    if (value) this.constants.set(name, value);
  }

  /** Names the first name in it that has no value, or else all of it. */
  refuseNumber(expression) {
    const unknown = expression.match(/\w+/g)?.find((word) => !isType(word) && !cLiteral(word, this.constants));
    this.refuse(unknown ?? expression, "a number that can be sent; write its value, with 0x or 0b");
  }

  refuse(word, expected) {
    const frame = this.frames.at(-1);
    if (frame.otherAddress === undefined) frame.problem ??= `"${word}" is not ${expected}.`;
  }

  end() {
    const { words, problem, otherAddress } = this.frames.at(-1);
    if (!this.isHeldOpen && (words.length || problem || otherAddress !== undefined)) this.frames.push(emptyFrame());
  }
}
