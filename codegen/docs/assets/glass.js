// Lights a glass's picture from the values typed, and tells each segment's place and the traffic.
"use strict";
for (const preview of document.querySelectorAll(".glass")) {
  const { blank, cells, controls } = JSON.parse(preview.dataset.preview);
  const shapes = [...preview.querySelectorAll("[data-label]")];
  const [pointed, remark, traffic] = [".readout", ".remark", ".traffic"].map((name) => preview.querySelector(name));
  const [form, figure, button] = ["form", "figure", "button"].map((name) => preview.querySelector(name));
  const inputs = [...form.querySelectorAll("[data-element]")];
  const { "lamp-test": lampTest, "also-switch": alsoSwitch } = form.elements;
  const switched = () => new Set(alsoSwitch.value.match(/\S+/g));
  let chosenLabel;

  const swapCase = (character) => character.replace(/[a-z]/i, (letter) => String.fromCharCode(letter.charCodeAt(0) ^ 32));

  const glyph = (digit, character) => {
    const glyphs = new Map(digit.glyphs);
    return character === " " ? [] : glyphs.get(character) ?? glyphs.get(swapCase(character));
  };

  /** The text's characters, each with the separators after it. */
  const split = (text, separators) => {
    const places = [];
    for (const character of text.replaceAll("−", "-").replace(/^ +/, "")) {
      if (!separators.includes(character) || (character === "-" && !places.length)) {
        places.push({ character, after: [] });
        continue;
      }
      if (places.at(-1)?.after.includes(character) ?? true) places.push({ character: " ", after: [] });
      places.at(-1).after.push(character);
    }
    return places;
  };

  /** The labels that the text lights, by the runtime's rules. It throws the reason if it cannot. */
  const layOut = (readout, text) => {
    const { digits, sign, whole_digits: whole } = readout;
    const places = split(text, readout.separators);
    const floats = readout.floating_minus && places.length && places.length <= whole && glyph(digits.at(-places.length), "-");
    const [first, second] = places;
    const hasBareMinus = first?.character === "-" && !first.after.length;
    const hasSign = sign.length && hasBareMinus && /[0-9 ]/.test(second?.character ?? "") && !floats;
    const zeroGivesWay = !hasSign && hasBareMinus && places.length === whole + 2 && second.character === "0" && second.after.includes(".");
    if (zeroGivesWay) second.character = "-";
    if (hasSign || zeroGivesWay) places.shift();
    if (places.length > digits.length) throw "the value does not fit";
    // The runtime tells the first fault: in the characters from the right, and then in the separators.
    places.reverse();
    const segments = places.flatMap(({ character, after }, index) => {
      const found = glyph(digits.at(-1 - index), character);
      if (found) return found;
      if (index < whole) throw `the font lacks a character: ${character}`;
      if (character === "0" && after.includes(".")) return [];
      if (character === "-" && sign.length) return sign;
      throw "the value does not fit";
    });
    const marks = places.flatMap(({ after }, index) => after.map((mark) => new Map(digits.at(-1 - index).separators).get(mark)));
    if (marks.includes(undefined)) throw "the glass has no point or colon in that place";
    return [...segments, ...marks.flat(), ...(hasSign ? sign : [])];
  };

  /** The labels that the controls light, and what is wrong with any of them. */
  const evaluate = () => {
    const [lit, faults] = [new Set(), []];
    controls.forEach(({ name, cells: covered, readout, options }, index) => {
      const { value, selectedIndex } = inputs[index];
      // Elements may share cells, so one at rest leaves them alone.
      if (readout ? value === "" : selectedIndex === 0) return;
      let labels;
      try {
        labels = readout ? layOut(readout, value) : options[selectedIndex][1];
      } catch (reason) {
        faults.push(`${name}: ${reason}.`);
        labels = readout.digits.flatMap((digit) => digit.dash);
      }
      covered.forEach((label) => lit.delete(label));
      labels.forEach((label) => lit.add(label));
    });
    for (const label of switched()) {
      if (Object.hasOwn(cells, label)) lit.delete(label) || lit.add(label);
      else faults.push(`No segment has the label ${label}.`);
    }
    return { lit: lampTest.checked ? new Set(Object.keys(cells)) : lit, faults };
  };

  const update = (event) => {
    if (event && event.target !== lampTest) lampTest.checked = false;
    const replaced = controls[inputs.indexOf(event?.target)]?.cells;
    if (replaced) alsoSwitch.value = [...switched()].filter((label) => !replaced.includes(label)).join(" ");

    const { lit, faults } = evaluate();
    remark.textContent = faults.join(" ");
    for (const shape of shapes) {
      const isOn = lit.has(shape.dataset.label);
      shape.setAttribute("class", isOn ? "on" : "off");
      shape.setAttribute("aria-checked", isOn);
    }
    const text = [...blank.trimEnd()];
    for (const { offset, weight } of [...lit].map((label) => cells[label])) {
      text[offset] = (parseInt(text[offset], 16) | weight).toString(16).toUpperCase();
    }
    traffic.textContent = text.join("");
  };

  const choose = ({ dataset: { label } }) => {
    chosenLabel = label;
    pointed.textContent = `${label}: ${cells[label].place}`;
    button.textContent = `Switch ${label}`;
    button.hidden = false;
  };

  const toggle = (label) => {
    const labels = switched();
    labels.delete(label) || labels.add(label);
    alsoSwitch.value = [...labels].join(" ");
    alsoSwitch.dispatchEvent(new Event("input"));
  };

  // A finger cannot point without touching, so a tap only reads, and the button switches.
  let isMouse = false;
  figure.addEventListener("pointerdown", ({ pointerType }) => (isMouse = pointerType === "mouse"));
  button.addEventListener("click", () => toggle(chosenLabel));
  moveByKeys(figure, shapes, choose);
  for (const shape of shapes) {
    const { label } = shape.dataset;
    shape.setAttribute("role", "switch");
    shape.setAttribute("aria-label", label);
    shape.addEventListener("pointerover", () => choose(shape));
    shape.addEventListener("click", () => isMouse && toggle(label));
    shape.addEventListener("keydown", (event) => {
      if (![" ", "Enter"].includes(event.key)) return;
      event.preventDefault();
      toggle(label);
    });
  }
  // Its title names the values of the lamp test, and would cover what the pointer is on.
  preview.querySelector("svg > title").remove();
  for (const picture of [figure, figure.querySelector("svg")]) picture.setAttribute("role", "group");
  preview.querySelectorAll("[hidden]:not(button)").forEach((part) => (part.hidden = false));
  follow(form, update);
}
