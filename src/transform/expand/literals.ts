// Writes the user's text as JavaScript literals, escaped so that it can never become code.

/** The number of hex digits in `\uXXXX`. */
const ESCAPE_DIGITS = 4;

function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(ESCAPE_DIGITS, "0")}`;
}

/** Source for a string. It holds no line break and nothing invisible. */
export function stringLiteral(text: string): string {
  const literal = JSON.stringify(text);
  if (!/[^ -~]/.test(literal)) return literal;
  return literal.replace(/[\x7f-\x9f\u2028\u2029\ufeff\p{Bidi_Control}]/gu, escapeUnit);
}

/** Source for fixed text inside a template literal. */
export function templateText(text: string): string {
  return stringLiteral(text)
    .slice(1, -1)
    .replace(/\\.|`|\$\{/g, (found) => {
      if (found === '\\"') return '"';
      return found.startsWith("\\") ? found : `\\${found}`;
    });
}

/** Source for a key in an object literal. */
export function propertyKey(name: string): string {
  if (name === "__proto__") return '["__proto__"]';
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : stringLiteral(name);
}

/** Source that reads a property: `.name`, or `["a name"]`. */
export function propertyAccess(name: string): string {
  return propertyKey(name) === name ? `.${name}` : `[${stringLiteral(name)}]`;
}
