// A writer knows only its field's name. The nearest group puts its own path before that.
function unencodable(name, problem) {
  return new Refusal("unplaced", 0, name + " " + problem);
}

function inGroup(path, work) {
  try {
    return work();
  } catch (error) {
    if (refusalOf(error).code === "unplaced") throw new Refusal("encode", 0, path + "." + error.message);
    throw error;
  }
}

// It passes all further arguments on.
function writeGroup(write, body, values) {
  var all = Array.prototype.slice.call(arguments, 1);
  inGroup(values.$path || "fields", function () { write.apply(null, all); });
}

function needed(value, name) {
  if (value === null) throw unencodable(name, "is needed");
  return value;
}

function fitting(value, least, limit, name, room) {
  if (!(safe(value) >= least && value < limit)) throw unencodable(name, "does not fit " + room);
  return value + 0;
}

function fit(value, width, name) {
  return fitting(value, 0, Math.pow(2, width), name, "its " + width + " bits");
}

function fitSigned(value, width, name) {
  var limit = Math.pow(2, width - 1);
  fitting(value, -limit, limit, name, "its " + width + " bits");
  return value < 0 ? rawOf(inverted(bitsOf(-1 - value, width))) : value + 0;
}

function fitSignMagnitude(value, width, name) {
  var magnitude = fitting(Math.abs(value), 0, Math.pow(2, width - 1), name, "its " + width + " bits");
  return value < 0 ? joined(shifted(1, width - 1), magnitude) : magnitude;
}

function fitBcd(value, count, name) {
  var digits = String(fitting(value, 0, shift(1, count), name, count + " BCD digits"));
  return rawOf(digits.replace(/./g, function (digit) { return bitsOf(Number(digit), 4); }));
}

function fitSignedBcd(value, count, name) {
  return value < 0 ? joined(shifted(0xF, 4 * (count - 1)), fitBcd(-value, count - 1, name)) : fitBcd(value, count, name);
}

function fitFloat(value, width, multiplier, divisor, exponent, name) {
  var unscaled = shift(value, -exponent) * divisor;
  if (Math.abs(unscaled) >= 7.9e28) throw unencodable(name, "is too large for the wire");
  var raw = rawOfFloat(toDecimal(toDecimal(unscaled) / multiplier), width);
  if (scale(ieee(raw, width), multiplier, divisor, exponent) !== value) throw unencodable(name, "would lose digits in a " + width + "-bit float");
  return raw;
}

// Rounding and scaling back accepts exactly the values that decoding can give.
function stepsOf(value, multiplier, divisor, exponent, name) {
  var count = Math.round(shift(value, -exponent) * divisor / multiplier);
  if (isNaN(safe(count))) throw unencodable(name, "is too large for the wire");
  if (scale(count, multiplier, divisor, exponent) === value) return count;
  throw unencodable(name, "would lose digits: the wire counts in steps of " + shift(multiplier, exponent) / divisor);
}

function subtractOffset(value, offset, name) {
  var rest = sum(value, -offset);
  if (isNaN(rest)) throw unencodable(name, "has more digits than the wire holds");
  return rest;
}

function fitWhole(value, name, least, most) {
  if (value !== null && value % 1 === 0 && value >= least && value <= most) return value + 0;
  throw unencodable(name, "cannot hold the number that it would need");
}

function notAbsent(raw, first, last, name) {
  if (within(raw, first, last)) throw unencodable(name, "has the one value that means \"no value\" on the wire; set it to null to send that");
  return raw;
}

function sized(size, least, most, name) {
  if (size >= least && size <= most) return size;
  throw unencodable(name, "has length " + size + ", but must have " + (least === most ? most : least + " to " + most));
}

function put(body, bytes) {
  bytes.forEach(function (value) { body.push(value); });
}

function putValue(body, bytes, least, most, name) {
  sized(bytes.length, least, most, name);
  put(body, bytes);
}

// A place is some bytes of what is written.
function placeAt(body, at, size) {
  return { body: body, at: at, size: size };
}

function take(body, size) {
  put(body, listOf(size, 0));
  return placeAt(body, body.length - size, size);
}

function takeRecord(body, header, size) {
  put(body, header);
  return take(body, size);
}

function store(place, bytes) {
  bytes.forEach(function (value, i) { place.body[place.at + i] = value; });
}

function fill(place, value) {
  store(place, listOf(place.size, value));
}

function storeBig(place, raw) {
  store(place, bytesOf(raw, place.size));
}

function storeLittle(place, raw) {
  store(place, bytesOf(raw, place.size).reverse());
}

function patchBig(place, raw) {
  storeBig(place, joined(big(place.body, place.at, place.size), raw));
}

function patchLittle(place, raw) {
  storeLittle(place, joined(little(place.body, place.at, place.size), raw));
}

function putBits(body, bit, raw, width, highFirst) {
  var bits = bitsOf(raw, width);
  while (8 * body.length < bit + width) body.push(0);
  for (var i = 0, at = bit; i < width; i++, at++) {
    if (bits.charAt(highFirst ? i : width - 1 - i) === "1") body[at >> 3] |= highFirst ? 0x80 >> (at % 8) : 1 << (at % 8);
  }
}

function addressBytes(given, manufacturerFirst) {
  var id = bytesOf(given.id, 4).reverse(), maker = bytesOf(given.manufacturer, 2).reverse();
  return (manufacturerFirst ? maker.concat(id) : id.concat(maker)).concat(given.version, given.deviceType);
}

function putRecords(body, bytes, isRequired, name) {
  var walk = { body: bytes, at: 0 }, count = 0;
  while (recordFrom(walk)) count++;
  if (walk.at < bytes.length || (isRequired && count === 0)) throw unencodable(name, "must be whole data records, without a manufacturer tail");
  put(body, bytes);
}
