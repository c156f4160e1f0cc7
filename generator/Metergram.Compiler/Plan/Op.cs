namespace Metergram.Compiler.Plan;

/// <summary>
/// The operations that plans are made of, each with its arguments. A back end has a spelling for each, or says that it
/// cannot carry it. One that takes a field's <c>name</c> refuses to encode, under that name, what does not fit.
/// </summary>
internal enum Op
{
    // Whole numbers that are not null. All but the bit operations, which take 31 bits, stay below 2^53.
    Plus,
    Minus,
    Times,
    Over, // Rounds down. Neither is negative.
    Modulo, // Neither is negative.
    BitAnd,
    BitOr,
    BitXor,
    ShiftLeft,
    ShiftRight,
    Clamp, // (number, least, most)
    Convert, // (number) as the meaning that it gives, which holds it. With the option mayBeNull
    AsPosition, // (whole number)

    // Comparisons of numbers that are not null and, for equality, of raw values and flags.
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    And,
    Or,
    Not,

    // Null.
    IsNull,
    IsThere,
    Known, // (value that is not null) as the meaning that it gives
    Otherwise, // (value, what stands for null)
    Needed, // (value, name)

    // Bytes.
    Length, // (bytes)
    Slice, // (bytes, at, size)
    UpTo, // (bytes, end)
    ByteAt, // (bytes, at) as a raw value
    LoadLittle, // (bytes, at, size)
    LoadBig,
    LoadLowBitFirst, // (bytes, bit, width)
    LoadHighBitFirst,
    Find, // (bytes, raw byte): its offset, or -1
    HoldsOtherThan, // (bytes, raw byte)
    TrimEnd, // (bytes, raw byte)

    // Raw values.
    Part, // (raw, low, width)
    Shifted, // (raw, low)
    Joined, // (raw, raw, ...): all their bits
    Within, // (raw, first, last)
    RawAsPosition, // (raw of up to 16 bits)
    RawOfPosition,

    // From the wire to a value.
    Unsigned, // (raw)
    Signed, // (raw, bits)
    SignedOrNull, // (raw, bits): null for the most negative
    SignMagnitude, // (raw, bits)
    Bcd, // (raw): null if a nibble is above 9
    SignedBcd, // (raw, digits): F on top is a minus
    Float, // (raw, bits)
    MovePoint, // (whole number or null, exponent)
    Scale, // (number or null, multiplier, divisor, exponent)
    AddOffset, // (exact number or null, exact number)
    LabelOf, // (raw)
    BitsOf, // (raw)
    ManufacturerOf, // (raw)
    DateF, // (bytes), as are those below
    DateG,
    DateI,
    TimeJ,
    Address,
    RadioAddress,
    Latin1,
    ReversedLatin1,
    Utf8, // What is no UTF-8 becomes U+FFFD.
    BytesOf,

    // From a value to the wire.
    Fit, // (whole number, bits, name), as are the next two
    FitSigned,
    FitSignMagnitude,
    FitBcd, // (whole number, digits, name), as is the next
    FitSignedBcd,
    FitFloat, // (exact number, bits, multiplier, divisor, exponent, name)
    UnsignedSteps, // (exact number, exponent, name), or (exact number, multiplier, divisor, exponent, name)
    SignedSteps,
    SubtractOffset, // (exact number, offset, name)
    FitWhole, // (number or null, name) as the whole meaning that it gives
    NotAbsent, // (raw, first, last, name): the raw value, unless it lies from first to last
    RawOfFlag,
    NumberOfLabel, // (label), with the option mayBeNull
    NumberOfBits, // (named bits): all of their integer
    RawOfManufacturer,
    Sized, // (size, least, most, name): the size
    TextLength, // (text) in characters
    Utf8Length, // (text, name) in bytes
    BytesLength, // (value of bytes)
    HasCharacter, // (text, raw byte)
    EndsWithCharacter, // (text, raw byte)

