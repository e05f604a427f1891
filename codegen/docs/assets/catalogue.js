// Narrows the table of parts to those that can drive the reader's display.
"use strict";
{
  const form = document.querySelector(".filter");
  const { drives, bus, segs, coms } = form.elements;
  const rows = [...document.querySelectorAll(".parts tbody tr")];

  function update() {
    for (const row of rows) {
      const isLargeEnough = (size) => size[0] >= Number(segs.value) && size[1] >= Number(coms.value);
      const isOfKind = [drives, bus].every(({ name, value }) => ["", row.dataset[name]].includes(value));
      // A part without a display stays until a size is asked for.
      row.hidden = !isOfKind || ![[0, 0], ...JSON.parse(row.dataset.sizes)].some(isLargeEnough);
    }
    form.querySelector("output").value = `${rows.filter((row) => !row.hidden).length} of ${rows.length} parts`;
  }

  for (const select of [drives, bus]) {
    for (const kind of new Set(rows.map((row) => row.dataset[select.name]))) select.add(new Option(kind));
  }
  form.addEventListener("input", update);
  form.addEventListener("submit", (event) => event.preventDefault());
  window.addEventListener("pageshow", update);
  form.hidden = false;
}
