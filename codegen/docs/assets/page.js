// What every page does: it folds its long parts on a phone, and unfolds what a link points into.
"use strict";

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

{
  const phone = matchMedia("screen and (max-width: 44rem)");
  const roomy = [...document.querySelectorAll("main details[open]")];
  const fold = () => roomy.forEach((details) => (details.open = !phone.matches));

  function unfold(hash) {
    const target = document.getElementById(decodeURIComponent(hash.slice(1)));
    if (!target) return;
    if (target.matches("section")) target.querySelector("details")?.setAttribute("open", "");
    for (let outer = target; outer; outer = outer.parentElement) {
      if (outer.matches("details")) outer.open = true;
    }
    return target;
  }

  phone.addEventListener("change", fold);
  if (phone.matches) fold();
  // By then the other scripts have shown their controls, which moves what is below them.
  document.addEventListener("DOMContentLoaded", () => {
    const target = unfold(location.hash);
    if (performance.getEntriesByType("navigation")[0]?.type !== "back_forward") target?.scrollIntoView();
  });
  document.addEventListener("click", ({ target }) => {
    if (!target.closest(".menu summary")) document.querySelector(".menu")?.removeAttribute("open");
    const link = target.closest("a");
    // The scrolling is left to the browser, which first notes the place that Back returns to.
    if (link?.pathname === location.pathname) unfold(link.hash);
  });
}
