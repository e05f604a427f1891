// Tells the address of the chosen RAM cell, and how to light it.
// A map is one tab stop; arrow keys move in it.
"use strict";
for (const map of document.querySelectorAll(".ram")) {
  const cells = [...map.querySelectorAll("button")];
  const readout = map.querySelector(".readout");
  let chosen = cells[0];

  const choose = (cell) => {
    chosen.tabIndex = -1;
    chosen.removeAttribute("aria-current");
    chosen = cell;
    cell.tabIndex = 0;
    cell.setAttribute("aria-current", "true");
    const call = element("code", {}, `lcd.set(${cell.dataset.seg}, ${cell.textContent}, true)`);
    readout.replaceChildren(cell.title, ...(cell.closest(".unbonded") ? [] : [" or call ", call]), ".");
  };

  /** The nearest cell in the rows above (-1) or below (1). */
  const vertical = (direction) => {
    const from = chosen.getBoundingClientRect();
    let nearest;
    let least = Infinity;
    for (const cell of cells) {
      const { top, left } = cell.getBoundingClientRect();
      const ahead = (top - from.top) * direction;
      const distance = ahead * window.innerWidth + Math.abs(left - from.left);
      if (ahead > from.height && distance < least) [nearest, least] = [cell, distance];
    }
    return nearest;
  };

  const moves = {
    ArrowLeft: () => cells[cells.indexOf(chosen) - 1],
    ArrowRight: () => cells[cells.indexOf(chosen) + 1],
    ArrowUp: () => vertical(-1),
    ArrowDown: () => vertical(1),
    Home: () => cells[0],
    End: () => cells.at(-1),
  };

  // Safari does not focus a button that is clicked.
  for (const type of ["click", "focusin"]) {
    map.addEventListener(type, ({ target }) => target.matches("button") && choose(target));
  }
  map.addEventListener("keydown", (event) => {
    if (!(event.key in moves) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    moves[event.key]()?.focus();
  });

  for (const cell of cells) cell.setAttribute("aria-label", cell.title);
  chosen.tabIndex = 0;
  readout.hidden = false;
}
