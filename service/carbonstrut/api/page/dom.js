// Builds elements. Strings become text nodes, so nothing that a caller typed is ever read as HTML.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...present(children));
  return node;
}

export function fill(container, ...children) {
  container.replaceChildren(...present(children));
}

const present = (children) => children.flat(2).filter((child) => child != null && child !== false && child !== "");

export const card = (kind, ...children) => element("div", { className: `card ${kind}` }, ...children);
export const button = (text, onclick, className = "") => element("button", { type: "button", className, onclick }, text);
export const link = (text, place) => element("a", { href: `#${new URLSearchParams(place)}` }, text);

/** A wide table scrolls by itself, and by keyboard too. */
export function scrolling(name, table) {
  return element("div", { className: "scroll", tabIndex: 0, role: "group", ariaLabel: name }, table);
}

export function table(title, header, rows = []) {
  if (!rows.length) return null;
  const row = (tag) => (cells) => element("tr", {}, cells.map((cell) => element(tag, {}, cell)));
  return scrolling(title, element("table", {}, header.length > 0 && row("th")(header), rows.map(row("td"))));
}

export function tableCard(title, header, rows = []) {
  return rows.length > 0 && card("", element("h2", {}, title), table(title, header, rows));
}

/** An SVG file as an image, in which no script can run. */
export function picture(blob, alt) {
  const image = element("img", { alt });
  Promise.resolve(blob).then((found) => {
    image.src = URL.createObjectURL(found);
    image.onload = () => URL.revokeObjectURL(image.src);
  }, () => image.remove());
  return image;
}

export function save(blob, download) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Disables the button while its work goes on. */
export async function busy(control, work) {
  if (control.ariaDisabled) return;
  control.ariaDisabled = "true";
  try {
    await work();
  } finally {
    control.ariaDisabled = null;
  }
}