    // Writing. A place is some bytes of what is written.
    StartCommand, // (): what is written goes to a meter
    IsCommand, // (): whether that was said
    WrittenLength,
    Written, // (at, size): a place that was taken before
    Take, // (size): the next bytes, as a place
    TakeRecord, // (header bytes, size): writes the header, and takes a place
    Put, // (bytes)
    PutValue, // (value of bytes, least, most, name)
    PutBits, // (bit, raw, width, high bit first): bits of a stream, counted from the first that was written
    Fill, // (place, raw byte)
    StoreLittle, // (place, raw), as are the next three
    StoreBig,
    PatchLittle, // Sets further bits of a place.
    PatchBig,
    StoreDateF, // (place, time or null, name), as are the next three
    StoreDateG,
    StoreDateI,
    StoreTimeJ,
    StoreAddress, // (place, address)
    StoreRadioAddress,
    StoreLatin1, // (place, text, name), as is the next
    StoreReversedLatin1,
    StoreUtf8, // (place, text)

    // Lists. Each gives the meaning of its list.
    NewItems, // (count): empty items
    SetItem, // (items, index, value)
    AppendItem, // (growing items, value)
    ListOf, // (items)
    ListOfGrown, // (growing items)
    ItemCount, // (list or growing items)
    ItemAt, // (list or items, index)

    // Exact arithmetic, as the operators of a formula have it. Each takes the calculator first. Null gives null, and so
    // does a fault such as an overflow, which the calculator keeps for the next Result.
    NewCalculator, // ()
    QuietCalculator, // (): one whose doubts nobody hears
    ExactAdd,
    ExactSubtract,
    ExactMultiply,
    ExactMovePoint,
    ExactRemainder,
    ExactPower,
    ExactRound,
    ExactFloor,
    ExactBitAnd, // Whole numbers from 0 to below 2^64, as for the next four.
    ExactBitOr,
    ExactBitXor,
    ExactShiftLeft,
    ExactShiftRight,
    ExactWhole, // (calculator, number): a fault unless it is whole, and fits 64 bits with a sign
    Fault, // (calculator, text): null, of the meaning that it gives
    Result, // (calculator, value, name): the value. A fault since the last result becomes a warning that names it
    Warn, // (calculator, text)
    WarnOfTag, // (calculator, raw tag): it was not known, and was skipped
    TimeAt, // (calculator, milliseconds): a fault outside the years 1 to 9999, or for a part of a millisecond
    Later, // (calculator, milliseconds, step) or (calculator, milliseconds, step, how many steps), all whole
    AddMonths, // As Later, with a step in months
    Calendar, // (calculator, year, month, day, hour, minute, second): a fault for an impossible date
    DayOfYear, // (calculator, year, day)

    // Operations that need no calculator, and give null for null.
    Milliseconds, // (time). A yearly date lies in 2000
    PartOfTime, // (whole milliseconds, time unit as a number)
    NullableEqual, // (number or flag, number or flag)
    NullableLess,
    NullableAnd, // As a formula's And.
    NullableOr,
    NullableNot,
    NullableChoose, // (flag or null, then, else): only one of the two is worked out
    WithUnit, // (number, text or null)
    AmountOf,
    HasUnit, // (quantity, text or null)

    // What is known besides the body.
    Received, // (): a UTC time in whole seconds, or null
    Port, // (): or null
    Header, // ()
    OwnHeader, // (): that of the telegram which is being written
    HeaderPart, // (header, name as text)
    WithDoubts, // (calculator, header)
    EndsAt, // (at): whether the body ends there, but for a cipher's padding
    Protects, // (end): whether the body up to there came encrypted, or need not have
    TakesAnyBytes, // (): makes the fit worse than that of any other telegram
    RecordsStartAt, // (at)

    // Notes for an explanation.
    NoteField, // (at, size, path), with the options index and secretFrom
    NoteBytes, // (at, size, label) or (at, size, label, text)

    // Refusals.
    WrongLength, // (expected, found): truncated or too-long
    WrongConstant, // (label, at, raw expected, raw found): mismatch
    OutOfRange, // (name, at, range as text)
    WrongChecksum, // (at, size, raw expected, raw found)
    UnknownTag, // (at, raw tag): malformed
    Malformed, // (name, at, what is wrong as text)
    Unprotected, // ()
    AbsentElement, // (name)
    MatcherFault, // (): the one that FinishMatching has found
    NotAsDocumented, // ()
    Unencodable, // (name, what is wrong as text)

