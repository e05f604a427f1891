// Gives each command a control for each field. Its Rust, its C, its traffic and its pictures follow them.
"use strict";

/** By command: shows these bits in its controls. */
const CALCULATORS = new Map();

{
  function control(command, { name: field, number, choices, example }) {
    const name = `${command.name}.${field}`;
    if (number) return element("input", { name, className: "number", value: example, autocapitalize: "off", spellcheck: false });
    return element("select", { name }, ...choices.map(({ name, code }) => new Option(name, code, false, code === example)));
  }

  /** `16`, `0x10`, `10h` or `0b10000`; otherwise NaN. */
  function numberOf(text) {
    const plain = text.trim().replace(/^([0-9a-f]+)h$/i, "0x$1");
    return /^(\d+|0x[0-9a-f]+|0b[01]+)$/i.test(plain) ? Number(plain) : NaN;
  }

  /** `Canvas::follow` writes the rules. A source is a digit, or the index of one of `bits`. */
  function redraw(shape, bits) {
    const { digits, byte, changes, heights, end } = JSON.parse(shape.dataset.follows);
    const digit = (source) => (typeof source === "number" ? bits[source] : source);
    if (digits) shape.textContent = digits.map(digit).join("");
    else if (!changes) shape.textContent = asText(inChunks(bits, 8)[byte]);
    else {
      const steps = changes.map(([x, source], index) => `${index ? `H${x}V` : `M${x} `}${heights[digit(source)]}`);
      shape.setAttribute("d", `${steps.join("")}H${end}`);
    }
  }

  for (const command of PART.commands) {
    const section = document.getElementById(command.id);
    const [form, calls, rust, c, dutyFlag, traffic, remark] = [".controls", ".calls", ".rust", ".calls .c", ".duty-flag", ".traffic", ".remark"]
      .map((selector) => section.querySelector(selector));
    const controls = command.fields.map((field) => control(command, field));
    const shapes = section.querySelectorAll("[data-follows]");

    const update = () => {
      const codes = controls.map(({ value }) => numberOf(value));
      const wrong = command.fields.find(({ number }, index) => number && !(codes[index] >= number.min && codes[index] <= number.max));
      remark.textContent = wrong ? `${wrong.name} is a whole number from ${wrong.number.min} to ${wrong.number.max}. Hex starts with 0x.` : "";
      calls.hidden = Boolean(wrong);
      for (const shape of shapes) shape.style.visibility = wrong ? "hidden" : "";
      if (wrong) return;
      const bits = [...command.base];
      const members = command.fields.map((field, index) => {
        const code = codes[index];
        [...toBits(code, field.indices.length)].forEach((bit, at) => (bits[field.indices[at]] = bit));
        return `${field.member}: ${field.number?.rust.replace("#", code) ?? choiceOf(field, code).rust}`;
      });
      rust.textContent = members.length ? `${command.rust} { ${members.join(", ")} }` : command.rust;
      const chosen = command.fields.map((field, index) => (field.number ? { c: `${codes[index]}` } : choiceOf(field, codes[index])));
      if (c) c.textContent = command.c.replace("#", chosen.flatMap((choice) => choice.c ?? []).join(", "));
      if (dutyFlag) dutyFlag.textContent = chosen.find((choice) => choice.dutyFlag).dutyFlag;
      traffic.textContent = (PART.frames ? `${PART.frames.command} ` : "") + asText(bits.join(""));
      for (const shape of shapes) redraw(shape, bits.join(""));
    };

    CALCULATORS.set(command, (bits) => {
      command.fields.forEach((field, index) => {
        const code = codeOf(field, bits);
        controls[index].value = field.number ? code : choiceOf(field, code).code;
      });
      update();
    });
    form.append(...controls.map((input, index) => element("label", {}, element("span", {}, command.fields[index].name), input)));
    follow(form, update);
    form.hidden = controls.length === 0;
  }
}
