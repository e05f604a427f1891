// Tells the address of the chosen RAM cell, and how to light it.
"use strict";
for (const map of document.querySelectorAll(".ram")) {
  const cells = [...map.querySelectorAll("button")];
  const readout = map.querySelector(".readout");

  moveByKeys(map, cells, (cell) => {
    map.querySelector("[aria-current]")?.removeAttribute("aria-current");
    cell.setAttribute("aria-current", "true");
    const call = element("code", {}, `lcd.set(${cell.dataset.seg}, ${cell.textContent}, true)`);
    const c = map.dataset.c.replace("#seg", cell.dataset.seg).replace("#com", cell.textContent);
    const inC = c ? [" in Rust, or ", element("code", {}, c), " in C"] : [];
    const rest = cell.closest(".unbonded") ? [] : [` (${map.dataset.setUp}), or call `, call, ...inC];
    readout.replaceChildren(cell.title, ...rest, ".");
  });
  for (const cell of cells) cell.setAttribute("aria-label", cell.title);
  readout.hidden = false;
}
