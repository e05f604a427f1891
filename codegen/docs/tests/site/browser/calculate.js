// Works a command's calculator as a reader would, and reports what it then shows.
// `action` is { values: { field: value } }, or { traffic: text } to paste into the page's box.
(id, action) => {
  const section = document.getElementById(id);
  const controls = [...section.querySelectorAll(".controls :is(input, select)")];
  const name = (control) => control.labels[0].firstChild.textContent;
  const enter = (control, value) => {
    control.value = value;
    control.dispatchEvent(new Event("input", { bubbles: true }));
  };
  for (const [field, value] of Object.entries(action.values ?? {})) {
    enter(controls.find((control) => name(control) === field), value);
  }
  if ("traffic" in action) enter(document.getElementById("traffic"), action.traffic);
  const text = (selector) => section.querySelector(selector)?.textContent ?? null;
  const [diagram, , waveform] = section.querySelectorAll("svg");
  return {
    values: Object.fromEntries(controls.map((control) => [name(control), control.value])),
    traffic: text(".traffic"),
    rust: text(".rust"),
    c: text(".calls .c"),
    dutyFlag: text(".duty-flag"),
    remark: text(".remark"),
    fieldBits: [...diagram.querySelectorAll("[data-follows]")].map((bit) => bit.textContent).join(""),
    texts: [...waveform.querySelectorAll("text")].map((text) => text.textContent),
    traces: [...waveform.querySelectorAll(".trace")].map((trace) => trace.getAttribute("d")),
  };
}
