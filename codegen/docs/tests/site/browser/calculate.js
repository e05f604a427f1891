// Works a command's calculator as a reader would, and reports what it then shows.
// `action` is { values: { field: value } } or { traffic: text }.
(id, action) => {
  const form = document.getElementById(id).querySelector(".calculator");
  const traffic = form.querySelector(".traffic");
  const controls = [...form.querySelectorAll(".value")];
  const name = (control) => control.labels[0].firstChild.textContent;
  const enter = (control, value) => {
    control.value = value;
    control.dispatchEvent(new Event("input", { bubbles: true }));
  };
  for (const [field, value] of Object.entries(action.values ?? {})) {
    enter(controls.find((control) => name(control) === field), value);
  }
  if ("traffic" in action) enter(traffic, action.traffic);
  return {
    values: Object.fromEntries(controls.map((control) => [name(control), control.value])),
    traffic: traffic.value,
    rust: form.querySelector(".rust").value,
    remark: form.querySelector(".remark").textContent,
  };
}
