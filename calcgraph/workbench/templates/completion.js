// Offers the names of nodes and functions while a formula is typed.
const known = Object.entries(JSON.parse($("#editor")?.dataset.names ?? "{}"));
const offers = Object.assign(element("ul", ""), { id: "completions", role: "listbox", hidden: true });
let completing = null;
document.body.append(offers);

function wordBeforeCaret(box) {
  return /(?<![\w."])[A-Za-z][\w.]*$/.exec(box.value.slice(0, box.selectionStart))?.[0] ?? "";
}

function closeOffers() {
  offers.hidden = true;
  completing?.removeAttribute("aria-activedescendant");
  completing = null;
}

function highlight(at) {
  const options = [...offers.children];
  const chosen = options.at(at % options.length);
  for (const option of options) option.ariaSelected = String(option === chosen);
  completing.setAttribute("aria-activedescendant", chosen.id);
}

function offer(box) {
  const word = wordBeforeCaret(box).toLowerCase();
  const rank = ([name]) => (name.toLowerCase().startsWith(word) ? 0 : 1000) + name.length;
  const found = known.filter(([name]) => word.length > 1 && name.toLowerCase().includes(word));
  found.sort((one, other) => rank(one) - rank(other));
  closeOffers();
  if (!found.length || /^(and|or|not|in|na|true|false|otherwise)$/.test(word)) return;
  offers.replaceChildren(...found.slice(0, 8).map(([name, title], at) =>
    Object.assign(element("li", "", element("code", "", name), title), { id: `offer-${at}`, role: "option" })));
  const frame = box.getBoundingClientRect();
  Object.assign(offers.style, { left: `${frame.left + scrollX}px`, top: `${frame.bottom + scrollY}px` });
  offers.hidden = false;
  completing = box;
  box.ariaAutoComplete = "list";
  box.setAttribute("aria-controls", offers.id);
  highlight(0);
}

function accept(option) {
  const box = completing;
  const rest = /^\w*/.exec(box.value.slice(box.selectionStart))[0];
  const start = box.selectionStart - wordBeforeCaret(box).length;
  box.setRangeText(option.firstChild.textContent, start, box.selectionStart + rest.length, "end");
  box.dispatchEvent(new Event("input", { bubbles: true }));
  closeOffers();
}

document.addEventListener("input", ({ target }) => target.matches("#editor .formula") && offer(target));
document.addEventListener("focusout", closeOffers);
document.addEventListener("click", closeOffers);
offers.addEventListener("mousedown", (event) => {
  event.preventDefault();
  if (event.target.closest("li")) accept(event.target.closest("li"));
});
document.addEventListener("keydown", (event) => {
  if (!completing) return;
  const chosen = $("[aria-selected=true]", offers);
  const at = [...offers.children].indexOf(chosen);
  const isTyped = chosen.firstChild.textContent === wordBeforeCaret(completing);
  if (event.key === "ArrowDown" || event.key === "ArrowUp") highlight(at + (event.key === "ArrowUp" ? -1 : 1));
  else if (event.key === "Escape") closeOffers();
  else if ((event.key === "Enter" || event.key === "Tab") && !isTyped) accept(chosen);
  else return /^(Enter|Arrow.*|Home|End)$/.test(event.key) && closeOffers();
  event.preventDefault();
}, true);
