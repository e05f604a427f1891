// Narrows the table of parts to those that can drive the reader's display, the smallest first.
"use strict";
{
  const form = document.querySelector(".filter");
  const { drives, bus, segs, coms } = form.elements;
  const body = document.querySelector(".parts tbody");
  const parts = [...body.rows].map((row) => {
    const mark = element("small", { className: "remark flag" });
    row.querySelector(".size")?.parentNode.append(mark);
    return { row, mark, sizes: JSON.parse(row.dataset.sizes) };
  });

  function update() {
    const [leastSegs, leastComs] = [segs, coms].map(({ value }) => Number(value));
    const hasSize = leastSegs > 0 || leastComs > 0;
    // A glass is made for one duty, so a part that scans more COMs than it has is a second choice.
    const hasOtherDuty = ([, comCount]) => leastComs > 0 && comCount !== leastComs;
    const bySuitability = (a, b) => hasOtherDuty(a) - hasOtherDuty(b) || a[0] * a[1] - b[0] * b[1];
    const shown = [];
    for (const { row, mark, sizes } of parts) {
      const [size] = sizes.filter((size) => size[0] >= leastSegs && size[1] >= leastComs).sort(bySuitability);
      const isOfKind = [drives, bus].every(({ name, value }) => ["", row.dataset[name]].includes(value));
      row.hidden = !isOfKind || (hasSize && !size);
      mark.textContent = size && hasOtherDuty(size) ? `Fits at 1/${size[1]} duty, not at 1/${leastComs}` : "";
      if (!row.hidden) shown.push({ row, size });
    }
    if (hasSize) shown.sort((a, b) => bySuitability(a.size, b.size));
    body.prepend(...shown.map(({ row }) => row));
    form.querySelector("output").value = `${shown.length} of ${parts.length} parts${hasSize ? ", smallest first" : ""}`;
  }

  for (const select of [drives, bus]) {
    for (const kind of new Set(parts.map(({ row }) => row.dataset[select.name]))) select.add(new Option(kind));
  }
  follow(form, update);
  form.hidden = false;
}
