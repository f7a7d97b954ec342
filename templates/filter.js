// Filters the table of members. Without scripts the form stays hidden, and every row shows.
for (const form of document.querySelectorAll("form.filter")) {
  const rows = [...document.querySelectorAll(".matrix tbody tr")];
  const update = () => {
    const { status, storey, rule } = form.elements;
    for (const row of rows) {
      const judged = rule.value ? row.querySelector(`[data-rule="${rule.value}"]`) : row;
      row.hidden = !judged
        || (status.value !== "" && !judged.classList.contains(status.value))
        || (storey.value !== "" && row.dataset.storey !== storey.value);
    }
    for (const table of document.querySelectorAll(".matrix")) {
      table.hidden = !table.querySelector("tbody tr:not([hidden])");
    }
    const count = (some) => new Set(some.map((row) => row.cells[0].textContent)).size;
    form.elements.count.value = `${count(rows.filter((row) => !row.hidden))} / ${count(rows)}`;
  };
  form.addEventListener("change", update);
  addEventListener("beforeprint", () => { form.reset(); update(); });
  form.hidden = false;
  update();
}
