/** The number `0.digits × 10^point`, which is not negative. */
export interface Decimal {
  digits: string;
  point: number;
}

/** With fewer digits than this, a double has only one nearest shortest form. */
const MIN_AMBIGUOUS_DIGITS = 16;

/** Every digit of a finite double or an integer. */
export function exactDecimal(magnitude: number | bigint): Decimal {
  let scale = 0;
  // Doubling is exact, and n / 2^k = n × 5^k / 10^k.
  if (typeof magnitude === "number") for (; !Number.isInteger(magnitude); scale++) magnitude *= 2;
  // Not `**`: for ES2015, a compiler turns that into `Math.pow`, which takes no bigint.
  const powerOfFive = BigInt(`1${"0".repeat(scale)}`) >> BigInt(scale);
  const digits = (BigInt(magnitude) * powerOfFive).toString();
  return { digits, point: digits.length - scale };
}

/** The fewest digits that read back as the same double. */
export function shortestDecimal(magnitude: number): Decimal {
  const [mantissa = "", exponent] = magnitude.toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const point = Number(exponent) + 1;
  // Of two equally near candidates JavaScript takes the even one, and Rust the larger.
  if (digits.length >= MIN_AMBIGUOUS_DIGITS && isHalfway(magnitude, digits.length - point)) {
    const larger = magnitude.toExponential(digits.length - 1);
    if (Number(larger) === magnitude) return { digits: larger.replace(/\.|e.*/g, ""), point };
  }
  return { digits, point };
}

/** Whether a double lies exactly between two neighbours with that many decimal places. */
export function isHalfway(magnitude: number, places: number): boolean {
  return places >= 0 && (magnitude * 2 ** (places + 1)) % 2 === 1;
}

/** Keeps the first `count` digits. An exact tie goes to the even neighbour. */
export function roundDecimal({ digits, point }: Decimal, count: number): Decimal {
  if (count >= digits.length) return { digits, point };
  if (count < 0) return { digits: "", point: 0 };
  const kept = digits.slice(0, count);
  const dropped = digits.slice(count);
  const roundsUp = /^50*$/.test(dropped) ? /[13579]$/.test(kept) : dropped >= "5";
  if (!roundsUp) return { digits: kept, point };
  const raised = (BigInt(kept) + BigInt(1)).toString();
  return { digits: raised, point: point + raised.length - kept.length };
}

/** Positional notation, with at least `places` digits after the point. */
export function positional({ digits, point }: Decimal, places: number): string {
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, "0") : "0";
  const fraction = point >= 0 ? digits.slice(point) : digits && "0".repeat(-point) + digits;
  return fraction || places > 0 ? `${whole}.${fraction.padEnd(places, "0")}` : whole;
}

/** Scientific notation, with `places` digits after the point, or as many as it takes. */
export function scientific(decimal: Decimal, places: number | undefined, letter: string): string {
  const { digits, point } = places === undefined ? decimal : roundDecimal(decimal, places + 1);
  let end = digits.length;
  while (end > 1 && digits[end - 1] === "0") end--;
  return positional({ digits: digits.slice(0, end), point: 1 }, places ?? 0) + letter + (point - 1);
}
