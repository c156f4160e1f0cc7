// Why a payload or a value is refused.
function Refusal(code, offset, message) {
  this.code = code;
  this.offset = offset;
  this.message = message;
}

function refusalOf(error) {
  if (!(error instanceof Refusal)) throw error;
  return error;
}

// Takes the first telegram that fits. If none does, the error is that of the one that got furthest.
function decode(telegrams, input) {
  var bytes = [], closest = null, i;
  for (i = 0; input.bytes && i < input.bytes.length; i++) bytes.push(input.bytes[i] & 0xFF);
  for (i = 0; i < telegrams.length; i++) {
    var telegram = telegrams[i], reader = { bytes: bytes, at: 0 };
    if (telegram.port && !isNull(input.fPort) && telegram.port !== input.fPort) continue;
    try {
      var fields = readItems(reader, telegram.items);
      if (reader.at < bytes.length) {
        throw new Refusal("too-long", reader.at, "the telegram is too long: expected " + reader.at + " bytes, found " + bytes.length);
      }
      return { data: { telegram: telegram.name, fields: fields }, warnings: [] };
    } catch (error) {
      var refusal = refusalOf(error);
      if (!closest || closeness(refusal) > closeness(closest)) closest = refusal;
    }
  }
  return { errors: [closest ? closest.code + ": " + closest.message : "mismatch: no telegram is defined for port " + input.fPort] };
}

function closeness(refusal) {
  return (refusal.code === "mismatch" ? 0 : 0x10000) + refusal.offset;
}

function encode(telegrams, input) {
  try {
    expectNames(input.data, [{ name: "telegram" }, { name: "fields" }], "data");
    var name = own(input.data, "telegram");
    var chosen = telegrams.filter(function (telegram) { return isNull(name) || telegram.name === name; });
    if (chosen.length !== 1) {
      refuse("telegram", telegrams.length ? "must be one of " + namesOf(telegrams) : "cannot be sent: no downlink is defined");
    }
    var result = { bytes: writeItems(chosen[0].items, own(input.data, "fields") || {}, "fields") };
    if (chosen[0].port || input.fPort) result.fPort = chosen[0].port || input.fPort;
    return result;
  } catch (error) {
    return { errors: [refusalOf(error).message] };
  }
}

function refuse(path, problem) {
  throw new Refusal("encode", 0, path + " " + problem);
}

function isNull(value) {
  return value === null || value === undefined;
}

function own(values, name) {
  return Object.prototype.hasOwnProperty.call(values, name) ? values[name] : undefined;
}

function namesOf(entries) {
  return entries.map(function (entry) { return entry.name; }).join(", ");
}

function expectType(value, type, path, description) {
  if (isNull(value)) refuse(path, "is needed");
  if (value === "***") refuse(path, "is masked: give its value");
  if (typeof value !== type) refuse(path, "must be " + description);
  return value;
}

// Refuses a name that no field has, and a required field that is left out.
function expectNames(values, fields, path) {
  if (Array.isArray(expectType(values, "object", path, "an object"))) refuse(path, "must be an object");
  Object.keys(values).forEach(function (name) {
    if (!fields.some(function (entry) { return entry.name === name; })) refuse(path + "." + name, "is unknown: there are " + (namesOf(fields) || "no fields"));
  });
  fields.forEach(function (entry) {
    if (entry.required && own(values, entry.name) === undefined) refuse(path + "." + entry.name, "is needed");
  });
}
