// What the controls of every page share: the address holds their values, and keys reach all that a
// pointer does.
"use strict";

/** The values in the address that the page was opened with. */
const ASKED = new URLSearchParams(location.search);
/** By control: the value that the address need not state. */
const RESTING = new Map();

const stateOf = (control) => (control.type !== "checkbox" ? control.value : control.checked ? "on" : "off");

/** An option also goes by the words of its `data-names`, in either case. */
function optionNamed(select, name) {
  const isAmong = (names) => names.some((known) => known.toLowerCase() === name?.trim().toLowerCase());
  const options = [...select.options];
  return options.find(({ value }) => value === name)
    ?? options.find(({ value, text }) => isAmong([value, text]))
    ?? options.find(({ dataset }) => isAmong(dataset.names?.match(/\S+/g) ?? []));
}

/** Whether the control can show it. */
function setState(control, state) {
  if (control.type === "checkbox") control.checked = state === "on";
  else control.value = control.options ? (optionNamed(control, state) ?? control).value : state;
  return control.options ? optionNamed(control, state) !== undefined : stateOf(control) === state;
}

/** Fills a form's named controls from the address, and calls `update` now and with each change.
 * The address states those in `always` even while they are at rest. */
function follow(form, update, always = []) {
  // Otherwise the browser restores values after Back, and tells no script.
  form.autocomplete = "off";
  const refused = [];
  for (const control of form.querySelectorAll("[name]")) {
    RESTING.set(control, always.includes(control) ? undefined : stateOf(control));
    const asked = ASKED.get(control.name);
    if (asked !== null && !setState(control, asked)) refused.push(`"${asked}"`);
  }
  const notice = element("p", { className: "remark", role: "alert" }, `The address asks for ${refused.join(" and ")}, which this page does not have.`);
  if (refused.length) form.append(notice);
  form.addEventListener("input", (event) => (notice.remove(), update(event)), { capture: true });
  form.addEventListener("submit", (event) => event.preventDefault());
  update();
}

{
  /** Servers refuse a much longer address, so a longer value stays out of it. */
  const LONGEST_VALUE = 2000;
  /** Browsers limit how often the address may change. */
  const PAUSE_MS = 250;
  let timer;

  function writeAddress() {
    timer = clearTimeout(timer);
    const states = [...RESTING].filter(([control, resting]) => stateOf(control) !== resting).map(([control]) => [control.name, stateOf(control)]);
    const address = new URL(location);
    address.search = new URLSearchParams(states.filter(([, state]) => state.length <= LONGEST_VALUE));
    if (address.href !== location.href) history.replaceState(null, "", address);
  }

  document.addEventListener("input", () => (clearTimeout(timer), (timer = setTimeout(writeAddress, PAUSE_MS))), { capture: true });
  // A click may leave the page before the pause ends.
  document.addEventListener("click", () => timer && writeAddress(), { capture: true });
  // Back within the page brings an older address, but leaves the controls as they are.
  window.addEventListener("popstate", writeAddress);
}

/** Makes `cells` one tab stop, in which the arrow keys move. `choose` gets the one that is reached. */
function moveByKeys(group, cells, choose) {
  let chosen = cells[0];

  /** The nearest cell in the rows above (-1) or below (1). */
  const vertical = (direction) => {
    const from = chosen.getBoundingClientRect();
    let nearest;
    let least = Infinity;
    for (const cell of cells) {
      const { top, left } = cell.getBoundingClientRect();
      const ahead = (top - from.top) * direction;
      const distance = ahead * window.innerWidth + Math.abs(left - from.left);
      if (ahead > from.height / 2 && distance < least) [nearest, least] = [cell, distance];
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

  for (const cell of cells) {
    cell.tabIndex = cell === chosen ? 0 : -1;
    const reach = () => {
      chosen.tabIndex = -1;
      chosen = cell;
      cell.tabIndex = 0;
      choose(cell);
    };
    // Safari does not focus a button that is clicked.
    for (const type of ["click", "focus"]) cell.addEventListener(type, reach);
  }
  group.addEventListener("keydown", (event) => {
    if (!(event.key in moves) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    moves[event.key]()?.focus();
  });
}
