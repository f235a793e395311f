/**
 * Messages over a WebSocket: the length of a JSON text, the text, and then the bytes of each file
 * in the message, which JSON would bloat. Used on both sides, so it needs neither Node nor the DOM.
 */
const BYTES = '\u0000bytes';

export function encodeFrame(message: unknown): Uint8Array<ArrayBuffer> {
  const attachments: Uint8Array[] = [];
  let length = 0;
  const json = JSON.stringify(message, function (this: Record<string, unknown>, key, value: unknown) {
    // A Buffer has been through its own toJSON by now, so look at the original.
    const original = this[key];
    if (!(original instanceof Uint8Array)) return value;
    attachments.push(original);
    return { [BYTES]: [length, (length += original.length)] };
  });
  const text = new TextEncoder().encode(json);
  const frame = new Uint8Array(4 + text.length + length);
  new DataView(frame.buffer).setUint32(0, text.length);
  let offset = 4;
  for (const part of [text, ...attachments]) {
    frame.set(part, offset);
    offset += part.length;
  }
  return frame;
}

export function decodeFrame(frame: Uint8Array): unknown {
  const end = 4 + new DataView(frame.buffer, frame.byteOffset).getUint32(0);
  const json = new TextDecoder().decode(frame.subarray(4, end));
  if (end === frame.length && !json.includes('\\u0000bytes')) return JSON.parse(json);
  return JSON.parse(json, (_key, value) => {
    const range: [number, number] | undefined = value?.[BYTES];
    return range ? new Uint8Array(frame.subarray(end + range[0], end + range[1])) : value;
  });
}
