// Adds the matrix's filter. The page is whole without it.
"use strict";
const form = document.getElementById("filter");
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

function filterTable(table) {
  const { text, problems, controls } = form.elements;
  const words = text.value.toLowerCase().split(/\s+/).filter(Boolean);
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
    const [name, ...slots] = row.cells;
    slots.forEach((slot, column) => { slot.hidden = !shown[column]; });
    row.hidden = !words.every(word => name.textContent.toLowerCase().includes(word))
      || (row.classList.contains("control") && !controls.checked)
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

// Older browsers do not unfold the way to a link's target by themselves.
function reveal() {
  const target = document.getElementById(location.hash.slice(1));
  for (let fold = target?.closest("details"); fold; fold = fold.parentElement.closest("details")) {
    fold.open = true;
  }
  target?.scrollIntoView();
}

form.querySelector(".scripted").hidden = false;
form.addEventListener("input", filter);
form.addEventListener("submit", event => event.preventDefault());
addEventListener("pageshow", filter);
addEventListener("hashchange", reveal);
reveal();
