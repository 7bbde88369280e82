// A study's values, and slots: the places in its tree that fields read and write.
// A slot has a dotted `path`, `get()` and `set(value)`. Setting undefined removes the key.

// The server decides whether what was typed is a number.
export function typed(text) {
  return { $typed: text };
}

export function isTable(value) {
  return (
    typeof value === "object" && value !== null && !Array.isArray(value) && !("$typed" in value)
  );
}

export function isScalar(value) {
  return !isTable(value) && !Array.isArray(value);
}

export function textOf(value) {
  if (Array.isArray(value)) return value.map(textOf).join(", ");
  if (isTable(value))
    return Object.entries(value)
      .map(([name, part]) => `${name} ${textOf(part)}`)
      .join(", ");
  return String(value?.$typed ?? value ?? "");
}

export function keySlot(table, name) {
  return {
    path: table.path ? `${table.path}.${name}` : name,
    get: () => (Object.hasOwn(table.get() ?? {}, name) ? table.get()[name] : undefined),
    set(value) {
      const changed = { ...table.get(), [name]: value };
      if (value === undefined) delete changed[name];
      table.set(changed);
    },
  };
}

// An entry that is emptied keeps its place, until it is removed.
export function entrySlot(list, index) {
  return {
    path: `${list.path}.${index + 1}`,
    get: () => list.get()[index],
    set: (value) => list.set(list.get().with(index, value ?? "")),
  };
}

// The same place, with its value changed on the way out and on the way in.
export function lens(slot, read, write = (value) => value) {
  return { path: slot.path, get: () => read(slot.get()), set: (value) => slot.set(write(value)) };
}

// A table that goes when its last key does.
export function pruned(slot) {
  return lens(
    slot,
    (value) => value,
    (table) => (Object.keys(table ?? {}).length ? table : undefined),
  );
}
