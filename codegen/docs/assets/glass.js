// Lights a glass's picture from the values typed, and tells each segment's place and the traffic.
"use strict";
for (const preview of document.querySelectorAll(".glass")) {
  const { blank, cells, controls } = JSON.parse(preview.dataset.preview);
  const shapes = [...preview.querySelectorAll("[data-label]")];
  const [pointed, remark, traffic] = [".readout", ".remark", ".traffic"].map((name) => preview.querySelector(name));
  const lit = new Set(Object.keys(cells));
  let isLampTest = true;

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

  const draw = () => {
    for (const shape of shapes) {
      const isOn = lit.has(shape.dataset.label);
      shape.setAttribute("class", isOn ? "on" : "off");
    }
    const text = [...blank.trimEnd()];
    for (const { offset, weight } of [...lit].map((label) => cells[label])) {
      text[offset] = (parseInt(text[offset], 16) | weight).toString(16).toUpperCase();
    }
    traffic.textContent = text.join("");
  };

  /** The page starts with everything lit, which the first change ends. */
  const change = (action) => {
    if (isLampTest) lit.clear();
    isLampTest = false;
    remark.textContent = "";
    action();
    preview.classList.toggle("refused", remark.textContent !== "");
    draw();
  };

  const chosen = ({ name, readout, options }, input) => {
    if (!readout) return options[input.selectedIndex][1];
    try {
      return layOut(readout, input.value);
    } catch (reason) {
      remark.textContent = `${name}: ${reason}.`;
      return readout.digits.flatMap((digit) => digit.dash);
    }
  };

  preview.querySelectorAll("input, select").forEach((input, index) => {
    input.addEventListener("input", () => change(() => {
      controls[index].cells.forEach((label) => lit.delete(label));
      chosen(controls[index], input).forEach((label) => lit.add(label));
    }));
  });

  for (const shape of shapes) {
    const { label } = shape.dataset;
    const tell = () => (pointed.textContent = `${label}: ${cells[label].place}`);
    shape.addEventListener("pointerover", tell);
    shape.addEventListener("click", () => change(() => (tell(), lit.delete(label) || lit.add(label))));
  }
  // Its title names the values of the lamp test, and would cover what the pointer is on.
  preview.querySelector("svg > title").remove();
  preview.querySelector("form").addEventListener("submit", (event) => event.preventDefault());
  preview.querySelectorAll("[hidden]").forEach((part) => (part.hidden = false));
  draw();
}
