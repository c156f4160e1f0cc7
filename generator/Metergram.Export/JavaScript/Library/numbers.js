// A number stands for the decimal that it prints as. One with more digits than a double holds is NaN or infinite.
function shift(value, places) {
  if (!isFinite(value)) return value;
  var halves = value.toExponential().split("e");
  return Number(halves[0] + "e" + (Number(halves[1]) + places));
}

// value = count * 10^exponent
function digitsOf(value) {
  var halves = value.toExponential().split("e"), digits = halves[0].replace(".", "");
  return { count: safe(Number(digits)), exponent: Number(halves[1]) + 1 - digits.replace("-", "").length };
}

function safe(count) {
  return Math.abs(count) < 0x20000000000000 ? count : NaN;
}

function numberOf(count, exponent) {
  var value = shift(safe(count), exponent);
  return shift(value, -exponent) === count ? value + 0 : NaN;
}

function sum(left, right) {
  if (!left || !right || !isFinite(left + right)) return left + right;
  var a = digitsOf(left), b = digitsOf(right), exponent = Math.min(a.exponent, b.exponent);
  return numberOf(shift(a.count, a.exponent - exponent) + shift(b.count, b.exponent - exponent), exponent);
}

function product(left, right) {
  if (left === 1 || right === 1 || !isFinite(left * right)) return left * right;
  var a = digitsOf(left), b = digitsOf(right);
  return numberOf(a.count * b.count, a.exponent + b.exponent);
}

// Long division of the magnitudes, down to whole numbers: the quotient, and the rest as a share of the divisor.
function divide(dividend, divisor) {
  var a = digitsOf(Math.abs(dividend)), b = digitsOf(Math.abs(divisor)), places = a.exponent - b.exponent;
  var by = shift(b.count, Math.max(-places, 0)), rest = a.count % by, count = (a.count - rest) / by;
  for (; places > 0 && rest > 0; places--) {
    var carried = safe(10 * rest);
    rest = carried % by;
    count = 10 * count + (carried - rest) / by;
  }
  return { quotient: numberOf(count, Math.max(places, 0)), hasRest: rest > 0, reachesHalf: 2 * rest >= by };
}

// The exact quotient, which ends within a few more places than the divisor has factors 2 and 5, or never.
function quotientOf(dividend, divisor) {
  for (var places = -digitsOf(dividend).exponent, last = places + 20; places < last; places++) {
    var division = divide(shift(dividend, places), divisor);
    if (!division.hasRest) return numberOf(dividend < 0 ? -division.quotient : division.quotient, -places);
  }
  return NaN;
}

// For joules in watt-hours, which no back end holds exactly: the double that is nearest to the quotient.
function nearestQuotient(dividend, divisor) {
  var a = isFinite(dividend) ? digitsOf(Math.abs(dividend)) : { count: NaN };
  var rest = a.count % divisor, digits = (a.count - rest) / divisor + ".";
  for (var places = 0; places < 30; places++, rest = 10 * rest % divisor) digits += Math.floor(10 * rest / divisor);
  return orInfinite(Number((dividend < 0 ? "-" : "") + digits + "e" + a.exponent), dividend);
}

// A value from the wire keeps its sign where it has too many digits, so that a range refuses it.
function orInfinite(value, sign) {
  return isNaN(value) ? sign * Infinity : value;
}

function movePoint(count, exponent) {
  return count === null ? null : orInfinite(numberOf(count, exponent), count);
}

// Null where the 28 digits of a decimal do not reach.
function scale(count, multiplier, divisor, exponent) {
  if (count === null || Math.abs(exponent) > 28) return null;
  if (isFinite(count) && Math.abs(count * multiplier) * Math.pow(10, Math.max(exponent, 0)) >= 7.9e28) return null;
  var value = product(product(count, multiplier), shift(1, exponent));
  if (isFinite(value)) value = divisor === 1 ? toDecimal(value) : quotientOf(value, divisor);
  return orInfinite(value, count * multiplier);
}

function addOffset(value, offset) {
  return value === null ? null : orInfinite(sum(value, offset), value);
}

// Rounds to so many digits, and a half to the even one.
function toDigits(value, count) {
  var halves = Math.abs(value).toExponential().split("e"), digits = halves[0].replace(".", "");
  if (count >= digits.length) return value;
  if (count < 0) return 0;
  var kept = "0" + digits.slice(0, count), rest = digits.slice(count);
  if (rest > "5" || (rest === "5" && /[13579]$/.test(kept))) {
    kept = kept.replace(/([0-8])(9*)$/, function (all, digit, nines) { return (Number(digit) + 1) + nines.replace(/9/g, "0"); });
  }
  return Number((value < 0 ? "-" : "") + kept + "e" + (Number(halves[1]) + 1 - count)) || 0;
}

// Rounds to the 28 places of a decimal.
function toDecimal(value) {
  return toDigits(value, Number(value.toExponential().split("e")[1]) + 29);
}

// A float is the shortest decimal that gives the same float. NaN, and a number beyond a decimal, is null.
function ieee(raw, width) {
  var bits = bitsOf(raw, width), fraction = width === 32 ? 23 : 52;
  var power = rawOf(bits.slice(1, -fraction)) - (width === 32 ? 127 : 1023);
  if (power > 95) return null;
  if (power < -100) return 0;
  var value = (bits.charAt(0) === "1" ? -1 : 1) * rawOf("1" + bits.slice(-fraction)) * Math.pow(2, power - fraction);
  for (var digits = 1; width === 32 && digits <= 9; digits++) {
    if (rawOfFloat(toDigits(value, digits), width) === raw) return toDecimal(toDigits(value, digits));
  }
  return toDecimal(value);
}

function rawOfFloat(value, width) {
  var fraction = width === 32 ? 23 : 52, power = width === 32 ? 127 : 1023, size = Math.abs(value);
  if (size === 0) return 0;
  for (; size >= 2; size /= 2) power++;
  for (; size < 1; size *= 2) power--;
  var exact = size * Math.pow(2, fraction), whole = Math.floor(exact);
  if (exact - whole > 0.5 || (exact - whole === 0.5 && whole % 2)) whole++;
  if (whole === Math.pow(2, fraction + 1)) power++;
  return rawOf((value < 0 ? "1" : "0") + bitsOf(power, width - fraction - 1) + bitsOf(whole, fraction));
}

function clamp(value, least, most) {
  return Math.min(Math.max(value, least), most);
}
