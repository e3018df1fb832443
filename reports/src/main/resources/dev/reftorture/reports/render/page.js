// Older browsers do not unfold the way to a link's target by themselves.
function reveal() {
  const target = document.getElementById(location.hash.slice(1));
  for (let fold = target?.closest("details"); fold; fold = fold.parentElement.closest("details")) {
    fold.open = true;
  }
  target?.scrollIntoView();
}

async function copy(button) {
  const command = button.previousElementSibling;
  getSelection().selectAllChildren(command);
  // A page that is served without TLS has no clipboard.
  const copied = await navigator.clipboard?.writeText(command.textContent).then(() => true, () => false) || document.execCommand("copy");
  button.textContent = copied ? "Copied" : "Selected";
}

for (const button of document.querySelectorAll(".copy")) {
  button.hidden = false;
  button.addEventListener("click", () => copy(button));
}
addEventListener("hashchange", reveal);
reveal();
