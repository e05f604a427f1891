// Shows two parts' facts side by side. The choice stands in the address, so it can be linked to.
"use strict";

/** By part, added by its own script: its `summary`, its `facts` as `[topic, path, value, isProse]`,
 * and the `incomplete` topics, in which a missing fact is unknown rather than absent. */
const PARTS = {};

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

  /** A RAM map's children, with each run of SEGs that compare alike as one, told by its two ends. */
  function withRuns(children) {
    const kind = ({ values: [left, right] }) => `${[left === right, !left, !right]}`;
    const next = (name) => name.replace(/(?<=^[A-Z]+)\d+$|$/, (number) => Number(number) + 1);
    const runs = [];
    for (const [name, child] of children) {
      const last = runs.at(-1)?.at(-1);
      if (last && next(last[0]) === name && kind(last[1]) === kind(child)) runs.at(-1).push([name, child]);
      else runs.push([[name, child]]);
    }
    return runs.map((run) => {
      const [[firstName, first], [lastName, last]] = [run[0], run.at(-1)];
      const values = first.values.map((value, side) => `${value} … ${last.values[side]}`);
      return run.length === 1 ? run[0] : [`${firstName}–${lastName}`, { ...first, values }];
    });
  }

  /** The rows of what is inside `node`. What only one part has gets one row, without its details. */
  function rows(node, depth, topic) {
    return (topic === "RAM" ? withRuns(node.children) : [...node.children]).flatMap(([name, child]) => {
      const [left, right] = child.values;
      const isLone = (left === undefined) !== (right === undefined);
      const isShown = !child.isProse || prose.checked || (isLone && child.children.size > 0);
      const inner = isLone && !same.checked ? [] : rows(child, depth + 1, topic ?? name);
      const differs = left !== right && isShown;
      if (!inner.length && !differs && !(same.checked && isShown && depth > 0)) return [];
      const heading = element("th", { scope: "row", colSpan: depth ? 1 : 3 }, name);
      heading.style.setProperty("--depth", depth);
      // A figure's symbol says little by itself.
      if (topic === "Limits" && depth === 1) heading.append(element("small", {}, child.children.get("text")?.values.find(Boolean) ?? ""));
      const missing = (select) => (PARTS[select.value].incomplete.includes(topic) ? "unknown" : "none");
      const cell = (value, select) => element("td", {}, isLone && !value ? element("i", {}, value === "" ? "yes" : missing(select)) : (value ?? ""));
      const className = depth === 0 ? "topic" : differs ? "differs" : "";
      return [element("tr", { className }, heading, ...(depth ? [cell(left, a), cell(right, b)] : [])), ...inner];
    });
  }

  const orElse = (text, otherwise) => text || element("i", {}, otherwise);
  const unbroken = (text) => element("span", { className: "size" }, text);
  const doubt = (page, { id, title, standing }) =>
    element("span", { className: "flag" }, element("a", { href: `${page}#${id}` }, title), " ", element("span", { className: `standing ${standing}` }, standing));

  /** What a reader asks first, in the words of the parts' pages. It shows even where they agree. */
  const GLANCE = {
    Size: ({ sizes, outputs }) => outputs ? [...sizes.flatMap((size, index) => [index ? ", " : "", unbroken(size.join(" × "))]), " ", unbroken(`(${outputs})`)] : ["no display"],
    Keys: ({ keys }) => [orElse(keys, "none")],
    Bus: ({ bus }) => [bus],
    Supply: ({ supply }) => [orElse(supply, "unknown")],
    Packages: ({ packages }) => [orElse(packages.join(", "), "unknown")],
    "Not certain": ({ doubts, page }) => doubts.map((flag) => doubt(page, flag)),
  };

  function glance(summaries) {
    const rows = Object.entries(GLANCE).flatMap(([name, contentOf]) => {
      const [left, right] = summaries.map((summary) => element("td", {}, ...contentOf(summary)));
      const className = left.textContent === right.textContent ? "" : "differs";
      return left.textContent || right.textContent ? [element("tr", { className }, element("th", { scope: "row" }, name), left, right)] : [];
    });
    return element("tbody", {}, ...rows);
  }

  async function update() {
    await Promise.all([a.value, b.value].map(load));
    const parts = [PARTS[a.value], PARTS[b.value]];
    if (parts.includes(undefined)) return;
    const link = ({ summary }) => element("th", {}, element("a", { href: summary.page }, summary.name));
    const head = element("thead", {}, element("tr", {}, element("th", {}, "Fact"), ...parts.map(link)));
    const body = element("tbody", {}, ...rows(merge(parts.map(({ facts }) => facts)), 0));
    document.querySelector(".comparison").replaceChildren(head, glance(parts.map(({ summary }) => summary)), body);
    document.querySelector(".count").textContent = `Differences: ${body.querySelectorAll(".differs").length || "none"}.`;
  }

  if (a.length) {
    b.selectedIndex = ((optionNamed(a, ASKED.get("a"))?.index ?? 0) + 1) % b.length;
    follow(form, update, [a, b]);
  }
  form.hidden = false;
}
