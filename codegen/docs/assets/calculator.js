// The two-way calculator on each command. Bits are strings of "0" and "1" in wire order, and a
// pattern may also hold "X".
"use strict";
{
  const forms = [...document.querySelectorAll(".calculator")];
  const commands = forms.map((form) => JSON.parse(form.dataset.command));

  /** A mistake in what the reader entered, with the command that it does spell, if any. */
  class Refusal extends Error {
    constructor(message, instead) {
      super(message);
      this.instead = instead;
    }
  }

  const matches = (pattern, bits) =>
    pattern.length === bits.length &&
    [...pattern].every((bit, index) => bit === "X" || bit === bits[index]);

  const isTakenAs = (command, bits) =>
    matches(command.pattern, bits) &&
    !commands.some((other) => command.loses_to.includes(other.id) && matches(other.pattern, bits));

  /** The code and the Rust expression of what a field's control holds. */
  function read(field, control) {
    if (!field.number) {
      const choice = field.choices[control.selectedIndex];
      return { code: choice.pattern.replaceAll("X", "0"), rust: choice.rust };
    }
    const { min, max, rust } = field.number;
    if (!control.validity.valid) {
      throw new Refusal(`${field.name} is a whole number from ${min} to ${max}.`);
    }
    const number = control.valueAsNumber;
    const code = number.toString(2).padStart(field.indices.length, "0");
    return { code, rust: rust.replace("#", number) };
  }

  function encode(command, controls) {
    const bits = [...command.base];
    const members = command.fields.map((field, index) => {
      const { code, rust } = read(field, controls[index]);
      field.indices.forEach((place, bit) => (bits[place] = code[bit]));
      return `${field.member}: ${rust}`;
    });
    const rust = members.length ? `${command.rust} { ${members.join(", ")} }` : command.rust;
    return { bits: bits.join(""), rust };
  }

  /** For each field, its number or the index of its choice. */
  function decode(command, bits) {
    if (!isTakenAs(command, bits)) {
      const other = commands.find((other) => isTakenAs(other, bits));
      if (other) throw new Refusal("That is another command: ", other);
      const width = command.base.length;
      if (bits.length === width) throw new Refusal(`The fixed bits must be ${command.pattern}.`);
      const size = command.frame_id ? `${width} bits after its ID` : `${width / 4} hex digits`;
      throw new Refusal(`${command.name} has ${size}.`);
    }
    return command.fields.map((field) => {
      const code = field.indices.map((place) => bits[place]).join("");
      const { min = 0, max = Infinity } = field.number ?? {};
      const value = field.number
        ? parseInt(code, 2)
        : field.choices.findIndex((choice) => matches(choice.pattern, code));
      if (value < min || value > max) throw new Refusal(`${field.name} has no code ${code}.`);
      return value;
    });
  }

  /** As `vinka encode` prints it. */
  function formatTraffic(command, bits) {
    if (command.frame_id) return `${command.frame_id} ${bits}`;
    const hex = (byte) => parseInt(byte, 2).toString(16).toUpperCase().padStart(2, "0");
    return bits.match(/.{8}/g).map(hex).join(" ");
  }

  /** A three-wire frame may come with or without its ID. */
  function parseTraffic(command, text) {
    const id = command.frame_id;
    const digits = text.replace(id ? /\b0b/gi : /\b0x/gi, "").replace(/[\s,_-]/g, "");
    if (!id) {
      if (/[^0-9a-f]/i.test(digits)) throw new Refusal("Type hex bytes.");
      return [...digits].map((digit) => parseInt(digit, 16).toString(2).padStart(4, "0")).join("");
    }
    if (/[^01]/.test(digits)) throw new Refusal("Type bits: 0 and 1.");
    if (digits.length !== id.length + command.base.length) return digits;
    if (!digits.startsWith(id)) throw new Refusal(`A command's frame starts with the ID ${id}.`);
    return digits.slice(id.length);
  }

  /** Says how accepted bits differ from those that the driver would send. */
  function difference(command, typed, sent) {
    if (typed === sent) return "";
    const at = command.continuation;
    const driver = `The driver sends ${formatTraffic(command, sent)}.`;
    if (at === null || typed[at] === sent[at]) return `Only ignored bits differ. ${driver}`;
    return `C is ${typed[at]}, so ${typed[at] === "1" ? "a command" : "data"} follows. ${driver}`;
  }

  function attach(form, command) {
    const controls = [...form.querySelectorAll(".value")];
    const [traffic, rust, remark] = [".traffic", ".rust", ".remark"].map((part) =>
      form.querySelector(part),
    );

    function fromValues() {
      traffic.value = "";
      const encoded = encode(command, controls);
      traffic.value = formatTraffic(command, encoded.bits);
      rust.value = encoded.rust;
    }

    function fromTraffic() {
      const bits = parseTraffic(command, traffic.value);
      decode(command, bits).forEach((value, index) => {
        controls[index][command.fields[index].number ? "value" : "selectedIndex"] = value;
      });
      const encoded = encode(command, controls);
      rust.value = encoded.rust;
      remark.textContent = difference(command, bits, encoded.bits);
    }

    function update(source) {
      rust.value = remark.textContent = "";
      form.classList.remove("refused");
      try {
        source === traffic ? fromTraffic() : fromValues();
      } catch (refusal) {
        if (!(refusal instanceof Refusal)) throw refusal;
        form.classList.add("refused");
        remark.append(refusal.message);
        if (refusal.instead) {
          const link = { href: `#${refusal.instead.id}`, textContent: refusal.instead.name };
          remark.append(Object.assign(document.createElement("a"), link));
        }
      }
    }

    form.addEventListener("input", (event) => update(event.target));
    form.addEventListener("submit", (event) => event.preventDefault());
    // The browser restores the controls late when the reader comes back to the page.
    window.addEventListener("pageshow", () => update(form));
    update(form);
    form.hidden = false;
  }

  forms.forEach((form, index) => attach(form, commands[index]));
}
