// Elements are built only here, and text only ever becomes a text node.

export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value === true) element.setAttribute(name, "");
    else if (value !== false && value != null) element.setAttribute(name, value);
  }
  return fill(element, ...children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(Boolean));
  return element;
}

export function button(text, onclick, attributes = {}) {
  return el("button", { type: "button", onclick, ...attributes }, text);
}

// `options` are [value, text] pairs.
export function select(options, chosen, onchoose, attributes = {}) {
  const onchange = (event) => onchoose(event.target.value);
  const entries = options.map(([value, text]) => el("option", { value }, text));
  const element = el("select", { onchange, ...attributes }, entries);
  element.value = chosen;
  return element;
}

// Not a file's name or a key, whose case matters.
export function capitalised(text) {
  return text.replace(/^[a-z](?![^\s]*[/_.]\w)/, (letter) => letter.toUpperCase());
}
