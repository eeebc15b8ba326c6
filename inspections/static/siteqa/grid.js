// The entry grid: moving by keyboard, and a blank row that is always ready, with or without a signal.

import { start } from "./drafts.js";
import { drop, save, saveIfChanged } from "./entries.js";
import { allInputsOf, fill, isEntered, nameOf, tell, urlOf, words } from "./fields.js";
import * as outbox from "./outbox.js";
import { uuid } from "./store.js";

const blanks = new Map(); // by list of rows, its blank row as the server sent it

export const rowOf = (element) => element?.closest?.("form.row");
export const inputsOf = (row) => allInputsOf(row).filter((input) => input.offsetParent && !input.disabled);
export const isReady = (row) => isEntered(row) || row.matches(".laid");
export const isUntouched = (row) => !isEntered(row) && !row.matches(".unsaved");
const rowAfter = (row) => (row.nextElementSibling?.matches("form.row") ? row.nextElementSibling : null);
export const readingsOf = (row) => allInputsOf(row).filter((input) => !input.closest(".shared") && input.name !== "ref");
// What a row was laid out with, such as its direction or its member, is no reading.
const isPreset = (input) =>
  input.closest(".laid:not(.entered)") && (input.selectedOptions?.[0]?.defaultSelected ?? input.value === input.defaultValue);
export const isBegun = (row) =>
  readingsOf(row).some((input) => input.value && !isPreset(input) && (input.matches("input") || input.querySelector("[value='']")));
export const want = (row) => row.dispatchEvent(new Event("entry:wanted", { bubbles: true }));

function name(row, id) {
  row.setAttribute("action", urlOf(row).replace(/[^/]+\/$/, `${id}/`));
  row.id = `row-${id}`;
  return row;
}

function nextRef(last, rows) {
  const [, stem, digits] = last.match(/^(.*?)(\d{1,9})$/) ?? [];
  if (!digits) return "";
  const taken = new Set([...rows.querySelectorAll("[name=ref]")].map(({ value }) => value));
  for (let number = Number(digits); ; number++) {
    const ref = stem + String(number).padStart(digits.length, "0");
    if (!taken.has(ref)) return ref;
  }
}

function addBlank(rows) {
  const last = rows.lastElementChild;
  if (!blanks.has(rows) || (last.matches("form.row") && !isEntered(last))) return;
  const row = name(blanks.get(rows).cloneNode(true), uuid());
  const shared = [...last.querySelectorAll(".shared :is(input, select)")].map(({ name, value }) => [name, value]);
  fill(row, Object.fromEntries(shared));
  if (last.elements?.ref) fill(row, { ref: nextRef(last.elements.ref.value, rows) });
  label(row);
  rows.append(row);
}

// Mark the cells that are refused or still wanted, and unfold their columns.
function pointOut(row) {
  const { invalid = "", wanted = "" } = row.querySelector(".state").dataset;
  for (const input of allInputsOf(row)) {
    const [isInvalid, isWanted] = [invalid, wanted].map((names) => names.split(" ").includes(input.name));
    input.setAttribute("aria-invalid", isInvalid);
    input.classList.toggle("wanted", isWanted);
    const group = input.closest(".cell").className.match(/fold-(\d)/)?.[1];
    if (group && (isInvalid || isWanted)) row.closest(".grid").querySelector(`.shows-${group}`).checked = true;
  }
}

// On a phone, an answered observation shrinks to its name and its verdict.
function fold(row) {
  const isAnswered = row.querySelector(".stored") && !row.querySelector(".mark.incomplete");
  if (!row.elements.check || !isAnswered || row.matches(".unsaved, .refused")) return;
  row.querySelector(".unfold b").textContent = nameOf(row);
  row.classList.add("folded");
}

// The one line that matters most about a row.
export function verdictOf(row) {
  const parts = row.matches(".waiting, .unsaved") ? [".pending"] : [".pending", ".notice > p", ".query", ".mark.fail", ".mark"];
  return parts.map((part) => row.querySelector(part)?.textContent).find(Boolean) ?? "";
}

// The cursor is in the next row by the time a verdict comes.
function speak(row) {
  const spoken = document.getElementById("spoken");
  const text = `${nameOf(row)}: ${verdictOf(row)}`;
  if (spoken.textContent !== text) spoken.textContent = text;
}

function label(row) {
  row.querySelector(".cells").ariaLabel = nameOf(row);
}

export function enter(input) {
  input?.focus();
  input?.select?.();
}

