// Searches SEARCH_INDEX as the reader types. "/" starts, arrows pick, Enter opens, Escape closes.
"use strict";
{
  const MOST_RESULTS = 40;
  const form = document.querySelector(".search");
  const input = form.querySelector("input");
  const results = form.querySelector(".results");
  const thisPage = SEARCH_INDEX.pages.findIndex(([path]) => location.pathname.endsWith(`/${path}`));

  /** Makes "Mode Set", "mode_set" and "ModeSet" the same, "I²C" "I2C", and "4.7k" the start of "4.7 kΩ". */
  const loose = (text) => text.normalize("NFKC").toLowerCase().replace(/[\s_-]/g, "").replaceAll("μ", "u");
  /** A code may also be written `0xEA` or `EAh`. */
  const spellings = (word) => [...new Set([word, word.replace(/^0x(?=[0-9a-f]+$)|(?<=^[0-9a-f]{2})h$/, "")])];

  let passages;
  /** By name: the pages that it stands for. A part also goes by its order codes and its compatible parts. */
  const namedPages = new Map();

  /** It is left until the first search, since most visits make none. */
  function readIndex() {
    passages = SEARCH_INDEX.passages.map(([id, title, text, also, origin, pages]) => ({
      id, title, text, pages,
      name: loose(title),
      aliases: [...also.split(", "), ...also.split(" ")].map(loose),
      words: new Set(text.toLowerCase().split(/[^\p{L}\p{N}_]+/u).map(loose)),
      all: loose(`${title}|${also}|${text}|${origin}`),
    }));
    for (const { aliases, pages } of passages.filter(({ id }) => id === "content")) {
      for (const alias of aliases) namedPages.set(alias, [...(namedPages.get(alias) ?? []), ...pages]);
    }
    SEARCH_INDEX.pages.forEach(([, name], page) => namedPages.set(loose(name), [page]));
  }

  /** A C name is a page's name and then what the index has, as in `vkl060_set_blink`. */
  function splitPrefix(word) {
    const gap = [...word.matchAll(/_/g)].findLast(({ index }) => namedPages.has(loose(word.slice(0, index))));
    return gap ? [word.slice(0, gap.index), word.slice(gap.index)] : [word];
  }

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
    const named = typed.length > 1 ? typed.findIndex((word) => namedPages.has(word)) : -1;
    const words = typed.filter((_, index) => index !== named);
    const found = passages.flatMap((passage) => {
      const weights = words.map((word) => weight(passage, word));
      const pages = passage.pages.filter((page) => named < 0 || namedPages.get(typed[named]).includes(page));
      const phrase = weight(passage, words.join(""));
      if (!pages.length || (weights.includes(0) && !phrase)) return [];
      const isHere = pages.includes(thisPage);
      const rank = weights.reduce((sum, ofWord) => sum + ofWord, 2 * phrase) + (isHere ? 100 : 0);
      return [{ passage, rank, pages: pages.sort((a, b) => (b === thisPage) - (a === thisPage)) }];
    });
    const isPage = ({ passage }) => passage.id === "content" && [passage.name, ...passage.aliases].includes(words.join(""));
    return found.sort((a, b) => isPage(b) - isPage(a) || b.rank - a.rank);
  }

  /** How many slips of the fingers turn one word into the other. Two swapped keys are the likeliest. */
  function slips(from, to) {
    const rows = [Array.from({ length: to.length + 1 }, (_, at) => at)];
    for (let i = 1; i <= from.length; i++) {
      rows[i] = [i];
      for (let j = 1; j <= to.length; j++) {
        const isSwap = i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
        const replaced = rows[i - 1][j - 1] + (from[i - 1] !== to[j - 1]);
        rows[i][j] = Math.min(rows[i - 1][j] + 1, rows[i][j - 1] + 1, replaced, isSwap ? rows[i - 2][j - 2] + 0.9 : Infinity);
      }
    }
    return rows.at(-1).at(-1);
  }

  const isKnown = (word) => passages.some((passage) => weight(passage, loose(word)));

  let vocabulary;

  /** The word itself if the site has it, and otherwise the site's word that was most likely meant. */
  function nearest(word) {
    if (isKnown(word)) return word;
    // A schematic writes 4.7k as 4k7, and 3.3 V as 3V3.
    if (/^\d+[kmunpv]\d+$/.test(word)) return word.replace(/(\D)(\d+)/, ".$2$1");
    vocabulary ??= [...new Set(passages.flatMap(({ name, aliases, words }) => [name, ...aliases, ...words]))];
    const most = Math.min(2, Math.floor(word.length / 4));
    const near = vocabulary.filter((known) => Math.abs(known.length - word.length) <= most).map((known) => [slips(word, known), known]);
    return near.filter(([count]) => count <= most).sort(([a], [b]) => a - b)[0]?.[1] ?? word;
  }

  /** The text from a little before the last word that was typed. */
  function excerpt(text, words) {
    // The word has lost its gaps, as in `setblink`.
    const letters = [...words.at(-1)].map((letter) => `\\u{${letter.codePointAt(0).toString(16)}}`);
    const at = text.search(new RegExp(letters.join("[\\s_-]?"), "iu"));
    return at > 40 ? `…${text.slice(text.lastIndexOf(" ", at - 15) + 1)}` : text;
  }

  /** An entry that gives way to the entries that it stands for. */
  function more(text, entries) {
    const onclick = () => {
      const added = entries();
      entry.replaceWith(...added);
      added[0].querySelector("a").focus();
    };
    const entry = element("li", {}, element("button", { type: "button", onclick }, text));
    return entry;
  }

  /** A passage on its first page, and a way to the other pages that have it. */
  function items({ passage: { id, title, text }, pages: [first, ...others] }, words) {
    const item = (page) => {
      const [path, name] = SEARCH_INDEX.pages[page];
      return element("li", {}, element("a", { href: `${page === thisPage ? "" : path}#${id}` },
        element("b", {}, title),
        element("span", {}, name),
        element("small", {}, excerpt(text, words)),
      ));
    };
    return [item(first), ...(others.length ? [more(`The same on ${others.length} more`, () => others.map(item))] : [])];
  }

  function list(found, words) {
    const rest = found.slice(MOST_RESULTS);
    const shown = found.slice(0, MOST_RESULTS).flatMap((hit) => items(hit, words));
    return [...shown, ...(rest.length ? [more(`Show more of the other ${rest.length}`, () => list(rest, words))] : [])];
  }

  function search() {
    if (!passages) readIndex();
    const typed = input.value.split(/\s+/).flatMap((word) => (isKnown(word) ? [word] : splitPrefix(word))).map(loose).filter(Boolean);
    const exact = typed.length ? find(typed) : [];
    const words = exact.length ? typed : typed.map(nearest);
    const isGuess = words.join() !== typed.join();
    const found = isGuess ? find(words) : exact;
    results.querySelector("ul").replaceChildren(...list(found, words));
    const guess = isGuess && found.length ? ` for the nearest match, "${words.join(" ")}"` : "";
    results.querySelector("p").textContent = `${found.length || "Nothing"} found${guess}`;
    results.hidden = typed.length === 0;
  }

  input.addEventListener("input", search);
  input.addEventListener("focus", search);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    results.querySelector("a")?.click();
  });
  form.addEventListener("keydown", (event) => {
    const stops = [input, ...results.querySelectorAll("a, button")];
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
    if (target !== input && !target.matches("li > button")) results.hidden = true;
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
