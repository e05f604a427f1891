// Lists the texts in the page's pictures that overlap another, or that leave their picture.
() => {
  for (const details of document.querySelectorAll("details")) details.open = true;
  const clashes = [];
  for (const picture of document.querySelectorAll("svg")) {
    if (!picture.checkVisibility()) continue;
    const frame = picture.getBoundingClientRect();
    const title = picture.querySelector("title").textContent;
    // A text that gives each letter its own place may have other texts between them.
    const boxesOf = (text) => {
      const whole = text.getBoundingClientRect();
      if (text.x.baseVal.length < 2) return [whole];
      return [...text.textContent].map((_, at) => {
        const { x, width } = text.getExtentOfChar(at);
        const { a: scale, e: shift } = text.getScreenCTM();
        return new DOMRect(x * scale + shift, whole.top, width * scale, whole.height);
      });
    };
    const pieces = [...picture.querySelectorAll("text")].flatMap((text) => boxesOf(text).map((box) => [text, box]));
    const [texts, boxes] = [0, 1].map((side) => pieces.map((piece) => piece[side]));
    // A text's box includes the space above and below its letters.
    const SLACK = 2;
    const overlap = (a, b) =>
      Math.min(a.right, b.right) - Math.max(a.left, b.left) > SLACK &&
      Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > SLACK;
    boxes.forEach((box, index) => {
      const name = `${title}: ${texts[index].textContent}`;
      const { left, right, top, bottom } = frame;
      if (box.left < left || box.right > right || box.top < top || box.bottom > bottom) {
        clashes.push(`${name} is cut off`);
      }
      const other = boxes.slice(0, index).findIndex((earlier, at) => texts[at] !== texts[index] && overlap(earlier, box));
      if (other >= 0) clashes.push(`${name} overlaps ${texts[other].textContent}`);
    });
  }
  return clashes;
}
