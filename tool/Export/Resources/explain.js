// Pointing at a byte or a row lights up all that belongs to its field.
for (const name of ["mouseover", "focusin"]) {
  document.addEventListener(name, event => {
    const field = event.target.closest("[data-field]")?.dataset.field;
    document.querySelectorAll(".lit").forEach(element => element.classList.remove("lit"));
    document.querySelectorAll(`[data-field="${field}"]`).forEach(element => element.classList.add("lit"));
  });
}
