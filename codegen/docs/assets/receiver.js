// Follows traffic as the chip would, by the rules of `vinka decode`. Bits are strings of "0" and
// "1", highest first, and a pattern may also hold "X". `src/view/script.rs` says what PART holds.
"use strict";

const PART = JSON.parse(document.querySelector("[data-part]").dataset.part);

/** A register that needs no command, and so is all that can be read. */
const UNSELECTED = PART.registers.find((register) => register.command === null);

const toBits = (number, width) => number.toString(2).padStart(width, "0");
const toHex = (number) => number.toString(16).toUpperCase().padStart(2, "0");
const inChunks = (bits, size) => bits.match(new RegExp(`.{1,${size}}`, "g")) ?? [];
const startsLike = (pattern, bits) => [...bits].every((bit, at) => ["X", bit].includes(pattern[at]));
const codeOf = (field, bits) => parseInt(field.indices.map((at) => bits[at]).join(""), 2);

/** As `vinka encode` prints them. */
const asText = (bits) =>
  PART.frames ? bits : inChunks(bits, 8).map((byte) => toHex(parseInt(byte, 2))).join(" ");

const choiceOf = (field, code) =>
  field.choices.find(({ pattern }) => startsLike(pattern, toBits(code, pattern.length)));

/** Undefined if the field has no such code. */
function valueOf(field, code) {
  if (!field.number) return choiceOf(field, code)?.name;
  if (code < field.number.min || code > field.number.max) return undefined;
  return field.role === "pointer" ? `0x${toHex(code)}` : `${code}`;
}

const hasPattern = (command, bits) =>
  command.pattern.length === bits.length && startsLike(command.pattern, bits);
const badField = (command, bits) =>
  command.fields.find((field) => valueOf(field, codeOf(field, bits)) === undefined);
const hasRole = (command, role) => command.fields.some((field) => field.role === role);
const hasCodes = (command, bits, codes) =>
  codes.every(([index, code]) => {
    const field = command.fields[index];
    return valueOf(field, codeOf(field, bits)) === valueOf(field, code);
  });

/** The command that is exactly these bits. */
function commandOf(bits) {
  const fits = (command) => hasPattern(command, bits) && !badField(command, bits);
  return PART.commands.find((command) => fits(command) && !command.losesTo.some((other) => fits(PART.commands[other])));
}

/** A chip's state. Each method that takes a frame gives its `events`: `{ bits, … }` with one of
 * `command`, `access`, `register`, `remark` and `problem`. */
class Receiver {
  fields = PART.commands.flatMap((command) => command.fields);
  /** The codes that have been seen to be set, by field. */
  codes = new Map();
  /** By address: its bits, as a frame has them. */
  ram = new Map();
  pointer = this.field("pointer")?.initial ?? 0;
  /** The register that a read gives; undefined for RAM, and null if there is nothing to give. */
  source;
  /** The byte of it that a read starts at. */
  first = 0;

  /** `duty` is the code of the one in force at the start, if the part has a choice. */
  constructor(duty) {
    if (duty !== undefined) this.codes.set(this.field("duty"), duty);
  }

  field(role) {
    return this.fields.find((field) => field.role === role);
  }

  code(field) {
    return this.codes.get(field) ?? field?.initial;
  }

  isOn(field) {
    return field !== undefined && this.code(field) === field.choices[1].code;
  }

  get map() {
    const duty = this.field("duty");
    return PART.maps.find((map) => duty && map.code === choiceOf(duty, this.code(duty)).code) ?? PART.maps[0];
  }

  /** An oscillator that the traffic never mentions is taken to run. */
  get isAsleep() {
    const oscillator = this.field("oscillator");
    return PART.standbyIgnores && this.codes.has(oscillator) && !this.isOn(oscillator);
  }

  /** The `[seg, com]` pairs that some bits at an address set. */
  cellsOf(address, bits) {
    return (this.map.cells[address] ?? []).filter((cell, at) => cell && bits[at] === "1");
  }

  get lit() {
    const cells = [...this.ram].flatMap(([address, bits]) => this.cellsOf(address, bits));
    return cells.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  }

