// Sends actions to the server one at a time, and keeps the effect at the side up to date.
"use strict";
const $ = (selector, within = document) => within.querySelector(selector);
const $$ = (selector, within = document) => [...within.querySelectorAll(selector)];
const side = $("#side");
const root = side?.dataset.root;
let revision = Number(side?.dataset.revision);
let queue = Promise.resolve();
let shownEffect = "";
let following = 0;

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

function problemLine({ text, line = [] }, where = "") {
  const code = line.length ? [element("code", "", line[0], element("mark", "", line[1]), line[2])] : [];
  return element("p", "problem", where, text, ...code);
}

function tell({ problems = [], notices = [] }, box = $("#messages")) {
  box.replaceChildren(...problems.map((each) => problemLine(each)), ...notices.map((each) => element("p", "notice", each)));
}

// What is kept survives a reload, and stays in this tab.
function kept(key, value) {
  try {
    if (value === undefined) return JSON.parse(sessionStorage.getItem(key));
    if (value === null) sessionStorage.removeItem(key);
    else sessionStorage.setItem(key, JSON.stringify(value));
  } catch {
    return null;
  }
}

// `body` is called when the request's turn comes, and may withdraw it by giving null.
function send(action, body = () => ({})) {
  return (queue = queue.then(async () => {
    const asked = body();
    if (!asked) return null;
    try {
      const headers = { "Content-Type": "application/json" };
      const response = await fetch(`${root}/${action}`, { method: "POST", headers, body: JSON.stringify({ revision, ...asked }) });
      if (!response.ok) return { failed: true, problems: [{ text: await response.text() }] };
      const answer = await response.json();
      revision = answer.revision;
      if (answer.effect !== shownEffect) $("#effect").innerHTML = shownEffect = answer.effect;
      $("[data-action=undo]").disabled = !answer.undoable;
      $("#revert-all").disabled = !answer.unsaved;
      return answer;
    } catch {
      return { failed: true, problems: [{ text: "The workbench did not answer; is calcgraph serve still running? What you typed is kept." }] };
    }
  }));
}

async function follow() {
  const mine = ++following;
  for (;;) {
    const answer = await send("effect", () => (mine === following ? {} : null));
    if (answer?.problems.length) tell(answer);
    if (!answer || answer.done || answer.problems.length) break;
  }
  if (mine === following) side.dataset.settled = "";
}

// For an action that changes the ratings: those on show are greyed until the new ones come.
async function change(action, body) {
  following++;
  delete side.dataset.settled;
  $("#effect").ariaBusy = "true";
  const answer = await send(action, body);
  $("#effect").ariaBusy = "false";
  if (!answer?.failed) follow();
  return answer;
}

async function refreshParts() {
  if (!$("[data-live]")) return;
  const asked = revision;
  const response = await fetch(location.pathname + location.search).catch(() => null);
  if (!response?.ok) return;
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (asked === revision) for (const part of $$("[data-live]", page)) document.getElementById(part.id)?.replaceWith(part);
}

function go(address, answer) {
  kept("notices", answer.notices);
  following++;
  location.replace(address);
}

if (new URLSearchParams(location.search).has("token")) history.replaceState(null, "", location.pathname);
if (side) {
  tell({ notices: kept("notices") ?? [] });
  kept("notices", null);
  follow();
  addEventListener("focus", follow);
  addEventListener("pageshow", (event) => event.persisted && location.reload());
}
