namespace Metergram.Compiler.Diagnostics;

/// <summary>The kinds of mistake. docs/diagnostics.md is made from this list, and a number is never used again.</summary>
internal sealed record Problem(int Number, string Title, string Remedy, bool IsWarning)
{
    private static readonly List<Problem> Known = [];

    public static readonly Problem InvalidYaml = Add(
        1,
        "The file is not valid YAML",
        "Indent with plain spaces, close each bracket, and quote text that has a colon or, inside braces, a comma."
    );

    public static readonly Problem UnknownKey = Add(
        2,
        "Unknown key",
        "Use the key that the message suggests, or one of those it lists."
    );

    public static readonly Problem MissingKey = Add(3, "A key is missing", "Add the key that the message names.");

    public static readonly Problem DuplicateKey = Add(
        4,
        "A key is given twice",
        "Check both against the manual: one has the wrong key, tag or name."
    );

    public static readonly Problem WrongShape = Add(
        5,
        "A value, list or mapping stands in the place of another",
        "Check the indentation, and the dash before each item of a list."
    );

    public static readonly Problem InvalidValue = Add(
        6,
        "A value cannot be read",
        "Write numbers as `12`, `0.1`, `0x1F` or `1Fh`, bytes as `0C 13`, and ranges as `10..49`."
    );

    public static readonly Problem InvalidName = Add(
        7,
        "Invalid name",
        "Fields are `camelCase`. Telegrams, groups, enums, frames and the parts of a namespace are `PascalCase`."
    );

    public static readonly Problem NameCollision = Add(
        8,
        "Names collide in C#",
        "Rename one. A property's name ends in its unit, and an inline type is named after its owner and its field."
    );

    public static readonly Problem UnknownReference = Add(
        9,
        "Unknown frame, type, enum, group, telegram or field",
        "Check the spelling. What another file declares needs that file's namespace before its name."
    );

    public static readonly Problem BrokenReference = Add(
        10,
        "A reference leads to an error, or back to itself",
        "Mend the declaration that is referred to, or break the circle."
    );

    public static readonly Problem KeyDoesNotApply = Add(
        11,
        "A key has no meaning here",
        "It would be ignored here. Check the manual for the key that says what you mean, before you take this one out."
    );

    public static readonly Problem LimitExceeded = Add(
        12,
        "A limit is exceeded",
        "Split the file or the telegram. See [Limits](limits.md)."
    );

    public static readonly Problem InvalidWire = Add(
        13,
        "`wire` is no record header",
        "Give the DIF, the VIF and their extensions, without the value."
    );

    public static readonly Problem WrongUnit = Add(
        14,
        "The VIF cannot give this unit",
        "Check the VIF against the manual, or choose a unit of the quantity that the message names."
    );

    public static readonly Problem WrongType = Add(
        15,
        "The type does not fit the wire",
        "Check the DIF, the bit range and the type against the manual."
    );

    public static readonly Problem DuplicateRecord = Add(
        16,
        "Two records or entries mean the same",
        "Check their storage numbers. If the meter does send one twice, give the second `occurrence: 2`."
    );

    public static readonly Problem OverlappingBits = Add(
        17,
        "Bits overlap",
        "Check each `at` against the manual. Bit 0 is the lowest."
    );

    public static readonly Problem WrongLength = Add(
        18,
        "The fields do not add up to `length`",
        "A field is missing, doubled or of the wrong size, or the manual's L field is misprinted."
    );

    public static readonly Problem WrongBlockCount = Add(
        19,
        "The fields do not fill `blocks`",
        "Check the fields and `to`. An encrypted body opens with two fillers and is padded to 16 bytes."
    );

    public static readonly Problem Misplaced = Add(
        20,
        "An item stands where it cannot be decoded",
        "Keep the manual's order, and say where each item ends: with a `size`, a count or a condition."
    );

    public static readonly Problem InvalidFrame = Add(
        21,
        "The frame's layout is not possible",
        "A frame has at most one payload, with its length and addresses before it and its checksums after it."
    );

    public static readonly Problem FrameMismatch = Add(
        22,
        "The telegram does not fit its frame",
        "Check `frame` and `ci` against the manual: they must have what the telegram uses."
    );

    public static readonly Problem ExampleLength = Add(
        23,
        "An example is not as long as it says",
        "A byte was lost or doubled in `hex`. If the example is meant to fail, give its `error`."
    );

    public static readonly Problem Indistinguishable = Add(
        24,
        "Two telegrams cannot be told apart",
        "Narrow one's `match`, add the constant or record that differs, or take one's `match` away."
    );

