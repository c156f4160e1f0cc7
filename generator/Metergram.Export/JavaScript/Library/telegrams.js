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

function isNull(value) {
  return value === null || value === undefined;
}

// The first tier in which a telegram fits, or refuses a value, is the last that is tried. In it the best fit wins.
function decode(telegrams, input) {
  var body = [], port = isNull(input.fPort) ? null : input.fPort;
  var best = null, rival = null, closest = null, lastTier = Infinity;
  for (var i = 0; input.bytes && i < input.bytes.length; i++) body.push(input.bytes[i] & 0xFF);
  telegrams.forEach(function (telegram) {
    if (telegram.tier > lastTier || !takesPort(telegram, port)) return;
    var frame = attempt(telegram, body, port, input.recvTime);
    if (frame.refusal) {
      if (!closest || closeness(frame.refusal) > closeness(closest)) closest = frame.refusal;
      if (refusesValue(frame.refusal)) lastTier = telegram.tier;
      return;
    }
    var order = best ? frame.skipped - best.skipped || frame.passed - best.passed : -1;
    if (order <= 0) rival = order === 0 ? telegram : null;
    if (order < 0) best = frame;
    lastTier = telegram.tier;
  });
  if (!best) return { errors: [closest ? closest.code + ": " + closest.message : "mismatch: no telegram is defined for port " + port] };
  if (!rival && port === null) rival = onAnotherPort(telegrams, best.telegram, body, input.recvTime);
  if (rival) {
    var both = best.telegram.name + " and " + rival.name;
    return { errors: ["mismatch: the frame fits both " + both + ": name one, or give the port if that tells them apart"] };
  }
  return { data: { telegram: best.telegram.name, fields: best.fields }, warnings: best.warnings };
}

function attempt(telegram, body, port, received) {
  var frame = { telegram: telegram, port: port || null, received: received, skipped: 0, passed: 0, warnings: [] };
  try {
    frame.fields = telegram.read(body, frame);
  } catch (error) {
    frame.refusal = refusalOf(error);
  }
  return frame;
}

function takesPort(telegram, port) {
  return port === null || !telegram.ports || telegram.ports.indexOf(port) >= 0;
}

// Payloads on different ports have nothing to do with each other, so a constant that happens to hold proves nothing.
function onAnotherPort(telegrams, best, body, received) {
  return telegrams.filter(function (telegram) {
    var takesAll = !best.ports || best.ports.every(function (port) { return takesPort(telegram, port); });
    return !takesAll && !attempt(telegram, body, null, received).refusal;
  })[0];
}

// The payload is this telegram but cannot be trusted, so a less specific one must not read it instead.
function refusesValue(refusal) {
  return refusal.code === "out-of-range" || refusal.code === "wrong-unit";
}

// The error that tells most comes from the telegram that got furthest.
function closeness(refusal) {
  return (refusesValue(refusal) ? 0x40000 : refusal.code === "mismatch" ? 0x10000 : 0x20000) + refusal.offset;
}

function encode(telegrams, input) {
  try {
    var data = { value: input.data, path: "data" };
    expectNames(data, [], ["telegram", "fields"]);
    var name = child(data, "telegram").value;
    var chosen = telegrams.filter(function (telegram) { return name === null || telegram.name === name; });
    if (chosen.length !== 1) {
      var names = telegrams.map(function (telegram) { return telegram.name; });
      refuse({ path: "telegram" }, "must be one of " + names.join(", "));
    }
    var telegram = chosen[0], result = { bytes: [] };
    var given = child(data, "fields").value, values = telegram.parse({ value: given, path: "fields" });
    writeGroup(telegram.write, result.bytes, values);
    var warnings = telegram.unasked ? telegram.unasked(given, values) : [];
    if (warnings.length > 0) result.warnings = warnings;

    // Port 0 is the network's own, and what a server passes for "none".
    var port = input.fPort && takesPort(telegram, input.fPort) ? input.fPort : telegram.ports && telegram.ports[0];
    if (port) result.fPort = port;
    return result;
  } catch (error) {
    return { errors: [refusalOf(error).message] };
  }
}

// The warnings for a value that is sent although it is not given. The steps lead to it through groups and lists.
function unaskedAt(steps, sentAs, given, values, path) {
  if (isNull(values)) return [];
  if (Array.isArray(values)) {
    return values.reduce(function (all, item, index) {
      return all.concat(unaskedAt(steps, sentAs, given && given[index], item, path + "[" + index + "]"));
    }, []);
  }
  if (steps.length === 0) return isNull(given) ? [path + " is not given, and is sent as " + sentAs] : [];
  return unaskedAt(steps.slice(1), sentAs, given && given[steps[0]], values[steps[0]], (path ? path + "." : "") + steps[0]);
}

// Servers give the time of reception as a Date or as text. It counts in whole seconds.
function receivedAt(frame) {
  var given = frame.received;
  var time = typeof given === "string" ? Date.parse(given.replace(/\.\d+/, "")) : Number(given || NaN);
  return isNaN(time) ? null : Math.floor(time / 1000) * 1000;
}

function withDoubts(math, frame) {
  frame.warnings = frame.warnings.concat(math.warnings);
  return frame;
}

function wrongLength(expected, found) {
  var counts = ": expected " + expected + " bytes, found " + found;
  if (found < expected) return new Refusal("truncated", found, "the telegram is cut off" + counts);
  return new Refusal("too-long", expected, "the telegram is too long" + counts);
}

function refusalAt(code, name, at, problem) {
  return new Refusal(code, at, name + " (byte " + at + ")" + problem);
}

function wrongConstant(label, at, expected, found) {
  return refusalAt("mismatch", label, at, ": expected " + hexOf(expected, 2) + ", found " + hexOf(found, 2));
}

function outOfRange(name, at, range) {
  return refusalAt("out-of-range", name, at, " is outside its range, " + range);
}

function wrongChecksum(at, size, expected, found) {
  var where = size === 1 ? "byte " + at : "bytes " + at + "-" + (at + size - 1), digits = size === 1 ? 2 : 4;
  return new Refusal("checksum", at, "checksum (" + where + "): expected " + hexOf(expected, digits) + ", found " + hexOf(found, digits));
}

function unknownTag(at, tag) {
  return new Refusal("malformed", at, "the tag " + hexOf(tag, 2) + " (byte " + at + ") is unknown, so the items after it cannot be found");
}

function noValue(name) {
  return new Refusal("missing-record", 0, "the frame has no value for " + name);
}

function malformed(name, at, problem) {
  return refusalAt("malformed", name, at, " " + problem);
}
