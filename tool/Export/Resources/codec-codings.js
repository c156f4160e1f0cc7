// An integer on the wire is held as text of ones and zeros, highest first: JavaScript's bit operators stop at 32 bits.
function toBits(value, width) {
  for (var raw = ""; raw.length < width; value = Math.floor(value / 2)) raw = (value % 2 ? "1" : "0") + raw;
  return raw;
}

function fromBits(raw) {
  return parseInt(raw, 2);
}

function big() {
  return {
    bits: function (bytes) { return bytes.map(function (value) { return (0x100 | value).toString(2).slice(1); }).join(""); },
    bytes: function (raw) { return raw.match(/.{8}/g).map(fromBits); }
  };
}

function little() {
  var order = big();
  return {
    bits: function (bytes) { return order.bits(bytes.slice().reverse()); },
    bytes: function (raw) { return order.bytes(raw).reverse(); }
  };
}

function toHex(bytes) {
  return bytes.map(function (value) { return (0x100 | value).toString(16).slice(1); }).join("").toUpperCase();
}

function fromHex(hex) {
  return (hex.match(/../g) || []).map(function (pair) { return parseInt(pair, 16); });
}

function hexOfBits(raw) {
  return toHex(big().bytes(toBits(0, -raw.length & 7) + raw));
}

function bitsOfHex(hex, width) {
  return big().bits(fromHex(hex)).slice(-width);
}

// A coding gives the bits of an integer their meaning.
function flag(width, falseIfOmitted) {
  return {
    width: width,
    decode: function (raw) { return raw.indexOf("1") >= 0; },
    encode: function (value, path) { return toBits((falseIfOmitted && isNull(value)) || !expectType(value, "boolean", path, "true or false") ? 0 : 1, width); }
  };
}

// A value without a label is its number.
function labels(width, pairs) {
  var count = number(unsigned(width));
  function find(side, wanted) { return pairs.filter(function (pair) { return pair[side] === wanted; })[0]; }
  return {
    width: width,
    decode: function (raw) { return (find(0, fromBits(raw)) || [0, fromBits(raw)])[1]; },
    encode: function (value, path) {
      if (typeof value !== "string") return count.encode(value, path);
      return toBits((find(1, value) || refuse(path, "must be one of " + pairs.map(function (pair) { return pair[1]; }).join(", ")))[0], width);
    }
  };
}

function manufacturer() {
  return {
    width: 16,
    decode: function (raw) {
      var letters = raw.slice(1).match(/.{5}/g).map(function (letter) { return String.fromCharCode(0x40 + fromBits(letter)); }).join("");
      return raw.charAt(0) === "0" && /^[A-Z]{3}$/.test(letters) ? letters : hexOfBits(raw);
    },
    encode: function (value, path) {
      if (/^[0-9A-Fa-f]{4}$/.test(expectType(value, "string", path, "text"))) return bitsOfHex(value, 16);
      if (!/^[A-Za-z]{3}$/.test(value)) refuse(path, "must be three letters or four hex digits");
      return "0" + value.split("").map(function (letter) { return toBits(letter.charCodeAt(0), 5); }).join("");
    }
  };
}

// An integer with named parts. Its otherBits are those without a name that are not as documented.
function namedBits(width, parts) {
  var fields = fieldsOf(parts), other = number(unsigned(width));
  var named = joinParts(width, parts, function (entry) { return toBits(entry.fields ? -1 : 0, entry.width); });
  function differences(raw, from) {
    return raw.replace(/./g, function (bit, i) { return named.charAt(i) === "0" && bit !== from.charAt(i) ? "1" : "0"; });
  }
  var documented = joinParts(width, parts, function (entry) { return entry.fields ? toBits(0, entry.width) : entry.write(); });
  return {
    width: width,
    decode: function (raw, name, at) {
      var reader = { raw: Object.create(null), values: Object.create(null) };
      parts.forEach(function (entry) { entry.read(reader, bitsAt(raw, entry), at); });
      var result = shown(fields, reader.values), otherBits = fromBits(differences(raw, documented));
      if (otherBits) result.otherBits = otherBits;
      return result;
    },
    encode: function (values, path) {
      expectNames(values, fields.concat({ name: "otherBits" }), path);
      var writer = { raw: Object.create(null), values: values, path: path };
      var raw = joinParts(width, parts, function (entry) { return entry.write(writer); });
      var flipped = other.encode(isNull(values.otherBits) ? 0 : values.otherBits, path + ".otherBits");
      if (differences(flipped, toBits(0, width)) !== flipped) refuse(path + ".otherBits", "has a bit that belongs to a named field");
      return raw.replace(/./g, function (bit, i) { return bit === flipped.charAt(i) ? "0" : "1"; });
    }
  };
}

function absent(hex, coding) {
  var marker = bitsOfHex(hex, coding.width);
  return {
    width: coding.width,
    decode: function (raw, name, at) { return raw === marker ? null : coding.decode(raw, name, at); },
    encode: function (value, path) {
      var raw = isNull(value) ? marker : coding.encode(value, path);
      if (raw === marker && !isNull(value)) refuse(path, "has the one value that means \"no value\" on the wire; set it to null to send that");
      return raw;
    }
  };
}

