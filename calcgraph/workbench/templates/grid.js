// The grid of a table's rows, or of cases: keys, pasting, and adding and removing rows.
const grid = $("#grid");
const gridRows = () => (grid ? [...grid.tBodies[0].rows].map((row) => $$("input, textarea", row)) : []);
const blankRow = grid?.tBodies[0].rows[0].cloneNode(true);

function addRow(before = null) {
  const row = grid.tBodies[0].insertBefore(blankRow.cloneNode(true), before);
  for (const cell of $$("input, textarea", row)) cell.value = "";
  return row;
}

function fillGrid(rows) {
  while (gridRows().length < rows.length) addRow();
  while (gridRows().length > rows.length) grid.tBodies[0].deleteRow(-1);
  gridRows().forEach((row, at) => row.forEach((cell, column) => setText(cell, rows[at][column] ?? "")));
  tidyGrid();
}

function setText(box, text) {
  if (box.value !== text) box.value = text;
  fit(box);
}

function fit(box) {
  if (box.tagName !== "TEXTAREA" || !box.offsetWidth) return;
  box.style.height = box.style.minHeight = "0";
  box.style.height = `${box.scrollHeight + box.offsetHeight - box.clientHeight}px`;
  box.style.minHeight = "";
}

function tidyGrid() {
  const headings = $$("th", grid).map((each) => each.textContent);
  gridRows().forEach((row, at) => row.forEach((cell, column) => {
    const name = column && grid.matches(".cells") && row[0].value ? row[0].value : `Row ${at + 1}`;
    cell.ariaLabel = `${name}, ${headings[column]}`;
    if (cell.tagName === "INPUT") cell.style.minWidth = `${Math.min(Math.max(cell.value.length * (column ? 1 : 1.15), headings.length > 6 ? 4 : 10) + 2.5, 60)}ch`;
  }));
}

// Excel puts a cell in quotes if it holds a tab or a line break, and ends the block with a line break.
function pastedRows(text) {
  const rows = [[]];
  const cells = /(?:"((?:[^"]|"")*)"(?=[\t\n])|[^\t\n]*)([\t\n])/gy;
  for (const [whole, quoted, end] of `${text.replace(/\r\n?/g, "\n").replace(/\n+$/, "")}\n`.matchAll(cells)) {
    const cell = /[\t\n]|""/.test(quoted ?? "") ? quoted.replaceAll('""', '"') : whole;
    rows.at(-1).push(cell.replace(/\s+/g, " ").trim());
    if (end === "\n") rows.push([]);
  }
  return rows.slice(0, -1);
}

function whereIs(cell) {
  return [cell.closest("tr").sectionRowIndex, cell.closest("td").cellIndex];
}

function gridChanged() {
  for (const name of ["input", "change"]) grid.dispatchEvent(new Event(name, { bubbles: true }));
}

if (grid) {
  let entered = "";
  tidyGrid();
  grid.classList.toggle("wide", gridRows()[0].length > 6);
  grid.addEventListener("input", tidyGrid);
  grid.addEventListener("focusin", ({ target }) => {
    entered = target.value;
    if (target.tagName === "INPUT") target.select();
  });
  grid.addEventListener("keydown", (event) => {
    const cell = event.target;
    if (cell.tagName === "BUTTON" || event.defaultPrevented || event.isComposing || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.shiftKey && !["Enter", "Tab"].includes(event.key)) return;
    const [row, column] = whereIs(cell);
    const rows = gridRows();
    const atStart = cell.selectionStart === 0;
    const atEnd = cell.selectionEnd === cell.value.length;
    const oneLine = cell.tagName === "INPUT";
    const step = event.shiftKey ? -1 : 1;
    const next = {
      ArrowUp: (oneLine || atStart) && rows[row - 1]?.[column],
      ArrowDown: (oneLine || atEnd) && rows[row + 1]?.[column],
      ArrowLeft: atStart && rows[row][column - 1],
      ArrowRight: atEnd && rows[row][column + 1],
      Enter: rows[row + step]?.[column] ?? cell,
      Tab: rows.flat()[row * rows[0].length + column + step],
    }[event.key];
    if (event.key === "F2") cell.setSelectionRange(cell.value.length, cell.value.length);
    if (event.key === "Escape") setText(cell, entered), gridChanged();
    if (!next) return;
    event.preventDefault();
    next.focus();
    next.select();
    if (next === cell) gridChanged();
  });
  grid.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (event.target.tagName === "BUTTON" || !/[\t\r\n]/.test(text)) return;
    event.preventDefault();
    const block = pastedRows(text);
    const [top, left] = whereIs(event.target);
    const rows = gridRows().map((row) => row.map((cell) => cell.value));
    const [width, room] = [Math.max(...block.map((row) => row.length)), rows[0].length - left];
    if (width > room || block.length > 2000) {
      const what = width > room ? `it has ${width} columns, and there is room for ${room} from this cell` : "it has over 2,000 rows";
      return tell({ problems: [{ text: `The block was not pasted: ${what}.` }] }, $("#grid-problems"));
    }
    block.forEach((cells, at) => (rows[top + at] ??= rows[0].map(() => "")).splice(left, cells.length, ...cells));
    fillGrid(rows);
    gridChanged();
  });
  grid.closest("form").addEventListener("click", ({ target }) => {
    const row = target.closest("tr");
    if (target.dataset.row === "remove") {
      const heir = row.nextElementSibling ?? row.previousElementSibling ?? addRow();
      row.remove();
      $("[data-row=remove]", heir).focus();
      gridChanged();
    } else if (target.dataset.row) {
      const last = gridRows().at(-1)[0];
      const added = addRow(row ?? (last.value === "otherwise" ? last.closest("tr") : null));
      tidyGrid();
      $("input, textarea", added).focus();
    }
  });
}
