// What the caller gives is handled as {value, path}, so that a refusal can say where it is.
function refuse(given, problem) {
  throw new Refusal("encode", 0, given.path + " " + problem);
}

function gives(given, name) {
  return !isNull(given.value) && Object.prototype.hasOwnProperty.call(given.value, name) && given.value[name] !== undefined;
}

function child(given, name) {
  return { value: gives(given, name) ? given.value[name] : null, path: given.path + "." + name };
}

function required(given) {
  return given.value === null ? refuse(given, "is needed") : { value: given.value, path: given.path, isRequired: true };
}

// Refuses a name that no field has, and a field that is left out. The Things Stack turns an empty object into null.
function expectNames(given, demanded, optional) {
  var known = demanded.concat(optional), values = isNull(given.value) ? {} : given.value;
  if (typeof values !== "object" || Array.isArray(values)) refuse(given, values === "***" ? "is masked: give its value" : "must be an object");
  Object.keys(values).forEach(function (name) {
    if (known.indexOf(name) < 0) refuse(child(given, name), "is unknown: there are " + (known.join(", ") || "no fields"));
  });
  demanded.forEach(function (name) {
    if (!gives(given, name)) required(child(given, name));
  });
}

function ofType(given, type, description) {
  if (given.value === "***") refuse(given, "is masked: give its value");
  return given.value === null || typeof given.value === type ? given.value : refuse(given, "must be " + description);
}

function orDefault(value, fallback) {
  return value === null ? fallback : value;
}

function asFlag(given) {
  return ofType(given, "boolean", "true or false");
}

function asText(given) {
  return ofType(given, "string", "text");
}

function asQuantity(given) {
  var unit = null;
  if (given.value !== null && typeof given.value === "object") {
    expectNames(given, ["value"], ["unit"]);
    unit = asText(child(given, "unit"));
    var number = { value: given.value.value, path: given.path };
    given = given.isRequired ? required(number) : number;
  }
  var value = ofType(given, "number", "a number");
  if (value !== null && !(Math.abs(value) < 7.9e28)) refuse(given, "must be a number of up to 28 digits");
  return withUnit(value, unit);
}

function asNumber(given, unit) {
  var amount = asQuantity(given);
  if (hasUnit(amount, unit) === false) refuse(given, unit ? "must be given in " + unit : "has no unit");
  return member(amount, "value");
}

function asWhole(given, least, most) {
  var value = asNumber(given);
  if (value === null || (value % 1 === 0 && value >= least && value <= most)) return value;
  return refuse(given, "must be a whole number from " + least + " to " + most);
}

function asLabel(given, labels) {
  var values = Object.keys(labels), texts = values.map(function (value) { return labels[value]; });
  if (typeof given.value === "number") return asWhole(given, 0, 0xFFFFFFFF);
  var text = ofType(given, "string", "one of " + texts.join(", "));
  if (text === null) return null;
  return texts.indexOf(text) >= 0 ? Number(values[texts.indexOf(text)]) : refuse(given, "must be one of " + texts.join(", "));
}

// The text's match with a pattern, or null for no text.
function matching(given, pattern, description) {
  var text = ofType(given, "string", description);
  return text === null ? null : pattern.exec(text) || refuse(given, "must be " + description);
}

function asBytes(given) {
  var found = matching(given, /^[0-9A-F\x20]*$/i, "bytes in hex");
  if (found === null) return null;
  var digits = found[0].replace(/\x20/g, "");
  return digits.length % 2 === 0 ? fromHex(digits) : refuse(given, "must be bytes in hex");
}

function asManufacturer(given) {
  var found = matching(given, /^[0-9A-F]{4}$|^([A-Z]{3})$/i, "three letters or four hex digits");
  if (found === null) return null;
  return found[1] ? latin1Bytes(found[1]).reduce(function (code, letter) { return (code << 5) | (letter & 0x1F); }, 0) : parseInt(found[0], 16);
}

function asAddress(given) {
  if (given.value === null) return null;
  expectNames(given, ["id", "manufacturer", "version", "deviceType"], []);
  return {
    id: parseInt(matching(required(child(given, "id")), /^[0-9A-F]{1,8}$/i, "up to eight digits, as text")[0], 16),
    manufacturer: asManufacturer(required(child(given, "manufacturer"))),
    version: asWhole(required(child(given, "version")), 0, 255),
    deviceType: asWhole(required(child(given, "deviceType")), 0, 255)
  };
}

// The text has a pattern, and is a whole date and time once it stands between two others.
function asTime(given, pattern, before, after, description) {
  var found = matching(given, pattern, description);
  if (found === null) return null;
  var parts = /^(\d{4})-(\d\d)-(\d\d)[T\x20](\d\d):(\d\d)(?::(\d\d)(\.\d{1,3})?)?(?:Z|([+-])(\d\d):(\d\d))?$/.exec(before + found[0] + after);
  var time = parts && timeOf.apply(null, parts.slice(1, 7).map(function (digits) { return Number(digits || 0); }));
  if (time === null) refuse(given, "must be " + description);
  var offset = parts[8] ? Number(parts[8] + 60000) * (60 * parts[9] + Number(parts[10])) : 0;
  return time + Math.round(1000 * (parts[7] || 0)) - offset;
}

function asDate(given) {
  return asTime(given, /^.{10}$/, "", "T00:00", "a date such as 2024-12-31");
}

function asLocal(given) {
  return asTime(given, /^.{11}[0-9:.]+$/, "", "", "the meter's own time without a zone, such as 2024-12-31T23:59:00");
}

function asInstant(given) {
  return asTime(given, /^.{16,}(Z|[+-]\d\d:\d\d)$/, "", "", "a time with its zone, such as 2024-12-31T23:59:00Z");
}

function asTimeOfDay(given) {
  return asTime(given, /^[0-9:.]+$/, "1970-01-01T", "", "a time such as 23:59:00");
}

function asYearly(given) {
  var found = matching(given, /^-(-\d\d-\d\d)$/, "a month and a day, such as --12-31");
  return asTime({ value: found && found[1], path: given.path }, /.*/, "2000", "T00:00", "a month and a day, such as --12-31");
}

function asGroup(given, parse, nullIsEmpty) {
  if (given.value === null && !nullIsEmpty) return null;
  return inGroup(given.path, function () { return parse(given); });
}

function asList(given, count, parseItem) {
  var items = ofType(given, "object", "a list");
  if (items === null) return null;
  if (!Array.isArray(items) || (count !== null && items.length !== count)) {
    refuse(given, count === null ? "must be a list" : "must be a list of " + count + " items");
  }
  for (var i = 0, parsed = []; i < items.length; i++) {
    parsed.push(parseItem({ value: isNull(items[i]) ? null : items[i], path: given.path + "[" + i + "]" }));
  }
  return parsed;
}

// The bits without a name: as documented, but for those that otherBits turns over.
function asOtherBits(given, unnamed, documented) {
  var others = orDefault(asWhole(given, 0, 0x1FFFFFFFFFFFFF), 0);
  if (bitwise(others, unnamed, bothBits) !== others) refuse(given, "has a bit that belongs to a named field, or to none");
  return bitwise(others, documented, differentBits);
}
