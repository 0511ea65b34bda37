// Shows the svg export with zoom and pan. It is cut into panes, so that the labels stay in sight.
import { button, el, fill, find, setAttributes, shape } from "./dom.js";

const [LEAST_READABLE_SCALE, MOST_SCALE, ZOOM_STEP] = [0.7, 3, 1.3];

/**
 * @param {string} source the text of an svg export
 * @returns {SVGSVGElement[]} the corner, the layer numbers, the input labels and the wires
 */
function cutIntoPanes(source) {
  const drawing = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
  const [columns, rows] = ["data-columns", "data-rows"].map((name) =>
    (drawing.getAttribute(name) ?? "").split(" ").map(Number),
  );
  const contents = [[], [".bands", ".layers"], [".inputs"], [".bands", ".wires", ".gates", ".outputs"]];
  return contents.map((selectors, index) => {
    const [column, row] = [index % 2, index >> 1];
    const box = [
      columns[column],
      rows[row],
      columns[column + 1] - columns[column],
      rows[row + 1] - rows[row],
    ];
    const parts = selectors.map((selector) => find(selector, SVGElement, drawing).cloneNode(true));
    return shape("svg", { viewBox: box.join(" "), "aria-hidden": "true" }, ...parts);
  });
}

/**
 * Touch and the keyboard already scroll; this lets a mouse do it by dragging.
 * @param {HTMLElement} port
 * @param {HTMLElement} sheet
 */
function panByDragging(port, sheet) {
  let [x, y] = [0, 0];
  sheet.addEventListener("pointerdown", (event) => {
    if (event.pointerType !== "mouse" || event.button !== 0) return;
    [x, y] = [event.clientX + port.scrollLeft, event.clientY + port.scrollTop];
    sheet.setPointerCapture(event.pointerId);
  });
  sheet.addEventListener("pointermove", (event) => {
    if (event.pointerType !== "mouse" || !sheet.hasPointerCapture(event.pointerId)) return;
    port.scrollTo(x - event.clientX, y - event.clientY);
  });
}

export function circuitViewer() {
  const sheet = el("div", { class: "sheet" });
  const port = el(
    "div",
    { class: "port", tabindex: 0, role: "group", "aria-label": "Circuit drawing" },
    sheet,
  );
  const percent = el("output", { "aria-label": "Zoom" });
  /** @type {SVGSVGElement[]} */
  let panes = [];
  let scale = 1;
  let zoomedByUser = false;

  /** @param {"width" | "height"} side */
  const extent = (side) => panes[0].viewBox.baseVal[side] + panes[3].viewBox.baseVal[side];
  const scaleForWidth = () => (port.clientWidth - 2) / extent("width");
  const scaleForAll = () =>
    Math.min(scaleForWidth(), (parseFloat(getComputedStyle(port).maxHeight) - 4) / extent("height"), 1.5);

  /** @param {number} wanted */
  function rescale(wanted) {
    scale = Math.min(Math.max(wanted, Math.min(scaleForAll(), 0.5)), MOST_SCALE);
    for (const pane of panes) {
      const { width, height } = pane.viewBox.baseVal;
      setAttributes(pane, { width: width * scale, height: height * scale });
    }
    percent.textContent = `${Math.round(scale * 100)}%`;
  }

  /**
   * Keeps the point (x, y) of the port still.
   * @param {number} wanted
   */
  function zoom(wanted, x = port.clientWidth / 2, y = port.clientHeight / 2) {
    const [left, top] = [(port.scrollLeft + x - sheet.offsetLeft) / scale, (port.scrollTop + y) / scale];
    zoomedByUser = true;
    rescale(wanted);
    port.scrollTo(left * scale - x + sheet.offsetLeft, top * scale - y);
  }

  const zoomIn = () => zoom(scale * ZOOM_STEP);
  const zoomOut = () => zoom(scale / ZOOM_STEP);
  const fit = () => zoom(scaleForAll());
  const keys = new Map(Object.entries({ "+": zoomIn, "=": zoomIn, "-": zoomOut, 0: fit }));
  port.addEventListener("keydown", (event) => {
    if (!event.ctrlKey && !event.metaKey) keys.get(event.key)?.();
  });
  // A pinch on a touch pad arrives as Ctrl and the wheel.
  port.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const { left, top } = port.getBoundingClientRect();
    zoom(
      scale * ZOOM_STEP ** Math.max(-1, Math.min(1, -event.deltaY / 30)),
      event.clientX - left,
      event.clientY - top,
    );
  });
  panByDragging(port, sheet);

  return {
    element: port,
    controls: el(
      "div",
      { class: "row zoom" },
      button("−", zoomOut, { class: "small", "aria-label": "Zoom out" }),
      percent,
      button("+", zoomIn, { class: "small", "aria-label": "Zoom in" }),
      button("Fit", fit, { class: "small" }),
    ),
    /**
     * The viewer must be in the page, to be measured. It keeps a zoom that the user chose.
     * @param {string} source
     * @param {boolean} inPlace only then does a wire keep its name, so that its label may follow the scroll
     */
    show(source, inPlace) {
      const { scrollLeft, scrollTop } = port;
      panes = cutIntoPanes(source);
      fill(sheet, ...panes);
      sheet.classList.toggle("pinned", inPlace);
      rescale(zoomedByUser ? scale : Math.max(scaleForAll(), LEAST_READABLE_SCALE));
      port.scrollTo(scrollLeft, scrollTop);
    },
  };
}
