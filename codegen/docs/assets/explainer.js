// The box that explains pasted traffic. It reads the text that `vinka decode` reads, and also a
// three-wire command without its ID, as a datasheet or a vendor's demo gives it.
"use strict";

/** The words of a line, in lower case and without its comment. */
function wordsOf(line) {
  const words = line.split("#")[0].toLowerCase().split(/[\s,;[\]{}"\uFEFF]+/).filter(Boolean);
  const comment = words.findIndex((word) => word.startsWith("//"));
  return comment < 0 ? words : words.slice(0, comment);
}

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
function byteFrames(words) {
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

function bitFrames(words) {
  const frame = { bits: "", reads: "" };
  const unreadable = words.find((word) => plainBits(word.replace(/^r/, "")) === undefined);
  for (const word of words) {
    if (word === unreadable) break;
    const bits = plainBits(word.replace(/^r/, ""));
    frame.bits += bits;
    frame.reads += (word.startsWith("r") ? "r" : " ").repeat(bits.length);
  }
  const id = PART.frames.command;
  if (!unreadable && commandOf(frame.bits)) {
    return [{ bits: id + frame.bits, before: { remark: "This is a command without its ID." } }];
  }
  // Demo code gives the first eight bits of each command in hex. "01 03" is no frame of bits.
  const codes = words.map(hexBits).flatMap((bits) => (bits ? inChunks(bits, 8) : [undefined]));
  const isCode = (code) => code && commandOf(`${code}0`);
  if ((unreadable || frame.bits.length < id.length) && codes.every(isCode)) {
    const remark = "These are taken as the first eight bits of commands.";
    return [{ bits: id + codes.map((code) => `${code}0`).join(""), before: { remark } }];
  }
  if (unreadable) frame.after = { problem: `"${unreadable}" is not bits, such as 101 000000 1010.` };
  return [frame];
}

/** The events of each frame, and the cells that are set in RAM after all of them. */
function explain(text, duty) {
  const receiver = new Receiver(duty);
  const lines = text.split("\n").map(wordsOf).filter((words) => words.length);
  const frames = lines.flatMap(PART.frames ? bitFrames : byteFrames).map((frame) => {
    const events = frame.bits ? receiver.take(frame) : [];
    return [frame.before, ...events, frame.after].filter(Boolean);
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
    const { bits = "", problem } = event;
    const shown = bits.length % 8 && !PART.frames ? toHex(parseInt(bits, 2)).slice(1) : asText(bits);
    const cells = [element("td", { className: "code" }, shown), element("td", {}, ...meaning(event))];
    return element("tr", { className: problem ? "problem" : "" }, ...cells);
  }

  function update() {
    const { frames, lit } = explain(input.value, duty ? Number(duty.value) : undefined);
    const events = frames.flat();
    const last = new Map(events.filter(({ command }) => command).map(({ command, bits }) => [command, bits]));
    last.forEach((bits, command) => CALCULATORS.get(command)(bits));
    let room = MOST_ROWS;
    const shown = frames.map((rows) => rows.slice(0, Math.max(0, (room -= rows.length) + rows.length)));
    const bodies = shown.filter((rows) => rows.length).map((rows) => element("tbody", {}, ...rows.map(row)));
    const endings = [
      room < 0 && `${-room} more rows are left out; vinka decode lists them all.`,
      events.some(({ access }) => access === "write") && `Set in RAM at the end: ${cellList(lit) || "no cell"}.`,
    ];
    output.replaceChildren(element("table", {}, ...bodies), ...endings.filter(Boolean).map((text) => element("p", {}, text)));
  }

  const initial = new Receiver().map;
  duty?.append(...PART.maps.map((map) => new Option(map.duty, map.code, false, map === initial)));
  form.addEventListener("input", update);
  // The browser restores the text late when the reader comes back to the page.
  window.addEventListener("pageshow", update);
  form.hidden = false;
}