    // Records in their documented layout.
    SkipTo, // (at): the body starts there from now on
    SkipFillers, // (): the body starts after its fillers from now on
    WithoutFillers, // (bytes)
    HasHeader, // (bytes, at, header bytes) or, to ask for the value's bytes too, (bytes, at, header bytes, size)
    HasVariableRecord, // (bytes, at, header bytes, least, most)
    Skipped, // (): how much of the body lies before its present start
    MayBePadding, // (count)
    PutRecords, // (value of bytes, whether one is required, name)
    EndEncrypted, // ()

    // Records by meaning. All but the first take the matcher first, and do as the runtime's RecordMatcher does.
    MatchRecords, // (whether there is an encrypted form, at)
    NextRecord,
    RecordQuantity,
    RecordStorage,
    RecordIs, // With the options storage, tariff, subunit, function and vifes.
    RecordHasText, // (bytes)
    RecordHasHeader, // (bytes)
    RecordInSeries, // (first storage, step, count)
    RecordIndex, // (first storage, step)
    TakeMatch, // (slot, path), with the options index, plain and secret
    TakeTail, // (slot, name), with the options plain and secret
    PassThrough, // (slot, header bytes)
    RecordOffset,
    RecordValueOffset,
    RecordValueLength,
    RecordIsValid, // With the option optional.
    RecordIsAbsent, // (raw first, raw last, size)
    RecordIsCodedAs, // (header bytes)
    RecordIsText, // (least, most)
    RecordHasSize, // (least, most)
    RecordHasTailSize, // (size)
    RecordTime, // Gives a date, a local time or a time of day.
    RecordBits, // (width)
    WithRecordDoubts, // (header)
    RecordTariff,
    RecordSubunit,
    RecordVife, // (which qualifier) as a raw value
    RecordVif, // Its bytes, with its extensions.
    RecordIsLike, // With the options of RecordIs, and anyVife, orFailed, status, ownStatus and orMore.
    JudgeRecord, // With the options function and vifes.
    RecordFollows, // (slot)
    RecordHasFailed, // Whether it is in the error state.
    RecordIsCounter,
    RecordCounter,
    RecordProfile, // (base unit), with the options exponent and multiplier. Gives its list.
    TakeConstant, // (slot, label, bytes), with the option plain, as is the next
    TakeConstantTail,
    TakeGlobalReadout, // (slot)
    TakeItem, // (whether its place is free, path), with the options index, plain and secret
    StartsItem, // (first slot, a byte for each record: whether it is required, name, position, whether it differs)
    EndItem, // (first slot, those bytes, name)
    RequireItems, // (name, wire as text, count, least, most)

    // Writing records whose headers vary.
    PutHeader, // (header bytes, name), with the raw options storage, tariff, subunit and vife, and vifeAt
    PutCounter, // (raw DIF, value of the VIF's bytes, quantity or null, name)
    PutProfile, // (where the records start, header bytes, spacing bytes, list, name, base unit), with options as RecordProfile

    // What the matchers of records and of SML have in common.
    MatchedNumber, // (base unit), with the options exponent, multiplier and unsigned
    MatchedWhole, // (exact number or null) as the whole meaning that it gives
    RequireMatch, // (slot, name, wire as text), with the option length
    FinishMatching, // Whether all went well. It sets the fit.

    // SML. Those that read take the matcher first.
    MatchEntries,
    MatchMessage,
    NextEntry,
    EntryCode,
    TakeEntry,
    SmlId,
    SmlOffset,
    SmlList,
    SmlServerId,
    SmlExpectBytes,
    SmlExpectNumber,
    SmlElement,
    SmlSkip,

    SmlFlag,
    SmlText,
    SmlBytes,
    SmlBits,
    EntryStatus, // (width): the status word, or null
    StartEntries,
    PutEntry,
    StartEntry,
    EndEntries,
    StartMessage,
    EndMessage,
    PutSmlNone,
    PutSmlList,
    PutSmlBytes,
    PutSmlText,
    PutSmlFlag,
    PutSmlUnsigned,
    PutSmlSigned,
}
