// The box that explains pasted traffic. It reads the text that `vinka decode` reads, and also a
// three-wire command without its ID, as a datasheet or a vendor's demo gives it.
"use strict";

/** `ea`, `eabc`, `0xea`, `0xb` or `eah`. A bare lone digit is more likely half a byte. */
function hexBits(word) {
  const digits = word.replace(word.startsWith("0x") ? /^0x/ : /h$/, "");
  const whole = digits.length === 1 && digits !== word ? `0${digits}` : digits;
  if (/^([0-9a-f]{2})+$/.test(whole)) return [...whole].map((digit) => toBits(parseInt(digit, 16), 4)).join("");
}

/** `101`, `0b101` or `0010-10X1-X`, with X as 0. */
function plainBits(word) {
  const digits = word.replace(/^0b/, "").replace(/[-_]/g, "");
  if (!/^0x./.test(word) && /^[01x]*$/.test(digits)) return digits.replaceAll("x", "0");
}

/** The frames of a line, each with what the reader should know of it as `before` or `after`. */
function byteFrames({ words }) {
  const frames = [{ bits: "" }];
  for (const word of words) {
    // On a bus without an address, the command itself says that the rest of its frame is read.
    if (word === "read") PART.addresses && frames.push({ bits: "", isRead: true });
    else if (/^0b[01]{8}$/.test(word)) frames.at(-1).bits += plainBits(word);
    else if (hexBits(word)) frames.at(-1).bits += hexBits(word);
    else {
      frames.at(-1).after = { problem: `"${word}" is not hex bytes, such as EA BC C8.` };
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

/** How many of the words, from the first on, can be read. */
const readable = (words, read) => [...words.map(read), undefined].indexOf(undefined);

function frameOfBits(words) {
  const frame = { bits: "", reads: "" };
  const bitsOf = (word) => plainBits(word.replace(/^r/, ""));
  const count = readable(words, bitsOf);
  for (const word of words.slice(0, count)) {
    frame.bits += bitsOf(word);
    frame.reads += (word.startsWith("r") ? "r" : " ").repeat(bitsOf(word).length);
  }
  if (count < words.length) frame.after = { problem: `"${words[count]}" is not bits, such as 101 000000 1010.` };
  else if (commandOf(frame.bits)) {
    return { bits: PART.frames.command + frame.bits, before: { remark: "This is a command without its ID." }, count };
  }
  return { ...frame, count };
}

/** Demo code gives the first eight bits of each command in hex. */
function frameOfCodes(words) {
  const count = readable(words, hexBits);
  const codes = inChunks(words.slice(0, count).map(hexBits).join(""), 8);
  return {
    bits: PART.frames.command + codes.map((code) => `${code}0`).join(""),
    before: { remark: "These are taken as the first eight bits of commands." },
    after: count < words.length && { problem: `"${words[count]}" is not a code in hex, such as 29.` },
    count,
  };
}

/** The reading that makes sense of more words. `00 01` is either, but as bits it is no frame. */
function bitFrames({ words }) {
  const [asBits, asCodes] = [frameOfBits(words), frameOfCodes(words)];
  const arePairs = asBits.count > 0 && words.slice(0, asBits.count).every((word) => /^\d\d$/.test(word));
  const isNoFrame = () => asBits.after || new Receiver().take(asBits).some((event) => event.problem);
  return [asCodes.count > asBits.count || (arePairs && isNoFrame()) ? asCodes : asBits];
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

/** The events of each frame, and the cells that are set in RAM after all of them. */
function explain(text, duty) {
  const receiver = new Receiver(duty);
  const framesOfLine = (line) => {
    const frames = (PART.frames ? bitFrames : byteFrames)(line);
    frames.at(-1).after ||= line.problem && { problem: line.problem };
    return frames;
  };
  const frames = new PastedText(text).frames.flatMap(framesOfLine).map((frame) => {
    const events = frame.bits ? receiver.take(frame) : [];
    const last = events.at(-1);
    const isOverfull = PART.hasOneCommandAFrame && last?.problem && !frame.isRead && !receiver.isAsleep;
    const isOfCommands = events.every(({ access, register }) => !access && !register);
    const ignored = isOverfull && isOfCommands ? takenApart(last.bits) : [];
    return [frame.before, ...events, ...(ignored.some(({ command }) => command) ? ignored : []), frame.after].filter(Boolean);
  });
  return { frames, lit: receiver.lit };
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
    const { frames, lit } = explain(input.value, duty ? Number(duty.value) : undefined);
    const events = frames.flat();
    const last = new Map(events.filter(({ command }) => command).map(({ command, bits }) => [command, bits]));
    // On arrival the calculators show what the address says of them.
    if (edit) last.forEach((bits, command) => CALCULATORS.get(command)(bits));
    let room = MOST_ROWS;
    const shown = frames.map((rows) => rows.slice(0, Math.max(0, (room -= rows.length) + rows.length)));
    const bodies = shown.filter((rows) => rows.length).map((rows) => element("tbody", {}, ...rows.map(row)));
    const endings = [
      !events.length && input.value.trim() && "No frame was found. Paste numbers, an array of them, or the calls that send them.",
      room < 0 && `${-room} more rows are left out; vinka decode lists them all.`,
      events.some(({ access }) => access === "write") && `Set in RAM at the end: ${cellList(lit) || "no cell"}.`,
    ];
    output.replaceChildren(element("table", {}, ...bodies), ...endings.filter(Boolean).map((text) => element("p", {}, text)));
  }

  const initial = new Receiver().map;
  duty?.append(...PART.maps.map((map) => new Option(map.duty, map.code, false, map === initial)));
  follow(form, update);
  form.hidden = false;
}
