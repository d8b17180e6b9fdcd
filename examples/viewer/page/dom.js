// What the viewer needs of the browser.

export const $ = (selector) => document.querySelector(selector);

/** A string among the children becomes a text node, so nothing from a file can become markup. */
export function element(tag, properties, children = []) {
  const node = Object.assign(document.createElement(tag), properties);
  for (const child of children) node.append(child);
  return node;
}

export const span = (className, text) => element('span', { className }, [text]);

export function saveAs(blob, name) {
  const href = URL.createObjectURL(blob);
  element('a', { href, download: name }).click();
  // Nothing tells when the browser has read it.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