  /** `bits` are the whole frame's, and `reads` has an "r" for each that is marked as the chip's. */
  take({ bits, reads = "", isRead = false }) {
    Object.assign(this, { bits, reads, at: 0, events: [], hasContent: false });
    if (PART.frames) this.takeId();
    else if (!isRead) this.takeCommands();
    else if (this.isAsleep) this.refuse("The chip is in standby, and ignores a read.");
    else if (this.source ?? UNSELECTED) this.takeRegister();
    else if (this.source === null || !this.map) this.refuse("The last command selects no register to read.");
    else this.takeData("read");
    return this.events;
  }

  get left() {
    return this.bits.length - this.at;
  }

  peek(width) {
    return this.bits.slice(this.at, this.at + width);
  }

  tell(width, event) {
    this.events.push({ bits: this.peek(width), ...event });
    this.at += width;
  }

  /** The chip cannot follow the rest of the frame. */
  refuse(problem) {
    this.tell(this.left, { problem });
  }

  /** The same, unless the rest only fills the frame up to whole bytes. */
  refuseUnlessPadding(problem) {
    const isPadding = PART.frames && this.hasContent && this.bits.length % 8 === 0 && this.left < 8;
    this.tell(this.left, isPadding ? { remark: "Padding to whole bytes." } : { problem });
  }

  takeId() {
    const { command, write, read, addressBits } = PART.frames;
    const id = this.peek(command.length);
    const kind = { [command]: "command", [write]: "write", [read]: "read" }[id];
    if (!kind) return this.refuse(`No frame starts with the ID ${id}.`);
    this.tell(id.length, { remark: `The ID of a ${kind}.` });
    if (kind === "command") this.takeCommands();
    else if (this.left >= addressBits) {
      this.pointer = parseInt(this.peek(addressBits), 2);
      this.tell(addressBits, { remark: `Address 0x${toHex(this.pointer)}.` });
      this.takeData(kind);
    }
    const hasProblem = this.events.some((event) => event.problem);
    if (!this.hasContent && !hasProblem) this.refuse("The frame ends too soon.");
  }

  /** The shortest command that the next bits are. An address past the end still sets the pointer. */
  nextCommand() {
    const widths = PART.commands.map((command) => command.pattern.length).sort((a, b) => a - b);
    const found = widths.map((width) => commandOf(this.peek(width))).find(Boolean);
    const isFarPointer = (command) => hasRole(command, "pointer") && hasPattern(command, this.peek(command.pattern.length));
    return found ?? PART.commands.find(isFarPointer);
  }

  takeCommands() {
    if (!PART.commands.length) return this.refuse("The part takes no commands: it is only read.");
    while (this.left > 0) {
      const command = this.nextCommand();
      const { pattern, continuation } = command ?? PART.commands[0];
      const bits = this.peek(pattern.length);
      if (this.reads.slice(this.at, this.at + pattern.length).includes("r")) {
        return this.refuse("The chip sends nothing during a command.");
      } else if (!command) {
        if (!this.skipUnknown(bits)) return;
      } else if (this.isAsleep && !hasRole(command, "oscillator")) {
        return this.refuse(`The chip is in standby, and ignores ${command.name}.`);
      } else {
        this.execute(command, bits);
        this.tell(bits.length, { command });
      }
      this.hasContent = true;
      if (PART.answersInSameFrame && this.source && PART.commands[this.source.command] === command) {
        return this.takeRegister();
      }
      const dataFollows = continuation === null ? hasRole(command ?? { fields: [] }, "pointer") : bits[continuation] === "0";
      if (dataFollows) return this.takeData("write");
      if (PART.hasNumberedRegisters && bits.length > 8) {
        this.runOn(parseInt(bits.slice(0, 8), 2) + bits.length / 8 - 1);
      } else if (PART.hasOneCommandAFrame && this.left > 0) {
        if (PART.isI2c && this.peek(8) === "00000000") this.tell(8, { remark: "SMBus sends this spare byte, which is taken to be ignored." });
        if (this.left > 0) return this.refuse("A frame holds one command, and only the address has data.");
      }
    }
  }

  /** What is left of the frame is for the register with this number, as if that had been sent. */
  runOn(number) {
    if (this.left > 0) this.bits = this.bits.slice(0, this.at) + toBits(number % 256, 8) + this.bits.slice(this.at);
  }

  /** The number of the register that follows RAM at this address, if there is one. */
  registerAt(address) {
    const number = parseInt(PART.commands.find((command) => hasRole(command, "pointer")).base, 2) + address;
    const isIt = ({ pattern }) => pattern.length > 8 && startsLike(pattern, toBits(number, 8));
    return PART.commands.some(isIt) ? number : undefined;
  }

