// A slider that moves a field through a list of values. The field takes values between them too.

export class Slider {
  /**
   * @param {HTMLInputElement} field
   * @param {string[]} values in rising order
   * @param {{ moved: () => void, released: () => void }} actions
   */
  constructor(field, values, { moved, released }) {
    this.field = field;
    this.values = values;
    this.range = /** @type {HTMLInputElement} */ (field.closest(".slider")?.querySelector("[type=range]"));
    this.range.max = String(values.length - 1);
    this.range.addEventListener("input", () => {
      field.value = values[this.range.valueAsNumber];
      this.range.ariaValueText = field.value;
      moved();
    });
    this.range.addEventListener("change", released);
    field.addEventListener("input", () => this.followField());
  }

  followField() {
    const at = this.values.findIndex((value) => numberOf(value) >= numberOf(this.field.value));
    if (at >= 0) this.range.valueAsNumber = at;
    this.range.ariaValueText = this.field.value;
  }
}

/** @param {string} text */
function numberOf(text) {
  return text.trim() === "inf" ? Infinity : Number(text);
}
