// Searches SEARCH_INDEX as the reader types. "/" starts, arrows pick, Enter opens, Escape closes.
"use strict";
{
  const MOST_RESULTS = 40;
  const form = document.querySelector(".search");
  const input = form.querySelector("input");
  const results = form.querySelector(".results");
  const thisPage = `${location.pathname.split("/").pop()}#`;

  /** Makes "Mode Set", "mode_set" and "ModeSet" the same. */
  const loose = (text) => text.toLowerCase().replace(/[\s_-]/g, "");

  const entries = SEARCH_INDEX.map((entry) => ({
    ...entry,
    names: [entry.name, ...entry.aliases].map(loose),
    text: loose([entry.part, entry.kind, entry.name, entry.detail, ...entry.aliases].join("|")),
  }));

  /** 0 unless every word occurs. Names count for more than prose, and this page breaks ties. */
  function score(entry, words) {
    if (!words.every((word) => entry.text.includes(word))) return 0;
    const ofWord = (word) => {
      if (entry.names.includes(word)) return entry.names[0] === word ? 12 : 8;
      if (entry.names[0].startsWith(word)) return 4;
      return entry.names.some((name) => name.includes(word)) ? 2 : 0;
    };
    const part = loose(entry.part);
    const own = words.filter((word) => words.length === 1 || word !== part);
    const total = own.reduce((sum, word) => sum + ofWord(word), 2 * ofWord(own.join("")));
    return total + (entry.link.startsWith(thisPage) ? 2 : 1);
  }

  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  const item = ({ link, name, part, kind, detail }) =>
    element("li", {}, element("a", { href: link },
      element("b", {}, name),
      element("span", {}, kind === "part" ? kind : `${part} ${kind}`),
      element("small", {}, detail),
    ));

  function search() {
    const words = input.value.split(/\s+/).map(loose).filter(Boolean);
    const found = (words.length ? entries : [])
      .map((entry) => ({ entry, rank: score(entry, words) }))
      .filter(({ rank }) => rank > 0)
      .sort((a, b) => b.rank - a.rank);
    const shown = found.slice(0, MOST_RESULTS);
    results.querySelector("ul").replaceChildren(...shown.map(({ entry }) => item(entry)));
    const rest = found.length > shown.length ? `; these are the first ${shown.length}` : "";
    results.querySelector("p").textContent = `${found.length || "Nothing"} found${rest}`;
    results.hidden = words.length === 0;
  }

  input.addEventListener("input", search);
  input.addEventListener("focus", search);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    results.querySelector("a")?.click();
  });
  form.addEventListener("keydown", (event) => {
    const stops = [input, ...results.querySelectorAll("a")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      stops[stops.indexOf(document.activeElement) + step]?.focus();
    } else if (event.key === "Escape") {
      input.focus();
      results.hidden = true;
    }
  });
  form.addEventListener("focusout", ({ relatedTarget }) => {
    if (relatedTarget && !form.contains(relatedTarget)) results.hidden = true;
  });
  document.addEventListener("click", ({ target }) => {
    if (target !== input) results.hidden = true;
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.ctrlKey || event.metaKey) return;
    if (document.activeElement.matches("input, select")) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
  form.hidden = false;
}