  /** Says what is wrong with the next command, and whether it is certain what follows it. */
  skipUnknown(bits) {
    const near = PART.commands.find((command) => hasPattern(command, this.peek(command.pattern.length)));
    const field = near && badField(near, this.peek(near.pattern.length));
    const code = field && toBits(codeOf(field, this.peek(near.pattern.length)), field.indices.length);
    const problem = field ? `It looks like ${near.name}, but ${field.name} has no code ${code}.` : "No command has this code.";
    const isLonger = ({ pattern }) => pattern.length > this.left && (PART.frames || startsLike(pattern, this.peek(this.left)));
    const [{ continuation }] = PART.commands;
    const isAlike = (command) => command.pattern.length === bits.length && command.continuation === continuation;
    if (!field && PART.commands.some(isLonger)) this.refuseUnlessPadding("The frame ends inside a command.");
    else if (!PART.commands.every(isAlike) || (!PART.frames && continuation === null)) this.refuse(problem);
    else return this.tell(bits.length, { problem }), true;
    return false;
  }

  execute(command, bits) {
    for (const field of command.fields) this.codes.set(field, codeOf(field, bits));
    const pointer = this.field("pointer");
    if (hasRole(command, "pointer")) {
      this.pointer = ((this.code(this.field("page")) ?? 0) << pointer.indices.length) | this.code(pointer);
    }
    const registers = PART.registers.filter((register) => PART.commands[register.command] === command);
    const first = ({ pointer }) => (pointer === null ? 0 : codeOf(command.fields[pointer], bits));
    const selected = registers.find((register) => hasCodes(command, bits, register.codes) && first(register) < register.bytes);
    if (selected) this.first = first(selected);
    if (selected || hasRole(command, "pointer") || hasRole(command, "mode")) this.source = selected;
    else if (registers.length) this.source = null;
    if (hasRole(command, "reset") && this.isOn(this.field("reset"))) {
      for (const field of this.fields) if (field.hasReset) this.codes.set(field, field.initial);
      this.codes.delete(this.field("page"));
      [this.pointer, this.source] = [pointer?.initial ?? 0, undefined];
    }
  }

  takeRegister() {
    const register = this.source ?? UNSELECTED;
    const most = register.pointer === null ? 8 * register.bytes : this.left;
    if (this.left > 0) this.tell(Math.min(this.left, most), { register, first: this.first });
    if (this.left > 0) this.refuse(`The read goes on past the end of ${register.name}.`);
  }

  takeData(access) {
    if (!this.map && this.left > 0) return this.refuse("The part has no RAM.");
    const mode = this.fields.find((field) => field.role === "mode" && this.code(field) !== field.initial);
    while (this.left > 0) {
      const [address, word] = [this.pointer, this.peek(PART.wordBits)];
      // In a read-modify-write, it is the write that steps the pointer.
      const isPeek = access === "write" && this.reads[this.at] === "r";
      if (isPeek && !PART.frames.modifies) return this.refuse("The chip has no bit to send here.");
      if (word.length < PART.wordBits) return this.refuseUnlessPadding("The frame ends inside a word of RAM.");
      if (mode && access === "write") return this.refuse(`The chip ignores RAM data until ${mode.name} is set back.`);
      if (address >= this.map.cells.length) {
        if (PART.hasNumberedRegisters && access === "write" && this.registerAt(address) !== undefined) {
          this.runOn(this.registerAt(address));
          return this.takeCommands();
        }
        return this.refuseUnlessPadding(`Address 0x${toHex(address)} is past the end of RAM at ${this.map.duty} duty.`);
      }
      const all = this.map.cells[address].filter(Boolean);
      this.tell(word.length, { access: isPeek ? "read" : access, address, all, set: this.cellsOf(address, word) });
      this.hasContent = true;
      if (isPeek) continue;
      if (access === "write") this.ram.set(address, word);
      if (!this.map.steps && access === "write" && this.left > 0) return this.refuse("A frame holds one byte of RAM.");
      if (this.map.steps && !this.isOn(this.field("fixed"))) this.pointer += 1;
      if (this.map.wraps && this.pointer >= this.map.cells.length) this.pointer = 0;
    }
  }
}
