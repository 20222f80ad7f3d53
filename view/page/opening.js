// Opens what the user drops, pastes or picks, and the examples.

import * as api from "./api.js";
import { fill, find, make, part } from "./dom.js";
import { state, update, watch } from "./store.js";

const menu = part("open-menu");
const picker = find("file", HTMLInputElement);
const dialog = find("paste", HTMLDialogElement);
const text = find("paste-text", HTMLTextAreaElement);

const limit = () => `${(state.catalog?.uploadLimit ?? 0) / 2 ** 20} MiB`;

/**
 * @param {string} name
 * @param {Blob} content
 */
async function upload(name, content) {
  if (content.size > (state.catalog?.uploadLimit ?? Infinity)) {
    return update({
      failure: `${name} is larger than the limit of ${limit()} for an upload; give it to comseg view instead.`,
    });
  }
  update({ activity: "sending…" });
  await api.post("upload", { name }, content);
  update({ activity: null });
}

/**
 * The text stays in the dialog, where a mistake in it can be put right.
 * @param {DataTransfer | null} data
 */
function take(data) {
  const [file, words] = [data?.files[0], data?.getData("text/plain")];
  if (file) upload(file.name, file);
  else if (words?.trim()) {
    text.value = words;
    uploadText();
  }
}

const uploadText = () => upload("pasted text", new Blob([text.value]));

/** @param {Event} event */
const isInField = ({ target }) => target instanceof Element && target.matches("textarea, input:not([type=range])");

document.addEventListener("paste", (event) => isInField(event) || take(event.clipboardData));
document.addEventListener("dragover", (event) => {
  event.preventDefault();
  part("drop").hidden = false;
});
document.addEventListener("dragleave", (event) => {
  part("drop").hidden = event.relatedTarget === null;
});
document.addEventListener("drop", (event) => {
  event.preventDefault();
  part("drop").hidden = true;
  dialog.close();
  take(event.dataTransfer);
});

menu.addEventListener(
  "click",
  (event) => event.target instanceof Element && event.target.closest("button") && menu.hidePopover(),
);
part("open-file").onclick = () => picker.click();
picker.onchange = () => {
  const file = picker.files?.[0];
  if (file) upload(file.name, file);
  // The same file may be picked again, once it has been edited.
  picker.value = "";
};
part("open-text").onclick = () => dialog.showModal();
part("paste-open").onclick = uploadText;

/**
 * @param {string | undefined} example
 * @param {(string | Node)[]} words
 */
const opener = (example, ...words) =>
  make("button", { type: "button", onclick: () => api.post("open", { example }) }, ...words);

watch(["catalog"], () => {
  const { chips = [], given = null } = state.catalog ?? {};
  part("open-limit").textContent = `a trace, a capture or source code, up to ${limit()}`;
  fill(
    part("open-list"),
    given !== null && opener(undefined, given, make("small", {}, "from the command line")),
    make("h2", {}, "Examples"),
    ...chips.map(({ name, description }) => opener(name, name, make("small", {}, description))),
  );
  part("examples").hidden = given !== null;
  fill(
    part("examples"),
    make("span", { className: "facts" }, "Examples"),
    ...chips.map(({ name, description }) => Object.assign(opener(name, name), { title: description })),
    make("span", { className: "facts" }, "Or drop or paste a trace, a capture or source code."),
  );
});

watch(["status"], () => {
  for (const button of part("examples").querySelectorAll("button")) {
    button.ariaPressed = String(state.status?.input.name === `${button.textContent}-example.trace`);
  }
});
