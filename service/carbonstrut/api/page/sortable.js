// A table that sorts by any column, and filters by text.

import { button, element, fill, scrolling } from "./dom.js";

const MOST_ROWS = 500;
const inOrder = new Intl.Collator(undefined, { numeric: true }).compare;

/** A column has a `heading`, a `value` to sort an item by, and perhaps a `cell` to show for it. */
export function sortable(name, columns, items) {
  const [body, count] = [element("tbody"), element("p", { className: "note", role: "status" })];
  const filter = element("input", { type: "search", oninput: render });
  const headers = columns.map((column, index) => element("th", {}, button(column.heading, () => sortBy(index), "sort")));

  function sortBy(index) {
    const sign = headers[index].ariaSort === "ascending" ? -1 : 1;
    headers.forEach((header, i) => (header.ariaSort = i === index ? (sign > 0 ? "ascending" : "descending") : null));
    const compare = (a, b) => (typeof a === "number" && typeof b === "number" ? a - b : inOrder(a, b));
    items.sort((a, b) => sign * compare(columns[index].value(a) ?? "", columns[index].value(b) ?? ""));
    render();
  }

  function render() {
    const wanted = filter.value.toLowerCase();
    const found = items.filter((item) => columns.some(({ value }) => String(value(item) ?? "").toLowerCase().includes(wanted)));
    const row = (item) => element("tr", {}, columns.map(({ value, cell = value }) => element("td", {}, cell(item))));
    fill(body, found.slice(0, MOST_ROWS).map(row));
    const visible = Math.min(found.length, MOST_ROWS);
    count.textContent = visible < items.length ? `Showing ${visible} of ${items.length}.` : "";
  }

  render();
  const table = element("table", {}, element("thead", {}, element("tr", {}, headers)), body);
  return [items.length > 10 && element("label", { className: "filter" }, `Filter ${name.toLowerCase()}`, filter), scrolling(name, table), count];
}
