// Adds the matrix's filter. The page is whole without it.
"use strict";
const form = document.getElementById("filter");
const FIELDS = ["text", "subject", "engine", "platform", "problems", "controls"].map(name => form.elements[name]);
const PROBLEM = ".defect, .escaped, .inconclusive, .unfinished";

function narrowHeadings(row, shown) {
  let column = 0;
  for (const heading of row.querySelectorAll(".span")) {
    const width = Number(heading.dataset.width ??= heading.colSpan);
    const left = shown.slice(column, column + width).filter(Boolean).length;
    heading.hidden = left === 0;
    heading.colSpan = Math.max(left, 1);
    column += width;
  }
}

// "is_unique", "isUnique" and "is-unique" are one word.
function plain(text) {
  return text.toLowerCase().replace(/[-_]/g, "");
}

function matches(row, words, showsControls) {
  const link = row.cells[0].querySelector("a");
  const control = plain(row.cells[0].querySelector("i")?.textContent ?? "");
  const claim = words.length === 0 ? "" : document.getElementById(link.hash.slice(1)).parentElement.querySelector(".claim").textContent;
  const scenario = plain(`${link.textContent} ${claim}`);
  const namesTheControl = words.some(word => control.includes(word) && !scenario.includes(word));
  return words.every(word => scenario.includes(word) || control.includes(word))
    && (showsControls || namesTheControl || !row.classList.contains("control"));
}

function filterTable(table) {
  const { text, problems, controls } = form.elements;
  const words = plain(text.value).split(/\s+/).filter(Boolean);
  const [platforms, engines, subjects] = table.tHead.rows;
  const shown = [...subjects.cells].map(heading => {
    heading.hidden = ["subject", "engine", "platform"].some(
      name => form.elements[name].value && form.elements[name].value !== heading.dataset[name]);
    return !heading.hidden;
  });
  narrowHeadings(platforms, shown);
  narrowHeadings(engines, shown);
  let rows = 0;
  for (const row of table.tBodies[0].rows) {
    const slots = [...row.cells].slice(1);
    slots.forEach((slot, column) => { slot.hidden = !shown[column]; });
    row.hidden = !matches(row, words, controls.checked)
      || !slots.some(slot => !slot.hidden && slot.querySelector(problems.checked ? PROBLEM : "a"));
    rows += row.hidden ? 0 : 1;
  }
  table.parentElement.hidden = rows === 0;
  return rows;
}

function filter() {
  const rows = [...document.querySelectorAll("#matrix table")].reduce((sum, table) => sum + filterTable(table), 0);
  form.elements.shown.value = rows === 0 ? "Nothing matches." : `${rows} ${rows === 1 ? "row" : "rows"}`;
}

// The address holds the filter, so that a reload or a shared link keeps it.
function save() {
  const address = new URL(location.href);
  for (const field of FIELDS) {
    const isBox = field.type === "checkbox";
    if (isBox ? field.checked === field.defaultChecked : field.value === "") {
      address.searchParams.delete(field.name);
    } else {
      address.searchParams.set(field.name, isBox ? field.checked : field.value);
    }
  }
  history.replaceState(null, "", address);
}

function restore() {
  const saved = new URLSearchParams(location.search);
  for (const field of FIELDS.filter(field => saved.has(field.name))) {
    if (field.type === "checkbox") {
      field.checked = saved.get(field.name) === "true";
    } else {
      field.value = saved.get(field.name);
    }
  }
  filter();
}

form.querySelector(".scripted").hidden = false;
form.addEventListener("input", () => { filter(); save(); });
form.addEventListener("submit", event => event.preventDefault());
addEventListener("pageshow", restore);
restore();
