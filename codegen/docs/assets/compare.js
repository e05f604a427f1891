// Shows two parts' facts side by side. The choice stands in the address, so it can be linked to.
"use strict";

/** By part: its facts, as `[topic, path, value, isProse]`. Each part has a script that adds its own. */
const FACTS = {};
/** By part: the topics in which a missing fact is unknown, rather than absent. */
const INCOMPLETE = {};

{
  const form = document.querySelector(".choice");
  const { a, b, same, prose } = form.elements;
  const loads = {};
  const load = (part) =>
    (loads[part] ??= new Promise((onload) => document.head.append(element("script", { src: `assets/facts/${part}.js`, onload }))));

  /** Both parts' facts as one tree, by topic and then by path. Each node has a value for each side. */
  function merge(sides) {
    const root = { children: new Map() };
    sides.forEach((facts, side) => {
      for (const [topic, path, value, isProse] of facts) {
        let node = root;
        for (const name of [topic, ...path]) {
          if (!node.children.has(name)) node.children.set(name, { values: [], children: new Map() });
          node = node.children.get(name);
        }
        node.values[side] = value;
        node.isProse = isProse;
      }
    });
    return root;
  }

  /** The rows of what is inside `node`. What only one part has gets one row, without its details. */
  function rows(node, depth, topic) {
    return [...node.children].flatMap(([name, child]) => {
      const [left, right] = child.values;
      const isLone = (left === undefined) !== (right === undefined);
      const isShown = !child.isProse || prose.checked || (isLone && child.children.size > 0);
      const inner = isLone && !same.checked ? [] : rows(child, depth + 1, topic ?? name);
      const differs = left !== right && isShown;
      if (!inner.length && !differs && !(same.checked && isShown && depth > 0)) return [];
      const heading = element("th", { scope: "row", colSpan: depth ? 1 : 3 }, name);
      heading.style.setProperty("--depth", depth);
      const missing = (select) => (depth === 1 && INCOMPLETE[select.value].includes(topic) ? "unknown" : "none");
      const cell = (value, select) => element("td", {}, isLone && !value ? element("i", {}, value === "" ? "yes" : missing(select)) : (value ?? ""));
      const className = depth === 0 ? "topic" : differs ? "differs" : "";
      return [element("tr", { className }, heading, ...(depth ? [cell(left, a), cell(right, b)] : [])), ...inner];
    });
  }

  async function update() {
    await Promise.all([a.value, b.value].map(load));
    if (!FACTS[a.value] || !FACTS[b.value]) return;
    const link = ({ selectedOptions: [option] }) => element("th", {}, element("a", { href: option.dataset.page }, option.text));
    const body = element("tbody", {}, ...rows(merge([FACTS[a.value], FACTS[b.value]]), 0));
    const head = element("thead", {}, element("tr", {}, element("th", {}, "Fact"), link(a), link(b)));
    document.querySelector(".comparison").replaceChildren(head, body);
    document.querySelector(".count").textContent = `Differences: ${body.querySelectorAll(".differs").length || "none"}.`;
  }

  const asked = new URLSearchParams(location.search);
  const indexOf = (select) => [...select.options].findIndex((option) => option.value === asked.get(select.name));
  a.selectedIndex = Math.max(indexOf(a), 0);
  b.selectedIndex = indexOf(b) >= 0 ? indexOf(b) : (a.selectedIndex + 1) % b.length;
  form.addEventListener("input", () => {
    history.replaceState(null, "", `?a=${a.value}&b=${b.value}`);
    update();
  });
  if (a.length) update();
  form.hidden = false;
}