    public static readonly Problem DoesNotFit = Add(
        25,
        "A number does not fit its field",
        "Check the number and the field's type against the manual. A wider type would move all that follows it."
    );

    public static readonly Problem CompilerFault = Add(
        26,
        "The file could not be compiled",
        "If the file can be read, this is a fault in Metergram: please report it with the file."
    );

    public static readonly Problem InvalidExpression = Add(
        27,
        "An expression cannot be read",
        "Check the place that the message shows. Inside braces, an expression with a comma or a colon needs quotes."
    );

    public static readonly Problem WrongKind = Add(
        28,
        "A value of another kind is needed",
        "Numbers, conditions, times and lists do not stand for one another, and neither do local and UTC times."
    );

    public static readonly Problem UnitMismatch = Add(
        29,
        "Units do not go together",
        "Check each field's `unit` against the manual. A number in an expression takes one as in `15 min`."
    );

    public static readonly Problem Inexact = Add(
        30,
        "A division needs its rounding",
        "Give the field `round`, with the step that the manual shows, or use `round()` or `floor()`."
    );

    public static readonly Problem DecodeOnly = Add(
        31,
        "The telegram cannot be encoded",
        "Add `decode-only` with the reason, or give the field its way back."
    );

    public static readonly Problem SharedFrames = Add(
        32,
        "Some frames fit two telegrams",
        "Such a frame is refused or, if only one of the two runs to the end, goes to the other. Narrow one's `match`, or add the constant that differs.",
        isWarning: true
    );

    public static readonly Problem TimeAsBytes = Add(
        33,
        "A time in BCD is left as bytes",
        "The standard has no such time, so say what its digits are: `type: date-bcd`, or `parts`. `type: bytes` keeps them as they are.",
        isWarning: true
    );

    public static readonly Problem HidesHeader = Add(
        34,
        "A field takes the name of a part of the header",
        "Rename the field, as in `newPrimaryAddress`. Else a program that sets the property does not set the header's.",
        isWarning: true
    );

    public static readonly Problem SentUnasked = Add(
        35,
        "A command sends a value that the program does not give",
        "Set the properties that the message names, or give them a `default` in the definition.",
        isWarning: true
    );

    public static readonly Problem ScaledTwice = Add(
        36,
        "`scale` repeats the step of the VIF, or comes on top of a VIFE that scales",
        "Decoding applies the VIF and its VIFEs by itself. Take `scale` out, unless the manual means both.",
        isWarning: true
    );

    public static readonly Problem SignNotStated = Add(
        37,
        "A vendor's record does not say whether it has a sign",
        "Add `signed: true` or `signed: false`, or a `type` such as `u16`.",
        isWarning: true
    );

    public static readonly Problem OddSentinel = Add(
        38,
        "`absent` is not an extreme of its width",
        "Check it against the width. If the manual does mean this value, put it in brackets.",
        isWarning: true
    );

    public static readonly Problem OddDateSize = Add(
        39,
        "A date's DIF does not suit its VIF",
        "A date is `02 6C`. A date and time is `04 6D` or `06 6D`.",
        isWarning: true
    );

    public static readonly Problem UnevenSeries = Add(
        40,
        "The records of a series start at different storage numbers",
        "Give each the DIF and DIFEs that it has in the first item.",
        isWarning: true
    );

    public static readonly Problem InvalidClaim = Add(
        41,
        "The claim does not fit the telegram's frames",
        "Check `frame`, `ci` and `encryption` against it. See [Claiming a frame](language/claims.md)."
    );

    public static readonly Problem InvalidScrambling = Add(
        42,
        "The scrambling cannot be done and undone",
        "Check its range, and what its seed, IV or mask is made of. See [Scrambling](language/scrambling.md)."
    );

    public static readonly Problem UncheckedKey = Add(
        43,
        "Nothing would show a wrong key",
        "Give a `check` that the plain bytes pass. If the scheme has none, say `check: none`."
    );

    public static readonly Problem OffsetAsPosition = Add(
        44,
        "`offset` looks like the field's position",
        "`offset` is added to the value. A field's position follows from the fields before it, so take it out.",
        isWarning: true
    );

    public static IReadOnlyList<Problem> All => Known;

    public string Id => $"MG{Number:0000}";

    private static Problem Add(int number, string title, string remedy, bool isWarning = false)
    {
        Known.Add(new(number, title, remedy, isWarning));
        return Known[^1];
    }
}
