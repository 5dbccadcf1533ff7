// The address after # says what the panel shows, so that every place has a link and Back works.

const panel = document.getElementById("panel");
const panelBody = document.getElementById("panel-body");
const trailsRead = readTrails(document.getElementById("trail-data").textContent).catch(() => null);

function notice(title, text) {
  return [element("h2", { id: "panel-title", tabindex: "-1" }, title), element("p", {}, text)];
}

function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function viewAt(trails, fragment) {
  if (!trails) return notice("The figures cannot be opened", "This file is damaged, or the browser is older than 2023.");
  const pieces = fragment.split("/");
  const [name, kind, key] = pieces.map(decoded);
  const trail = trails.get(name);
  if (kind === "part" && trail?.parts.has(key)) return partView(trail, trail.parts.get(key));
  if (kind === "step" && trail?.byId.has(key)) {
    const labels = new Map(pieces.slice(3).map((pair) => pair.split("=").map(decoded)));
    return stepView(spotOf(trail, trail.byId.get(key), labels));
  }
  return notice("Nothing is here", "This report has no such place. The link may be for another run.");
}

async function showAddress() {
  const trails = await trailsRead;
  if (!location.hash.includes("/")) return panel.close();
  panelBody.replaceChildren(element("div", {}, viewAt(trails, location.hash.slice(1))));
  if (!panel.open) panel.showModal();
  panel.scrollTop = 0;
  document.getElementById("panel-title").focus();
}

function closePanel() {
  history.pushState(null, "", location.href.split("#")[0]);
  panel.close();
}

addEventListener("hashchange", showAddress);
panel.addEventListener("cancel", closePanel);
panel.addEventListener("mousedown", (event) => event.clientX < panel.getBoundingClientRect().left && closePanel());
document.getElementById("panel-close").addEventListener("click", closePanel);
document.getElementById("panel-back").addEventListener("click", () => history.back());
showAddress();

// Not every browser can print a folded section by its stylesheet alone.
addEventListener("beforeprint", () => {
  const closed = [...document.querySelectorAll("details.prints:not([open])")];
  for (const details of closed) details.open = true;
  addEventListener("afterprint", () => closed.forEach((details) => (details.open = false)), { once: true });
});
