// The box that explains pasted traffic. It reads the text that `vinka decode` reads.
"use strict";

/** `ea`, `eabc`, `0xea`, `0xb`, `eah` or `0b11101010`. A bare lone digit is more likely half a byte. */
function hexBits(word) {
  if (/^0b[01]{8}$/.test(word)) return word.slice(2);
  const digits = word.replace(word.startsWith("0x") ? /^0x/ : /h$/, "");
  const whole = digits.length === 1 && digits !== word ? `0${digits}` : digits;
  if (/^([0-9a-f]{2})+$/.test(whole)) return [...whole].map((digit) => toBits(parseInt(digit, 16), 4)).join("");
}

/** `101`, `0b101` or `0010-10X1-X`, with X as 0. */
function plainBits(word) {
  const digits = word.replace(/^0b/, "").replace(/[-_]/g, "");
  if (!/^0x./.test(word) && /^[01x]*$/.test(digits)) return digits.replaceAll("x", "0");
}

function startsRead(bits) {
  const receiver = new Receiver();
  if (bits) receiver.take({ bits });
  return Boolean(receiver.source);
}

/** The frames of a line, each with what the reader should know of it as `before` or `after`. */
function byteFrames({ words, asTyped }) {
  const frames = [{ bits: "" }];
  for (const [index, word] of words.entries()) {
    if (word === "read" && PART.addresses) frames.push({ bits: "", isRead: true });
    // On a bus without an address, the command itself says that the rest of its frame is read.
    else if (word === "read" && startsRead(frames[0].bits)) continue;
    else if (hexBits(word)) frames.at(-1).bits += hexBits(word);
    else {
      frames.at(-1).after = { problem: `"${asTyped[index]}" is not hex bytes, such as EA BC C8.` };
      break;
    }
  }
  const first = parseInt(frames[0].bits.slice(0, 8), 2);
  if (frames[0].bits.length > 8 && PART.addresses?.some((address) => address === first || address << 1 === first)) {
    const problem = `${toHex(first)} is taken as a command, but looks like the chip's address. If it is, leave it out.`;
    frames[0].before = { problem };
  }
  return frames;
}

/** What `read` makes of the words, up to the first that it cannot read. */
function whileReadable(words, read) {
  const found = [...words.map(read), undefined];
  return found.slice(0, found.indexOf(undefined));
}

const wordBits = (word) => plainBits(word.replace(/^r/, ""));

/** The whole command of which a code such as `29` is the "first" or the "last" bits. */
function codeBits(word, end) {
  const [bits, width] = [hexBits(word), PART.commands[0].pattern.length];
  if (bits?.length === 8 && width >= 8) return end === "last" ? bits.padStart(width, "0") : bits.padEnd(width, "0");
}

/** Whether the code is a command with 0 for each ignored bit, as firmware writes them. */
function isExact(word, end) {
  const bits = codeBits(word, end) ?? "";
  const isClear = ({ pattern, fields }) => [...bits].every((bit, at) => bit === "0" || pattern[at] === "1" || fields.some(({ indices }) => indices.includes(at)));
  return PART.commands.some((command) => hasPattern(command, bits) && isClear(command));
}

/** Firmware has both: `0010-1001-X` is 0x29 or 0x52. */
function endOfCodes(frames) {
  const codes = frames.flatMap(({ words }) => (shorthandOf(words) === "codes" ? whileReadable(words, (word) => codeBits(word) && word) : []));
  const count = (end) => codes.filter((code) => isExact(code, end)).length;
  return count("last") > count("first") ? "last" : "first";
}

/** "codes" or "bits", if a frame leaves out its ID. The decoder's `shorthand.rs` has the same rules. */
function shorthandOf(all) {
  const TELLING_WORDS = 64;
  const words = all.slice(0, TELLING_WORDS);
  const [asBits, codes] = [wordBits, codeBits].map((read) => whileReadable(words, read));
  const isCommand = (bits = "") => PART.commands.some((command) => hasPattern(command, bits));
  const { command, write, read } = PART.frames;
  const hasId = [command, write, read].includes(asBits.join("").slice(0, command.length));
  const isCodes = codes.length > asBits.length || (codes.length === asBits.length && !hasId);
  if (isCodes && codes.length && (isCommand(codes[0]) || isExact(words[0], "last"))) return "codes";
  if (asBits.length === words.length && asBits[0]?.length !== command.length && isCommand(asBits.join(""))) return "bits";
}

