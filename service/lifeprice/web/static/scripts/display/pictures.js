// A chart as a picture to keep, with the title and the legend that the page draws around it.

import { element } from "./dom.js";
import { fileName, save } from "./downloads.js";

export const PICTURE_SIZE = { width: 960, height: 540 };
const PIXELS_A_POINT = 2;

/** By way of SVG, since Plotly's own PNG needs an address that the content security policy refuses. */
export async function savePicture(plotly, title, data, layout) {
  const titled = {
    ...layout,
    title: { text: title, x: 0.02, font: { size: 18 } },
    margin: { t: 60, r: 40, b: 90, l: 40 },
    legend: { orientation: "h", yref: "container", y: 0.02, yanchor: "bottom", traceorder: "normal" },
  };
  const drawing = element("img", { src: await plotly.toImage({ data, layout: titled }, { format: "svg", ...PICTURE_SIZE }) });
  await drawing.decode();
  const canvas = element("canvas", { width: PIXELS_A_POINT * PICTURE_SIZE.width, height: PIXELS_A_POINT * PICTURE_SIZE.height });
  canvas.getContext("2d").drawImage(drawing, 0, 0, canvas.width, canvas.height);
  canvas.toBlob((picture) => save(picture, fileName(title, "png")));
}
