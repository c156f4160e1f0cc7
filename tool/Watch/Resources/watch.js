
// The server renders everything, with all text escaped. This script only moves its HTML into place.

const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));
const controlsOf = root => [...root.querySelectorAll("input[name], select[name], textarea[name]")];

// ---- Replacing a part without losing what the user did in it

/** The markup that each live part last came with. */
const sources = new WeakMap();

/** What the user did: the ids of the folds that they opened or closed, and the controls that they changed. */
const folds = new Map();
const edited = new WeakSet();

document.addEventListener("click", event => {
  const fold = event.target.closest("summary")?.parentElement;
  if (fold?.id) folds.set(fold.id, !fold.open);
});

function prepare(part) {
  for (const fold of part.querySelectorAll("details[id]")) {
    fold.open = fold.hasAttribute("data-trouble") || (folds.get(fold.id) ?? fold.open);
  }
  for (const item of part.querySelectorAll(".loose [data-field]")) {
    part.querySelectorAll(`.frame [data-field="${item.dataset.field}"]`).forEach(cell => cell.classList.add("untaken"));
  }
  // A byte map is one stop for the Tab key. The arrow keys move inside it.
  for (const map of part.querySelectorAll(".map")) {
    map.querySelectorAll("a").forEach((cell, index) => (cell.tabIndex = index === 0 ? 0 : -1));
  }
}

/** A selector that finds the focused element again in a new copy of its part. */
function focusIn(part) {
  const focused = document.activeElement;
  if (!part.contains(focused)) return null;
  if (focused.name) return `[name="${CSS.escape(focused.name)}"]`;
  if (focused.matches("button.main")) return "button.main";
  const fold = focused.closest("details[id]");
  return fold ? `#${CSS.escape(fold.id)} > summary` : "summary, a";
}

function carryOver(old, fresh) {
  for (const control of controlsOf(old).filter(control => edited.has(control))) {
    const heir = controlsOf(fresh).find(other => other.name === control.name);
    if (heir) {
      heir.value = control.value;
      edited.add(heir);
    }
  }
  const answer = old.querySelector(".answer");
  if (answer) fresh.querySelector(".answer")?.replaceWith(answer);
}

/** Puts the fresh part in the place of the old, unless nothing in it has changed. Gives the one that is there now. */
function swap(old, fresh) {
  const source = fresh.outerHTML;
  if (old && sources.get(old) === source) return old;
  sources.set(fresh, source);
  prepare(fresh);
  if (old) {
    const focus = focusIn(old);
    carryOver(old, fresh);
    old.replaceWith(fresh);
    if (focus) fresh.querySelector(focus)?.focus({ preventScroll: true });
  }
  return fresh;
}

function show(page) {
  document.title = page.title;
  for (const fresh of page.querySelectorAll("[data-live]")) {
    const old = document.getElementById(fresh.id);
    const chosen = old.value;
    const now = swap(old, fresh);
    if (now.options) now.value = [...now.options].some(option => option.value === chosen) ? chosen : "";
  }

  const list = document.getElementById("telegrams");
  const sections = [...page.getElementById("telegrams").children].map(fresh => swap(document.getElementById(fresh.id), fresh));
  [...list.children].filter(section => !sections.includes(section)).forEach(section => section.remove());
  sections.forEach((section, index) => {
    if (list.children[index] !== section) list.insertBefore(section, list.children[index] ?? null);
  });
  document.documentElement.dataset.version = page.documentElement.dataset.version;

  // Answers came from the definitions as they were, so each is asked for again.
  document.querySelectorAll(".answer:not(:empty)").forEach(answer => send(answer.closest("form")));
}

async function follow() {
  const offline = document.getElementById("offline");
  for (;;) {
    try {
      const known = document.documentElement.dataset.version;
      const response = await fetch(offline.hidden ? `/?after=${known}` : "/");
      if (!response.ok) throw new Error(response.statusText);
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      offline.hidden = true;
      if (page.documentElement.dataset.version !== known) show(page);
    } catch {
      offline.hidden = false;
      await pause(1000);
    }
  }
}

// ---- Forms

/** The latest request of each answer box. An earlier one that ends later is dropped. */
const latest = new WeakMap();

async function ask(form) {
  try {
    const body = JSON.stringify(Object.fromEntries(new FormData(form)));
    const response = await fetch(form.dataset.post, { method: "POST", body });
    return { ok: response.ok, text: await response.text() };
  } catch {
    return { ok: false, text: "The command does not answer. Is it still running?" };
  }
}

async function send(form) {
  const answer = form.querySelector(".answer");
  const request = ask(form);
  latest.set(answer, request);
  const { ok, text } = await request;
  if (latest.get(answer) !== request || sources.get(answer) === text) return;

  sources.set(answer, text);
  if (ok) {
    answer.innerHTML = text;
    prepare(answer);
  } else {
    answer.replaceChildren(Object.assign(document.createElement("p"), { className: "error", textContent: text }));
  }
  const faulty = answer.querySelector("[data-input]")?.dataset.input;
  for (const control of controlsOf(form)) {
    control.ariaInvalid = [faulty, `fields.${faulty}`].includes(control.name) ? "true" : null;
  }
}

document.addEventListener("submit", event => {
  event.preventDefault();
  send(event.target);
});

let typing;
document.addEventListener("input", event => {
  const form = event.target.form;
  edited.add(event.target);
  if (form.id === "paste" || form.querySelector(".answer:not(:empty)")) {
    clearTimeout(typing);
    typing = setTimeout(() => send(form), 120);
  }
});

// ---- Buttons and keys

document.addEventListener("click", async event => {
  const button = event.target.closest("button[data-copy]");
  if (!button) return;
  const copied = await navigator.clipboard.writeText(button.dataset.copy).then(() => true, () => false);
  const said = document.getElementById("said");
  button.dataset.label ??= button.textContent;
  button.textContent = said.textContent = copied ? "Copied" : "The browser refused: select the text";
  await pause(1500);
  button.textContent = button.dataset.label;
  said.textContent = "";
});

function neighbour(cell, key) {
  const cells = [...cell.parentElement.querySelectorAll("a")];
  const index = cells.indexOf(cell);
  const sameColumn = other => other.offsetLeft === cell.offsetLeft;
  return {
    ArrowLeft: cells[index - 1],
    ArrowRight: cells[index + 1],
    ArrowUp: cells.slice(0, index).findLast(sameColumn),
    ArrowDown: cells.slice(index + 1).find(sameColumn),
    Home: cells[0],
    End: cells.at(-1),
  }[key];
}

document.addEventListener("keydown", event => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const next = event.target.matches(".map a") && neighbour(event.target, event.key);
  if (next) {
    event.preventDefault();
    [event.target.tabIndex, next.tabIndex] = [-1, 0];
    next.focus();
  } else if (event.key === "/" && !event.target.matches("input, textarea, select")) {
    event.preventDefault();
    document.getElementById("pasted").select();
  }
});

for (const part of document.querySelectorAll("[data-live], #telegrams > section")) {
  sources.set(part, part.outerHTML);
  prepare(part);
}
if (document.getElementById("pasted").value) send(document.getElementById("paste"));
follow();