function unit(symbol, coding) {
  return {
    width: coding.width,
    decode: function (raw, name, at) {
      var value = coding.decode(raw, name, at);
      return value === null ? null : { value: value, unit: symbol };
    },
    encode: function (value, path) {
      if (isNull(value) || typeof value !== "object") return coding.encode(value, path);
      expectNames(value, [{ name: "value", required: true }, { name: "unit" }], path);
      if (!isNull(value.unit) && value.unit !== symbol) refuse(path, "must be given in " + symbol);
      return coding.encode(value.value, path);
    }
  };
}

function range(intervals, description, coding) {
  function outside(value) {
    return typeof value === "number" && intervals.every(function (ends) { return value < ends[0] || value > ends[1]; });
  }
  return {
    width: coding.width,
    decode: function (raw, name, at) {
      var value = coding.decode(raw);
      if (outside(value)) throw new Refusal("out-of-range", at, name + " (byte " + at + ") is outside its range, " + description);
      return value;
    },
    encode: function (value, path) { return outside(value) ? refuse(path, "must be " + description) : coding.encode(value, path); }
  };
}

function unsigned(width) {
  return { width: width, least: 0, limit: Math.pow(2, width), read: fromBits, write: function (count) { return toBits(count, width); } };
}

function signed(width) {
  var digits = unsigned(width);
  digits.limit /= 2;
  digits.least = -digits.limit;
  digits.read = function (raw) {
    return raw.charAt(0) === "0" ? fromBits(raw) : -1 - fromBits(raw.replace(/./g, function (bit) { return bit === "0" ? "1" : "0"; }));
  };
  return digits;
}

// A nibble above 9 means "no value".
function bcd(width) {
  return {
    width: width,
    least: 0,
    limit: shift(1, width / 4),
    read: function (raw) { return /[A-F]/.test(hexOfBits(raw)) ? null : parseInt(hexOfBits(raw), 10); },
    write: function (count) { return bitsOfHex(("0000000000000000" + count).slice(-16), width); }
  };
}

// Moves the decimal point in the number's text: 3 * 0.1 is not 0.3.
function shift(value, places) {
  var halves = String(value).split("e");
  return Number(halves[0] + "e" + (Number(halves[1] || 0) + places));
}

function expectNumber(value, path) {
  return isFinite(expectType(value, "number", path, "a number")) ? value : refuse(path, "must be a number");
}

// value = (count * multiplier + offset) * 10^exponent
function number(digits, multiplier, exponent, offset) {
  multiplier = multiplier || 1;
  exponent = exponent || 0;
  offset = offset || 0;
  function valueOf(count) { return shift(count * multiplier + offset, exponent); }
  return {
    width: digits.width,
    decode: function (raw) {
      var count = digits.read(raw);
      return count === null ? null : valueOf(count);
    },
    encode: function (value, path) {
      var count = Math.round((shift(expectNumber(value, path), -exponent) - offset) / multiplier);
      if (!(count >= digits.least && count < digits.limit)) refuse(path, "does not fit its " + digits.width + " bits");
      if (valueOf(count) !== value) refuse(path, "would lose digits: the wire counts in steps of " + shift(multiplier, exponent));
      return digits.write(count);
    }
  };
}

// A float is the shortest decimal that gives the same float. NaN, and a number that C#'s decimal cannot hold, is null.
function ieee(width, multiplier, exponent) {
  var fraction = width === 32 ? 23 : 52, bias = width === 32 ? 127 : 1023;
  function pack(value) {
    var size = Math.abs(value), power = 0;
    if (size === 0) return toBits(0, width);
    for (; size >= 2; size /= 2) power++;
    for (; size < 1; size *= 2) power--;
    var exact = size * Math.pow(2, fraction), whole = Math.floor(exact);
    if (exact - whole > 0.5 || (exact - whole === 0.5 && whole % 2)) whole++;
    return (value < 0 ? "1" : "0") + toBits(power + bias + (whole === Math.pow(2, fraction + 1) ? 1 : 0), width - fraction - 1) + toBits(whole, fraction);
  }
  function shortest(value, raw) {
    for (var digits = 1; width === 32 && digits <= 9; digits++) {
      var rounded = toDigits(value, digits);
      if (pack(rounded) === raw) return rounded;
    }
    return value;
  }
  function unpack(raw) {
    var power = fromBits(raw.slice(1, width - fraction)) - bias;
    if (power > 96) return null;
    if (power < -100) return 0;
    var value = toDecimal(shortest((raw.charAt(0) === "1" ? -1 : 1) * fromBits("1" + raw.slice(-fraction)) * Math.pow(2, power - fraction), raw));
    if (multiplier !== 1) value = toDigits(value * multiplier, 15);
    return Math.abs(shift(value, Math.max(exponent, 0))) >= 7.9e28 ? null : toDecimal(shift(value, exponent));
  }
  return {
    width: width,
    decode: unpack,
    encode: function (value, path) {
      if (isNull(value)) return bitsOfHex(width === 32 ? "7FC00000" : "7FF8000000000000", width);
      var unscaled = shift(expectNumber(value, path), -exponent);
      if (Math.abs(unscaled) >= 7.9e28) refuse(path, "is too large for the wire");
      var raw = pack(toDecimal(toDecimal(unscaled) / multiplier));
      return unpack(raw) === value ? raw : refuse(path, "would lose digits in a " + width + "-bit float");
    }
  };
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