function bitFrames({ words, asTyped }, end) {
  const shorthand = shorthandOf(words);
  const isCodes = shorthand === "codes";
  const pieces = whileReadable(words, isCodes ? (word) => codeBits(word, end) : wordBits);
  const id = shorthand ? PART.frames.command : "";
  const expected = isCodes ? "a code in hex, such as 29" : "bits, such as 101 000000 1010";
  return [{
    bits: id + pieces.join(""),
    reads: " ".repeat(id.length) + pieces.map((bits, index) => (words[index].startsWith("r") ? "r" : " ").repeat(bits.length)).join(""),
    before: shorthand && { remark: isCodes ? `These are taken as the ${end} eight bits of commands.` : "This is a command without its ID." },
    after: pieces.length < words.length && { problem: `"${asTyped[pieces.length]}" is not ${expected}.` },
  }];
}

/** What the bytes that a frame had no room for would mean in frames of their own. */
function takenApart(bits) {
  const MOST_FRAMES = 64;
  const events = [];
  for (let count = 0; bits && count < MOST_FRAMES; count++) {
    const found = new Receiver().take({ bits });
    const refused = found.at(-1).problem && found.pop();
    const isUnknown = refused && !found.length;
    events.push(...(isUnknown ? [{ ...refused, bits: bits.slice(0, 8) }] : found));
    bits = isUnknown ? bits.slice(8) : refused?.bits;
  }
  return events.map((event) => ({ ...event, isIgnored: true }));
}

/** The chip that a comment such as `# left, at 0x70` or `# left` may name. */
const chipNamed = (comment) => comment.split(",")[0].trim().toLowerCase().replace(/[- ]/g, "_");

/** The chips that the comments pick from: those of a glass of this site, or else those with an address. */
function chipsOf(comments) {
  const glasses = JSON.parse(document.querySelector(".explainer").dataset.chipNames);
  const named = [...new Set(comments.map(chipNamed))];
  const share = (chips) => chips.filter((chip) => named.includes(chip)).length;
  const [likeliest] = glasses.filter(share).sort((a, b) => share(b) - share(a));
  const hasAddress = (comment) => PART.addresses?.includes(Number(comment.split(", at ")[1]));
  return [...new Set([...(likeliest ?? []), ...comments.filter(hasAddress).map(chipNamed)])];
}

/** The events of each frame, and each chip's `name` with the cells that are `lit` in its RAM at the end. */
function explain(text, duty) {
  const pasted = new PastedText(text);
  const names = chipsOf(pasted.frames.flatMap(({ comments }) => comments));
  const chips = (names.length ? names : [""]).map((name) => ({ name, receiver: new Receiver(duty) }));
  const end = PART.frames && endOfCodes(pasted.frames);
  let [chip] = chips;
  const eventsOf = (frame) => {
    const { receiver } = chip;
    const events = frame.bits ? receiver.take(frame) : [];
    const last = events.at(-1);
    const isOverfull = PART.hasOneCommandAFrame && last?.problem && !frame.isRead && !receiver.isAsleep;
    const isOfCommands = events.every(({ access, register }) => !access && !register);
    const ignored = isOverfull && isOfCommands ? takenApart(last.bits) : [];
    return [frame.before, ...events, ...(ignored.some(({ command }) => command) ? ignored : []), frame.after].filter(Boolean);
  };
  const frames = pasted.frames.flatMap((line) => {
    const picked = line.comments.map((comment) => chips.find(({ name }) => name && name === chipNamed(comment))).findLast(Boolean);
    chip = picked ?? chip;
    const parts = (PART.frames ? bitFrames : byteFrames)(line, end);
    if (line.otherAddress !== undefined) parts[0].before = { remark: `A frame for another device, at 0x${toHex(line.otherAddress)}, is skipped.` };
    parts.at(-1).after ||= line.problem && { problem: line.problem };
    return [picked ? [{ remark: `The frames from here on are for the chip "${chip.name}".` }] : [], ...parts.map(eventsOf)];
  });
  return { frames, chips: chips.map(({ name, receiver }) => ({ name, lit: receiver.lit })) };
}

