// Searches SEARCH_INDEX as the reader types. "/" starts, arrows pick, Enter opens, Escape closes.
"use strict";
{
  const MOST_RESULTS = 40;
  const form = document.querySelector(".search");
  const input = form.querySelector("input");
  const results = form.querySelector(".results");
  const thisPage = SEARCH_INDEX.pages.findIndex(([path]) => location.pathname.endsWith(`/${path}`));

  /** Makes "Mode Set", "mode_set" and "ModeSet" the same, and "4.7k" the start of "4.7 kΩ". */
  const loose = (text) => text.toLowerCase().replace(/[\s_-]/g, "").replace(/[µμ]/g, "u");
  /** A code may also be written `0xEA` or `EAh`. */
  const spellings = (word) => [...new Set([word, word.replace(/^0x(?=[0-9a-f]+$)|(?<=^[0-9a-f]{2})h$/, "")])];
  const pageNames = SEARCH_INDEX.pages.map(([, name]) => loose(name));

  const passages = SEARCH_INDEX.passages.map(([id, title, text, also, origin, pages]) => ({
    id, title, text, pages,
    name: loose(title),
    aliases: [...also.split(", "), ...also.split(" ")].map(loose),
    words: new Set(text.toLowerCase().split(/[^\p{L}\p{N}_]+/u).map(loose)),
    all: loose(`${title}|${also}|${text}|${origin}`),
  }));

  /** 0 if the passage lacks the word. A name counts for more than a whole word, and that for more than a piece. */
  function weight(passage, typed) {
    const of = (word) => {
      if (passage.name === word) return 16;
      if (passage.aliases.includes(word)) return 12;
      if (passage.words.has(word)) return passage.name.includes(word) ? 6 : 3;
      // Two hex digits are a piece of many words.
      if (word !== typed || !passage.all.includes(word)) return 0;
      return passage.name.includes(word) ? 4 : 1;
    };
    return Math.max(...spellings(typed).map(of));
  }

  /** A word that is a page's name picks that page. This page comes before the others. */
  function find(typed) {
    const named = typed.length > 1 ? pageNames.findIndex((name) => typed.includes(name)) : -1;
    const words = typed.filter((word) => word !== pageNames[named]);
    const found = passages.flatMap((passage) => {
      const weights = words.map((word) => weight(passage, word));
      const pages = passage.pages.filter((page) => named < 0 || page === named);
      const phrase = weight(passage, words.join(""));
      if (!pages.length || (weights.includes(0) && !phrase)) return [];
      const isHere = pages.includes(thisPage);
      const rank = weights.reduce((sum, ofWord) => sum + ofWord, 2 * phrase) + (isHere ? 100 : 0);
      return [{ passage, rank, page: isHere ? thisPage : pages[0], others: pages.length - 1 }];
    });
    const isPage = ({ passage }) => passage.id === "content" && [passage.name, ...passage.aliases].includes(words.join(""));
    return found.sort((a, b) => isPage(b) - isPage(a) || b.rank - a.rank);
  }

  /** The text from a little before the last word that was typed. */
  function excerpt(text) {
    const at = text.toLowerCase().indexOf(input.value.trim().toLowerCase().split(/\s+/).at(-1));
    return at > 40 ? `…${text.slice(text.lastIndexOf(" ", at - 15) + 1)}` : text;
  }

  function item({ passage: { id, title, text }, page, others }) {
    const [path, name] = SEARCH_INDEX.pages[page];
    return element("li", {}, element("a", { href: `${path}#${id}` },
      element("b", {}, title),
      element("span", {}, others ? `${name} and ${others} more` : name),
      element("small", {}, excerpt(text)),
    ));
  }

  function search() {
    const words = input.value.split(/\s+/).map(loose).filter(Boolean);
    const found = words.length ? find(words) : [];
    const shown = found.slice(0, MOST_RESULTS);
    results.querySelector("ul").replaceChildren(...shown.map(item));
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
    if (document.activeElement.matches("input, select, textarea")) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
  form.hidden = false;
}