// Sets that were made on one day are tested on one day, as a rule. It is saved with the set's results.
function offerSharedDays(row) {
  for (const input of row.querySelectorAll("[data-shared-by]:enabled")) {
    const keyOf = ({ elements }) => elements[input.dataset.sharedBy].value;
    const rows = [...row.parentElement.querySelectorAll("form.row")].reverse();
    const alike = rows.find((other) => isEntered(other) && keyOf(other) === keyOf(row) && other.elements[input.name].value);
    if (alike && keyOf(row) && !input.value) input.value = input.defaultValue = alike.elements[input.name].value;
  }
}

function moveOn(row, from, wasNew) {
  const next = rowAfter(row);
  // After the last of the rows that were made ready, nobody is asked for one more.
  if (!next || (!wasNew && !isReady(next) && row.closest(".decked"))) {
    row.dispatchEvent(new Event("entry:passed", { bubbles: true }));
    return row.focus({ preventScroll: true });
  }
  want(next);
  if (!isEntered(next)) row.dispatchEvent(new Event("entry:passed", { bubbles: true }));
  // The blank row may be older than what the row above was just given, such as its day.
  for (const input of next.matches(".new, .laid") && isUntouched(next) ? allInputsOf(next) : []) {
    if (input.closest(".shared") && !input.value) input.value = row.elements[input.name]?.value ?? "";
  }
  const inputs = inputsOf(next);
  const empty = inputs.filter(({ value }) => !value);
  const below = isEntered(next) && from.value && inputs.find(({ name }) => name === from.name);
  const likeAbove = empty.find(({ name }) => row.elements[name]?.value);
  enter((below && !below.value && below) || likeAbove || below || empty[0] || inputs[0]);
}

// Enter stops at the cells that the row above has filled; in a first row, at every cell.
function nextBlank(row, from) {
  const before = row.previousElementSibling;
  const above = before?.matches(".laid") && isUntouched(before) ? null : before?.elements;
  const inputs = inputsOf(row);
  const later = inputs.includes(from) ? inputs.slice(inputs.indexOf(from) + 1) : [];
  return later.find(({ name, value }) => !value && (!above || above[name]?.value));
}

// The cursor leaves at once, since fast hands are on the next reading before the answer comes.
export function saveAndMoveOn(row, from) {
  const blank = nextBlank(row, from);
  if (blank) return enter(blank);
  // What a blank row is offered can be all that it needs, but a second tap must not add one.
  if (isUntouched(row) && (from.matches("input, select") || !confirm(words.blankQuestion))) return;
  const wasNew = row.matches(".new");
  if (row.matches(".unsaved") || !isEntered(row) || row.matches(".refused")) save(row);
  row.classList.remove("new");
  moveOn(row, from, wasNew);
}

function moveUpOrDown(input, key) {
  const row = rowOf(input);
  const other = key === "ArrowUp" ? row.previousElementSibling : rowAfter(row);
  if (!other?.elements) return;
  want(other);
  enter(other.elements[input.name]);
}

// The rows that the sample needs follow each answer: a failure calls for a retest, and a correction calls it off.
function layOut(rows, html) {
  const wanted = [...Object.assign(document.createElement("template"), { innerHTML: html }).content.children];
  // Even the row that has the cursor goes, since the deck moves on before the answer comes.
  for (const row of rows.querySelectorAll(".laid")) {
    if (isUntouched(row) && !wanted.some(({ id }) => id === row.id)) drop(row);
  }
  const taken = new Set([...rows.querySelectorAll(".row:is(.entered, .unsaved) [name=ref]")].map(({ value }) => value));
  const blank = rows.querySelector(".new:not(.entered, .unsaved):last-child");
  for (const row of wanted.filter(({ id, elements }) => !document.getElementById(id) && !taken.has(elements.ref.value))) {
    label(rows.insertBefore(row, blank));
  }
}

// The button enters the usual finding in every row that has its readings.
function clearAll(button) {
  const values = JSON.parse(button.dataset.values);
  for (const row of button.closest(".grid").querySelectorAll("form.row")) {
    const isBlank = Object.keys(values).every((name) => row.elements[name]?.matches(":enabled") && !row.elements[name].value);
    if (!isBlank || !isBegun(row)) continue;
    fill(row, values);
    save(row);
  }
}

document.addEventListener("focusout", ({ target, relatedTarget }) => {
  const row = rowOf(target);
  // When a phone locks or rings, the cursor stays where it is, perhaps in the middle of a number.
  if (row && rowOf(relatedTarget) !== row && document.activeElement !== target) saveIfChanged(row);
});

