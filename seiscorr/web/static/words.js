// The options of a choice as a reader would write them.

import { capitalised } from "./dom.js";
import { textOf } from "./values.js";

const WHOLE = {
  true: "Yes",
  false: "No",
  "de-icing": "De-icing",
  "half-cell": "Half-cell",
  "life-365": "Life-365",
  "1971-1990": "1971 to 1990",
};
const INITIALS = /\b(aashto|asce|astm|c1556|fema|form|frp|ida|p695|sorm|ucsd)\b/g;
const NAMES =
  /\b(andrade|bhattacharjee|carlo|ergun|gambarova|maaddawy|park|rosowsky|soudki|stewart|weyers)\b/g;

export function wordFor(option) {
  const text = textOf(option);
  if (Object.hasOwn(WHOLE, text)) return WHOLE[text];
  const words = text
    .replace(/[-_]/g, " ")
    .replace(INITIALS, (word) => word.toUpperCase())
    .replace(NAMES, capitalised);
  return words.startsWith("fib ") ? words : capitalised(words.replace("opensees", "OpenSees"));
}
