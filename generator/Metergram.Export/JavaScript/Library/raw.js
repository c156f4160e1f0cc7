// Bits from the wire are a number if a double holds them, and else text of ones and zeros. So === compares any two.
function rawOf(bits) {
  var first = bits.indexOf("1");
  if (first < 0) return 0;
  return bits.length - first > 53 ? bits.slice(first) : parseInt(bits.slice(first), 2);
}

// The lowest bits as text, highest first. JavaScript's own bit operators stop at 32 bits.
function bitsOf(raw, width) {
  return (repeated("0", width) + raw.toString(2)).slice(-width);
}

function repeated(text, count) {
  return new Array(count + 1).join(text);
}

function bytesOf(raw, size) {
  return bitsOf(raw, 8 * size).match(/.{8}/g).map(rawOf);
}

function big(bytes, at, size) {
  for (var i = 0, value = 0; i < size; i++) value = 256 * value + bytes[at + i];
  return value < 0x20000000000000 ? value : rawOf(bytes.slice(at, at + size).map(byteBits).join(""));
}

function little(bytes, at, size) {
  return big(bytes.slice(at, at + size).reverse(), 0, size);
}

function byteBits(value) {
  return bitsOf(value, 8);
}

function highBitFirst(bytes, bit, width) {
  for (var bits = "", at = bit; at < bit + width; at++) bits += (bytes[at >> 3] >> (7 - at % 8)) & 1;
  return rawOf(bits);
}

function lowBitFirst(bytes, bit, width) {
  for (var bits = "", at = bit; at < bit + width; at++) bits = ((bytes[at >> 3] >> (at % 8)) & 1) + bits;
  return rawOf(bits);
}

function part(raw, low, width) {
  return rawOf(bitsOf(raw, low + width).slice(0, width));
}

function shifted(raw, low) {
  return rawOf(raw.toString(2) + repeated("0", low));
}

function bitwise(left, right, combine) {
  var others = bitsOf(right, 64);
  return rawOf(bitsOf(left, 64).replace(/./g, function (bit, i) { return combine(Number(bit), Number(others.charAt(i))); }));
}

function bothBits(left, right) {
  return left & right;
}

function eitherBit(left, right) {
  return left | right;
}

function differentBits(left, right) {
  return left ^ right;
}

function joined() {
  for (var i = 0, all = 0; i < arguments.length; i++) all = bitwise(all, arguments[i], eitherBit);
  return all;
}

function within(raw, first, last) {
  var bits = bitsOf(raw, 64);
  return bits >= bitsOf(first, 64) && bits <= bitsOf(last, 64);
}

function hex(bytes) {
  return bytes.map(function (value) { return (0x100 | value).toString(16).slice(1); }).join("").toUpperCase();
}

function hexOf(raw, leastDigits) {
  var digits = hex(bytesOf(raw, 8));
  return digits.slice(0, -leastDigits).replace(/^0+/, "") + digits.slice(-leastDigits);
}

function fromHex(digits) {
  return (digits.match(/../g) || []).map(function (pair) { return parseInt(pair, 16); });
}

// A count that a double does not hold is infinite, and so outside any range.
function unsigned(raw) {
  return typeof raw === "number" ? raw : Infinity;
}

function inverted(bits) {
  return bits.replace(/./g, function (bit) { return bit === "0" ? "1" : "0"; });
}

function signed(raw, width) {
  var bits = bitsOf(raw, width);
  return bits.charAt(0) === "0" ? unsigned(raw) : -1 - unsigned(rawOf(inverted(bits)));
}

function signedOrNull(raw, width) {
  return raw === shifted(1, width - 1) ? null : signed(raw, width);
}

function signMagnitude(raw, width) {
  var magnitude = unsigned(part(raw, 0, width - 1));
  return part(raw, width - 1, 1) ? 0 - magnitude : magnitude;
}

// A nibble above 9 means "no value".
function decimalDigits(digits) {
  if (/[A-F]/.test(digits)) return null;
  return Number(digits) < 0x20000000000000 ? Number(digits) : Infinity;
}

function bcd(raw) {
  return decimalDigits(hexOf(raw, 1));
}

function signedBcd(raw, count) {
  var digits = hexOf(raw, count), isNegative = digits.charAt(0) === "F";
  var magnitude = decimalDigits(isNegative ? digits.slice(1) : digits);
  return isNegative && magnitude !== null ? 0 - magnitude : magnitude;
}

function sum8(bytes) {
  return bytes.reduce(function (total, value) { return (total + value) & 0xFF; }, 0);
}

function xor8(bytes) {
  return bytes.reduce(function (total, value) { return total ^ value; }, 0);
}

function crc(bytes, width, polynomial, init, reflected, xorOut) {
  var unused = 32 - width, register = init << unused;
  bytes.forEach(function (value) {
    for (var bit = 0; bit < 8; bit++) {
      var feedback = (register >>> 31) ^ ((value >> (reflected ? bit : 7 - bit)) & 1);
      register = (register << 1) ^ (feedback ? polynomial << unused : 0);
    }
  });
  register >>>= unused;
  if (reflected) register = rawOf(bitsOf(register, width).split("").reverse().join(""));
  return (register ^ xorOut) >>> 0;
}