document.addEventListener("input", ({ target }) => {
  // The range came from values that are being changed.
  if (target.closest(".cell.shared")) rowOf(target).querySelectorAll(".range").forEach((range) => range.remove());
});

document.addEventListener("keydown", (event) => {
  const { target, key } = event;
  if (event.isComposing || !target.matches("form.row .cell :is(input, select)")) return;
  if (key === "Enter") saveAndMoveOn(rowOf(target), target);
  else if (["ArrowUp", "ArrowDown"].includes(key) && target.type === "text" && !target.list) moveUpOrDown(target, key);
  else return;
  event.preventDefault();
});

document.addEventListener("click", (event) => {
  if (event.target.matches("form.row .save")) {
    event.preventDefault();
    saveAndMoveOn(rowOf(event.target), event.target);
  }
  if (event.target.matches(".all-clear-all")) clearAll(event.target);
  const row = rowOf(event.target.closest(".unfold"));
  row?.classList.remove("folded", "spare", "brief");
  row?.focus({ preventScroll: true });
});

document.addEventListener("entry:queued", ({ target }) => addBlank(target.parentElement));
document.addEventListener("entry:shown", ({ target: row }) => {
  if (!rowOf(row)) return;
  label(row);
  if (row.matches(":is(.offline, :not(.waiting)).entered:not(.unsaved)")) speak(row);
});
document.addEventListener("entry:wanted", ({ target }) => {
  target.classList.remove("folded", "spare");
  if (isReady(target)) offerSharedDays(target);
});
document.addEventListener("entry:answered", ({ target: row, detail: { offered, is_enough: isEnough, laid_out: laidOut } }) => {
  if (!rowOf(row)) return;
  pointOut(row);
  if (laidOut !== undefined) layOut(row.parentElement, laidOut);
  const blank = row.parentElement.lastElementChild;
  if (offered && blank.matches(".new") && isUntouched(blank)) {
    fill(blank, offered);
    blank.classList.toggle("spare", isEnough);
  }
  if (!row.matches(":focus-within")) fold(row);
  tell(row, "settled");
});

for (const rows of document.querySelectorAll(".rows")) {
  const blank = rows.querySelector("form.row.new:not(.refused)");
  if (!blank) continue;
  // A page kept offline is opened more than once, and each time its blank row is another row.
  const pattern = name(blank, uuid()).cloneNode(true);
  pattern.reset();
  blanks.set(rows, pattern);
  blank.classList.toggle("spare", "enough" in blank.dataset);
}
for (const prepare of [label, pointOut, fold]) document.querySelectorAll("form.row").forEach(prepare);

// A jack or a sheet type that was added after this copy of the page was made can be chosen too.
async function offerLaterNames() {
  const entries = await outbox.newerThanPage();
  const rows = [...document.querySelectorAll("form.row"), ...blanks.values()];
  for (const select of rows.flatMap((row) => [...row.querySelectorAll("[data-names-of]")])) {
    const { namesOf, nameIn } = select.dataset;
    const own = entries.filter(({ url, fields }) => url.includes(`/records/${namesOf}/`) && !("removal" in fields));
    const known = [...select.options].map(({ value }) => value).filter(Boolean);
    const names = new Set(own.map(({ fields }) => fields[nameIn]).filter((name) => name && !known.includes(name)));
    names.forEach((name) => select.add(new Option(name, name)));
    // As the server does, where there is only one to choose.
    const isOffered = !known.length && names.size === 1 && !select.closest(".grouped") && !isBegun(rowOf(select));
    if (isOffered) select.options[select.length - 1].defaultSelected = select.options[select.length - 1].selected = true;
  }
}

export function makeRow({ grid, anchor, status }) {
  const rows = document.getElementById(grid);
  if (!blanks.has(rows)) return null;
  const row = name(blanks.get(rows).cloneNode(true), anchor.replace("row-", ""));
  row.classList.toggle("new", status === "draft");
  rows.querySelector("form.row.new:last-child")?.before(row);
  if (!row.isConnected) rows.append(row);
  return row;
}

export const restored = start(makeRow).then(async () => {
  await offerLaterNames();
  for (const rows of blanks.keys()) {
    const blank = rows.lastElementChild;
    if (isUntouched(blank) && blank.previousElementSibling.matches(".entered, .resumed")) blank.remove();
    addBlank(rows);
  }
});
