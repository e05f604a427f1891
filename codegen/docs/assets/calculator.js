// Gives each command a control for each field. Its Rust, its traffic and its pictures follow them.
"use strict";

/** By command: shows these bits in its controls. */
const CALCULATORS = new Map();

{
  function control(field) {
    const { number, choices, example } = field;
    if (number) return element("input", { type: "number", required: true, min: number.min, max: number.max, value: example });
    return element("select", {}, ...choices.map(({ name, code }) => new Option(name, code, false, code === example)));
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
    const [form, rust, traffic, remark] = [".controls", ".rust", ".traffic", ".remark"].map((selector) => section.querySelector(selector));
    const controls = command.fields.map(control);

    const update = () => {
      const wrong = command.fields.find((_, index) => !controls[index].validity.valid);
      remark.textContent = wrong ? `${wrong.name} is a whole number from ${wrong.number.min} to ${wrong.number.max}.` : "";
      rust.parentNode.hidden = Boolean(wrong);
      if (wrong) return;
      const bits = [...command.base];
      const members = command.fields.map((field, index) => {
        const code = Number(controls[index].value);
        [...toBits(code, field.indices.length)].forEach((bit, at) => (bits[field.indices[at]] = bit));
        return `${field.member}: ${field.number?.rust.replace("#", code) ?? choiceOf(field, code).rust}`;
      });
      rust.textContent = members.length ? `${command.rust} { ${members.join(", ")} }` : command.rust;
      traffic.textContent = (PART.frames ? `${PART.frames.command} ` : "") + asText(bits.join(""));
      for (const shape of section.querySelectorAll("[data-follows]")) redraw(shape, bits.join(""));
    };

    CALCULATORS.set(command, (bits) => {
      command.fields.forEach((field, index) => {
        const code = codeOf(field, bits);
        controls[index].value = field.number ? code : choiceOf(field, code).code;
      });
      update();
    });
    form.append(...controls.map((input, index) => element("label", {}, element("span", {}, command.fields[index].name), input)));
    form.addEventListener("input", update);
    form.addEventListener("submit", (event) => event.preventDefault());
    form.hidden = controls.length === 0;
  }
}