{
  const MOST_ROWS = 500;
  const form = document.querySelector(".explainer");
  const [input, duty, output] = ["textarea", ".duty", ".explanation"].map((selector) => form.querySelector(selector));
  const link = ({ id, name }) => element("a", { href: `#${id}` }, name);
  const setting = (field, bits) => `${field.name}=${valueOf(field, codeOf(field, bits)) ?? codeOf(field, bits)}`;

  /** Such as `SEG3 (COM0, COM2), SEG4 (COM1)`. */
  function cellList(cells) {
    const segs = [...new Set(cells.map(([seg]) => seg))];
    const coms = (seg) => cells.filter(([cellSeg]) => cellSeg === seg).map(([, com]) => PART.com + com);
    return segs.map((seg) => `${PART.seg}${seg} (${coms(seg).join(", ")})`).join(", ");
  }

  function meaning({ bits, command, access, address, all, set, register, first, remark, problem }) {
    if (command) {
      const names = command.aliases.filter(({ codes }) => hasCodes(command, bits, codes)).map(({ name }) => name);
      const settings = command.fields.map((field) => setting(field, bits)).join(", ");
      return [link(command), names.length ? ` (${names.join(", ")})` : "", `: ${settings || command.doc}`];
    }
    if (access) {
      const cells = all.length ? `${access === "read" ? "finds set" : "sets"} ${cellList(set) || "no cell"}` : "has no cell with a pin";
      return [`A ${access} at 0x${toHex(address)}, which ${cells}.`];
    }
    if (!register) return [remark ?? problem];
    const bytes = [];
    inChunks(bits, 8).forEach((byte, at) => (bytes[(first + at) % register.bytes] ??= byte));
    const isPressed = ({ byte, bit, codes }) => (codes ? codes.includes(parseInt(bytes[0], 2)) : bytes[byte]?.[7 - bit] === "1");
    const keys = register.keys.filter(isPressed).map(({ name }) => name);
    const values = register.fields.filter(([byte]) => bytes[byte]).map(([byte, field]) => setting(field, bytes[byte]));
    return ["A read of ", link(register), `: ${[...keys, ...values].join(", ") || "no key is pressed"}.`];
  }

  function row(event) {
    const { bits = "", problem, isIgnored } = event;
    const shown = bits.length % 8 && !PART.frames ? toHex(parseInt(bits, 2)).slice(1) : asText(bits);
    const cells = [element("td", { className: "code" }, shown), element("td", {}, isIgnored && !problem ? "In a frame of its own, " : "", ...meaning(event))];
    return element("tr", { className: problem ? "problem" : "" }, ...cells);
  }

  function update(edit) {
    const { frames, chips } = explain(input.value, duty ? Number(duty.value) : undefined);
    const events = frames.flat();
    const last = new Map(events.filter(({ command }) => command).map(({ command, bits }) => [command, bits]));
    // On arrival the calculators show what the address says of them.
    if (edit) last.forEach((bits, command) => CALCULATORS.get(command)(bits));
    let room = MOST_ROWS;
    const shown = frames.map((rows) => rows.slice(0, Math.max(0, (room -= rows.length) + rows.length)));
    const bodies = shown.filter((rows) => rows.length).map((rows) => element("tbody", {}, ...rows.map(row)));
    const hasWrite = events.some(({ access }) => access === "write");
    const endings = [
      !events.length && input.value.trim() && "No frame was found. Paste numbers, an array of them, or the calls that send them.",
      room < 0 && `${-room} more rows are left out; vinka decode lists them all.`,
      ...chips.map(({ name, lit }) => hasWrite && `Set in RAM at the end${name && `, on "${name}"`}: ${cellList(lit) || "no cell"}.`),
    ];
    output.replaceChildren(element("table", {}, ...bodies), ...endings.filter(Boolean).map((text) => element("p", {}, text)));
  }

  const initial = new Receiver().map;
  duty?.append(...PART.maps.map((map) => new Option(map.duty, map.code, false, map === initial)));
  follow(form, update);
  form.hidden = false;
}
