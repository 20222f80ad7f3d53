// Finding and making elements. Text only ever becomes text nodes, so nothing from a file can become markup.

/** @typedef {Node | string | null | false | undefined} Child */

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function find(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`The page has no ${type.name} #${id}.`);
  return element;
}

/** @param {string} id */
export const part = (id) => find(id, HTMLElement);

/**
 * @param {Element} parent
 * @param {Child[]} children
 */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  fill(element, ...children);
  return element;
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number>} attributes
 */
export function shape(tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/**
 * A button that looks like a link.
 * @param {string} text
 * @param {() => void} action
 */
export const link = (text, action) => make("button", { type: "button", className: "link", onclick: action }, text);

/**
 * Gives a function that calls `render` only when `value` is another than the time before. Elements that stay keep their
 * focus, their selection and their open list while a live trace changes all else.
 * @template T
 * @param {(value: T) => void} render
 * @returns {(value: T) => void}
 */
export function whenChanged(render) {
  let shown = "";
  return (value) => {
    const text = JSON.stringify(value);
    if (text !== shown) render(value);
    shown = text;
  };
}

/**
 * Scrolls `list`, which is the offset parent of `item`, and nothing around it.
 * @param {HTMLElement} list
 * @param {HTMLElement} item
 */
export function reveal(list, item) {
  const margin = Math.min(40, list.clientHeight / 4);
  const least = item.offsetTop + item.offsetHeight + margin - list.clientHeight;
  const most = item.offsetTop - margin;
  const isFar = list.scrollTop < least - 3 * margin || list.scrollTop > most + 3 * margin;
  list.scrollTop = Math.min(most, isFar ? (least + most) / 2 : Math.max(least, list.scrollTop));
}
