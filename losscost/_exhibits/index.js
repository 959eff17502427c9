// A click on a heading sorts by its column, and another reverses that. Empty cells always go last.
for (const heading of document.querySelectorAll("#reviews th:has(button)")) {
  heading.addEventListener("click", () => {
    const isFigure = !heading.classList.contains("text");
    const first = isFigure ? "descending" : "ascending", second = isFigure ? "ascending" : "descending";
    const order = heading.getAttribute("aria-sort") === first ? second : first;
    const key = (row) => row.cells[heading.cellIndex].dataset.key ?? row.cells[heading.cellIndex].textContent.trim();
    const compare = (a, b) => (isFigure ? a - b : a.localeCompare(b, "en", { numeric: true }));
    const body = document.querySelector("#reviews tbody"), sign = order === "ascending" ? 1 : -1;
    const rows = [...body.rows].sort((a, b) => !key(a) - !key(b) || sign * compare(key(a), key(b)));
    body.append(...rows);
    for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", order);
  });
}
