// It keeps the first fault since the last result, and the warnings.
function calculator() {
  return { fault: null, warnings: [] };
}

function fault(math, reason) {
  math.fault = math.fault || reason;
  return null;
}

function warn(math, warning) {
  if (math.warnings.indexOf(warning) < 0) math.warnings.push(warning);
}

function warnOfTag(math, tag) {
  warn(math, "an item with the unknown tag " + hexOf(tag, 2) + " was skipped");
}

function computed(math, value, name) {
  if (math.fault) warn(math, name + " could not be worked out: " + math.fault);
  else if (lacksDigits(value)) warn(math, name + " could not be worked out: it has more digits than a double holds");
  math.fault = null;
  return value;
}

function lacksDigits(value) {
  if (value === null || typeof value !== "object") return typeof value === "number" && !isFinite(value);
  return Object.keys(value).some(function (key) { return lacksDigits(value[key]); });
}

// A number that lacks digits must decide nothing: what followed from it could be wrong.
function certain(value) {
  if (lacksDigits(value)) throw new Refusal("out-of-range", 0, "a value on which others depend has more digits than a double holds");
  return value;
}

function tooLong(math) {
  return fault(math, "it has more than 28 digits");
}

function bounded(math, value) {
  return isFinite(value) && Math.abs(value) >= 7.9e28 ? tooLong(math) : value;
}

function add(math, left, right) {
  return left === null || right === null ? null : bounded(math, sum(left, right));
}

function subtract(math, left, right) {
  return add(math, left, right === null ? null : 0 - right);
}

function multiply(math, left, right) {
  if (left === null || right === null) return null;
  var value = product(left, right);
  return isFinite(value) && toDecimal(value) !== value ? tooLong(math) : bounded(math, value);
}

function remainder(math, dividend, divisor) {
  return subtract(math, dividend, multiply(math, divisor, floorTo(math, dividend, divisor, 1)));
}

function raise(math, base, exponent) {
  if (base === null || exactWhole(math, exponent) === null) return null;
  if (!isFinite(base + exponent)) return NaN;
  if (Math.abs(exponent) > 96) return tooLong(math);
  var factor = exponent >= 0 ? base : quotientOf(base < 0 ? -1 : 1, Math.abs(base)), value = 1;
  for (var i = 0; i < Math.abs(exponent); i++) value = multiply(math, value, factor);
  return value;
}

// The multiple of the step that is next to the quotient, on the side that goesAway chooses: away from zero, or towards it.
function toStep(math, dividend, divisor, step, goesAway) {
  if (dividend === null || divisor === null || step === null) return null;
  if (divisor === 0 || step === 0) return fault(math, "it divides by 0");
  var by = product(divisor, step), isNegative = (dividend < 0) !== (by < 0);
  var division = divide(dividend, by), count = sum(division.quotient, goesAway(division, isNegative) ? 1 : 0);
  return multiply(math, isNegative ? 0 - count : count, step);
}

function roundTo(math, dividend, divisor, step) {
  return toStep(math, dividend, divisor, step, function (division) { return division.reachesHalf; });
}

function floorTo(math, dividend, divisor, step) {
  return toStep(math, dividend, divisor, step, function (division, isNegative) { return isNegative && division.hasRest; });
}

function bitOperand(math, value) {
  if (value === null) return null;
  var isWrong = isFinite(value) && (value < 0 || value % 1 !== 0 || value >= Math.pow(2, 64));
  return isWrong ? fault(math, "a bit operation needs a whole number of 64 bits without a sign") : value;
}

function onBits(math, left, right, work) {
  if (bitOperand(math, left) === null || bitOperand(math, right) === null) return null;
  return isNaN(safe(left) + safe(right)) ? NaN : work();
}

function exactBits(math, left, right, combine) {
  return onBits(math, left, right, function () { return bitwise(left, right, combine); });
}

function shiftLeft(math, value, count) {
  return bitOperand(math, multiply(math, bitOperand(math, value), raise(math, 2, bitOperand(math, count))));
}

function shiftRight(math, value, count) {
  return onBits(math, value, count, function () { return Math.floor(value / Math.pow(2, count)); });
}

function exactWhole(math, value) {
  if (value === null || !isFinite(value)) return value;
  return value % 1 === 0 && Math.abs(value) < Math.pow(2, 63) ? value : fault(math, "it is no whole number of 64 bits");
}

// A value that takes work comes as a function, so that only the one which is needed can have a fault.
function workedOut(value) {
  return typeof value === "function" ? value() : value;
}

function otherwise(value, fallback) {
  return certain(value) === null ? workedOut(fallback) : value;
}

function choose(condition, then, other) {
  return condition === null ? null : workedOut(condition ? then : other);
}

function isEqual(left, right) {
  return left === null || right === null ? null : certain(left) === certain(right);
}

function isLess(left, right) {
  return left === null || right === null ? null : certain(left) < certain(right);
}

function not(flag) {
  return flag === null ? null : !flag;
}

function and(left, right) {
  return left === false || right === false ? false : left && right;
}

function or(left, right) {
  return not(and(not(left), not(right)));
}

function member(owner, name) {
  return owner === null ? null : owner[name];
}

function withUnit(value, unit) {
  return value === null ? null : { value: value, unit: unit };
}

function hasUnit(amount, unit) {
  return amount === null ? null : amount.unit === null || amount.unit === unit;
}

function listOf(count, item) {
  for (var items = []; items.length < count;) items.push(item);
  return items;
}

// A copy of a group, with some other values.
function changed(group, values) {
  Object.keys(group).forEach(function (name) {
    if (!Object.prototype.hasOwnProperty.call(values, name)) values[name] = group[name];
  });
  return values;
}
