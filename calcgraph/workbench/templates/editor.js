// Applies what is typed in a node's form or text, shows faults in place, and holds on to it until it is accepted.
const [editor, source] = [$("#editor"), $("#source")];
const isBlank = (row) => row.every((cell) => !cell.value.trim());
const keyOf = (form) => `${root} ${form.id} ${form.dataset.name ?? `new ${form.dataset.kind}`}`;
const here = () => location.pathname + location.search;
let isSaving = false;
let applying = Promise.resolve(true);
const accepted = new Map();
const isPending = (form) => JSON.stringify(entryOf(form)) !== accepted.get(form);

function entryOf(form) {
  if (form === source) return { source: $("textarea", form).value };
  const fields = Object.fromEntries($$("[data-field]", form).map((box) => [box.dataset.field, box.value]));
  return { fields, rows: grid && gridRows().filter((row) => !isBlank(row)).map((row) => row.map((cell) => cell.value)) };
}

function fill(form, entry) {
  if (form === source) return setText($("textarea", form), entry.source);
  for (const box of $$("[data-field]", form)) setText(box, entry.fields[box.dataset.field] ?? "");
  if (grid && entry.rows?.length && JSON.stringify(entry.rows) !== JSON.stringify(entryOf(form).rows)) fillGrid(entry.rows);
}

function keep(form) {
  kept(keyOf(form), isPending(form) ? { ...entryOf(form), seen: form.dataset.seen } : null);
}

function button(words, action) {
  return Object.assign(element("button", "", words), { type: "button", onclick: action });
}

function showFaults(form, answer) {
  for (const old of $$(".problem, .notice", form)) old.remove();
  for (const box of $$("[aria-invalid]", form)) box.ariaInvalid = box.ariaDescription = null;
  const said = $(".said", form);
  tell({ notices: answer.notices }, said);
  for (const problem of answer.problems) {
    const [row, column] = problem.field?.includes(":") ? problem.field.split(":") : [];
    const cell = gridRows().filter((cells) => !isBlank(cells))[row]?.[column];
    const box = cell ?? $$("[data-field]", form).find((each) => each.dataset.field === problem.field);
    if (box) Object.assign(box, { ariaInvalid: "true", ariaDescription: problem.text }).closest("details")?.setAttribute("open", "");
    const line = box && !box.matches(".formula") ? [] : problem.line;
    (cell ? $("#grid-problems") : box?.parentElement ?? said).append(problemLine({ ...problem, line }, cell ? `${cell.ariaLabel}: ` : ""));
  }
  if (!answer.problems.length || form.dataset.kind) return;
  if (answer.failed) said.append(button("Try again", () => apply(form)));
  if (answer.clash) said.append(button("Replace it with mine", () => { form.dataset.seen = answer.clash; apply(form); }));
  said.append(button(answer.clash ? "Drop mine, and show it" : "Discard what I typed", () => { kept(keyOf(form), null); location.reload(); }));
}

// Whether all that is typed in the form has now been accepted. Each edit waits for the one before it.
function apply(form) {
  return (applying = applying.then(() => applyNow(form)));
}

async function applyNow(form) {
  const { name, seen, kind } = form.dataset;
  if (!isPending(form) && !kind) {
    if ($(".problem", form)) showFaults(form, { problems: [] });
    return true;
  }
  const sent = entryOf(form);
  const answer = await change("edit", () => ({ ...sent, name: name ?? sent.fields.name.trim(), seen, kind }));
  showFaults(form, answer);
  if (answer.problems.length) return false;
  tell({});
  const { entry } = answer;
  const shape = ({ fields, rows }) => `${rows?.[0]?.length} ${fields["table.columns"]}`;
  if (kind || form === source || shape(entry) !== shape(JSON.parse(accepted.get(form)))) {
    accepted.set(form, JSON.stringify(sent));
    kept(keyOf(form), null);
    if (!isSaving) go(kind ? `${root}/node/${sent.fields.name.trim()}` : here(), answer);
    return true;
  }
  const isAsSent = JSON.stringify(entryOf(form)) === JSON.stringify(sent);
  if (isAsSent) fill(form, entry);
  accepted.set(form, JSON.stringify(isAsSent ? entryOf(form) : sent));
  form.dataset.seen = answer.seen;
  keep(form);
  if (!isPending(source)) {
    fill(source, entry);
    accepted.set(source, JSON.stringify(entryOf(source)));
    source.dataset.seen = answer.seen;
  }
  refreshParts();
  return true;
}

for (const form of [editor, source].filter(Boolean)) {
  accepted.set(form, JSON.stringify(entryOf(form)));
  form.addEventListener("input", ({ target }) => { fit(target); keep(form); });
  form.addEventListener("toggle", () => $$("textarea", form).forEach(fit), true);
  form.addEventListener("submit", (event) => { event.preventDefault(); apply(form); });
  $$("textarea", form).forEach(fit);
  const typed = kept(keyOf(form));
  if (!typed) continue;
  fill(form, typed);
  if (form === source) $("details", form).open = true;
  if (form.dataset.kind) continue;
  if (isPending(form)) form.dataset.seen = typed.seen, apply(form);
  else keep(form);
}

if (editor) {
  // A row that is being filled in for the first time is not yet at fault for its empty cells.
  const needed = () => gridRows().flatMap((row) => (grid.matches(".cases") ? row.slice(0, 2) : row));
  const isFillingRow = () => needed().includes(document.activeElement) && !document.activeElement.value;
  for (const name of editor.dataset.kind ? [] : ["change", "focusout"]) {
    editor.addEventListener(name, () => setTimeout(() => {
      if (!isFillingRow() && (isPending(editor) || $(".problem", editor))) apply(editor);
    }));
  }
  editor.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.defaultPrevented || event.isComposing || !event.target.matches("[data-field]")) return;
    event.preventDefault();
    apply(editor);
  });
}

for (const form of $$(".trial")) {
  const [box, how] = [$("input", form), $("select", form)];
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("change", async () => {
    if (how) box.placeholder = how.value === "position" ? "0% to 100%" : "";
    const { name, deal } = form.dataset;
    const { problems } = await change("try", () => ({ name, deal, kind: how?.value, value: box.value }));
    for (const old of $$(".problem", form)) old.remove();
    form.append(...problems.map((each) => problemLine(each)));
    box.ariaInvalid = problems.length ? "true" : null;
    refreshParts();
  });
}

$("#chosen")?.addEventListener("change", ({ target }) => location.assign(`?deal=${target.value}`));

async function save() {
  for (const form of source ? [editor, source] : []) {
    if (!(await apply(form))) return { problems: [{ text: "Nothing was saved: what you typed on this page was not accepted. Correct it, or discard it." }] };
  }
  return change("save", () => ({ draft: $("#draft").value }));
}

$("#save")?.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (isSaving) return;
  isSaving = true;
  const answer = await save();
  if (!answer.problems.length) return go(here().replace(/^\/m\/[^/?]+/, () => `/m/${encodeURI(answer.version)}`), answer);
  isSaving = false;
  tell(answer);
});

document.addEventListener("click", async ({ target }) => {
  const { action, name, deal } = target.dataset ?? {};
  if (!action) return;
  await applying;
  const answer = await change(action, () => ({ name, deal }));
  if (answer.problems.length) return tell(answer);
  // The node on this page may be one that has just been taken out.
  const isThere = !source || answer.nodes.includes(source.dataset.name);
  go(isThere ? here() : `${root}/changes`, answer);
});
