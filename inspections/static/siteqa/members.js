// The record by members. Enter goes down a member and on to the next; a phone shows one member at a time.

import { saveIfChanged } from "./entries.js";
import { isEntered } from "./fields.js";
import { enter, restored } from "./grid.js";

const record = document.querySelector(".by-member");
const members = [...record.querySelectorAll(".member:not(.items)")];
const nextButton = record.querySelector(".next-member");
const phone = matchMedia("(max-width: 899px)");
let current;

const spotOf = (element) => element?.closest?.("form.spot");
const inputsOf = (member) => [...member.querySelectorAll(".spot label input")].filter((input) => input.offsetParent);
const isDone = (member) => [...member.querySelectorAll(".spot.fold-0")].every(isEntered);

function toneOf(member) {
  if (member.querySelector(".refused")) return ["fail", "!"];
  if (member.querySelector(".unsaved, .waiting")) return ["waiting", "↑"];
  if (member.querySelector(".mark.fail")) return ["fail", "✕"];
  if (member.querySelector(".mark.incomplete, .mark.retest")) return ["incomplete", "…"];
  return isDone(member) ? ["pass", "✓"] : ["", ""];
}

function drawChips() {
  const chips = record.querySelector(".chips");
  members.forEach((member, index) => {
    const chip = chips.children[index] ?? chips.appendChild(document.createElement("button"));
    const [tone, sign] = toneOf(member);
    Object.assign(chip, { type: "button", className: tone, textContent: `${sign} ${member.ariaLabel}` });
    chip.ariaCurrent = member === current ? "true" : null;
    chip.onclick = () => show(member);
  });
}

function show(member) {
  current?.classList.remove("current");
  current = member;
  member.classList.add("current");
  record.classList.toggle("one-by-one", phone.matches);
  nextButton.hidden = !phone.matches;
  nextButton.textContent = nextButton.dataset[member === members[members.length - 1] ? "last" : "next"];
  drawChips();
}

function goToNextMember(member) {
  const next = members[members.indexOf(member) + 1];
  if (!next) return document.activeElement.blur();
  show(next);
  enter(inputsOf(next).find(({ value }) => !value) ?? inputsOf(next)[0]);
}

record.addEventListener("keydown", (event) => {
  if (event.isComposing || event.key !== "Enter" || !event.target.matches(".spot input")) return;
  event.preventDefault();
  const member = event.target.closest(".member");
  const inputs = inputsOf(member);
  const next = inputs[inputs.indexOf(event.target) + 1];
  if (next) enter(next);
  else goToNextMember(member);
  if (spotOf(next) !== spotOf(event.target)) saveIfChanged(spotOf(event.target));
});

record.addEventListener("focusout", ({ target, relatedTarget }) => {
  const spot = spotOf(target);
  // When a phone locks or rings, the cursor stays where it is, perhaps in the middle of a number.
  if (spot && spotOf(relatedTarget) !== spot && document.activeElement !== target) saveIfChanged(spot);
});

// A refused or unsent reading must not hide behind a fold or another member.
record.addEventListener("entry:wanted", ({ target }) => show(target.closest(".member")));
record.addEventListener("entry:shown", ({ target }) => {
  const fold = record.querySelector(`.shows-${target.className.match(/fold-(\d)/)[1]}`);
  if (fold && target.querySelector(".reading input").value) fold.checked = true;
  drawChips();
});

nextButton.addEventListener("click", () => goToNextMember(current));
phone.addEventListener("change", () => show(current));
restored.then(() => {
  const typing = document.activeElement.closest(".member");
  const waiting = members.find((member) => member.querySelector(".refused, .unsaved"));
  show(typing ?? waiting ?? members.find((member) => !isDone(member)) ?? members[0]);
});
