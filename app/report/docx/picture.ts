import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { ImageRun } from 'docx';
import { FONT_FILES } from '../layout/glyphs.ts';

/** About 250 dots an inch: sharp in print, and small enough to send round. */
const DOTS_PER_POINT = 3.5;
/** The library takes a picture's size in pixels of 1/96 inch. */
const PIXELS_PER_POINT = 96 / 72;

let loading: Promise<void> | undefined;

/** Must finish before `pictureRun` is called. */
export function loadRasteriser(): Promise<void> {
  const path = createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm');
  return (loading ??= initWasm(readFile(path)));
}

/** As a PNG, since LibreOffice and older versions of Word do not draw an SVG. Sizes are in points. */
export function pictureRun(svg: string, width: number, height: number, title: string): ImageRun {
  const drawing = new Resvg(svg, {
    background: 'white',
    fitTo: { mode: 'width', value: Math.round(width * DOTS_PER_POINT) },
    font: { fontBuffers: Object.values(FONT_FILES), defaultFontFamily: 'Roboto' },
  });
  const image = drawing.render();
  const data = image.asPng();
  image.free();
  drawing.free();
  return new ImageRun({
    type: 'png',
    data,
    transformation: { width: width * PIXELS_PER_POINT, height: height * PIXELS_PER_POINT },
    altText: { name: title, title, description: title },
  });
}
