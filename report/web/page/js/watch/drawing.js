// An SVG element that knows its size. Drawing in pixels, and not scaling a picture, keeps the lettering the same
// size on a phone as on a projector.

export class Drawing {
  width = 0;
  height = 0;
  em = 0; // the height of its lettering

  constructor(element, onResize) {
    this.element = element;
    new ResizeObserver(([{ contentRect }]) => {
      this.width = contentRect.width;
      this.height = contentRect.height;
      this.em = parseFloat(getComputedStyle(element).fontSize);
      onResize();
    }).observe(element);
  }

  get visible() {
    return this.width > 0;
  }
}
