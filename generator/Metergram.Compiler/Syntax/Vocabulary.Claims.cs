namespace Metergram.Compiler.Syntax;

// The keys of frames that depart from the standard.
internal static partial class Vocabulary
{
    public static readonly KeySet Claim = new(
        "claim",
        new(
            "header",
            "=none|=short|=long",
            "The header that follows the CI field, where it is not the one that the standard gives it."
        ),
        new(
            "mode",
            OneOrMore,
            "The security modes by which the frames are known, such as 16..31. They then mean nothing."
        ),
        new(
            "address",
            "[value]",
            "The order of manufacturer, id, version and device-type in the radio address. Also reversed-id and reversed-manufacturer."
        ),
        new(
            "when",
            "value",
            "A condition on the frame's bytes, such as payload[1] == 0x0F, without which the frame is not claimed."
        )
    );

    public static readonly KeySet Scrambling = new(
        "scrambling",
        new("doc", "value", "What it is, for the reader of the definition."),
        new(
            "over",
            "value",
            "The first and last field or offset of the body that it covers, as first..last. Without it, the whole body."
        ),
        new("size", "value", "How many bytes it covers, as an expression, where the frame says so."),
        new("when", "value", "The condition under which a frame is scrambled, if not all are."),
        new("xor", OneOrMore, "The parts of a mask that is XORed over the bytes, again and again."),
        new("table", "[value]", "Masks in hex, of which the frame chooses one to XOR over the bytes."),
        new("row", "value", "The expression that chooses the table's row. After the last row the first comes again."),
        new(
            "shift-register",
            "shift-register",
            "The linear feedback shift register whose stream is XORed over the bytes."
        ),
        new("aes", "=ecb|=cbc|=ctr", "The bytes are encrypted with AES-128 in this mode, under the caller's key."),
        new("iv", OneOrMore, "The parts of the IV or of the first counter block, which make 16 bytes."),
        new("key-size", "=8|=16", "The bytes of the caller's key, which a mask, a row or a seed can then name as key."),
        new(
            "check",
            OneOrMore,
            "Conditions that the plain bytes meet, so that a wrong key shows, or none. An encoder writes the left side of an equation."
        ),
        new(
            "already-plain",
            OneOrMore,
            "Further conditions under which a frame that passes the check as it stands is read as already descrambled."
        )
    );

    public static readonly KeySet ShiftRegister = new(
        "shift-register",
        new("width", "value", "The register's bits, from 2 to 64."),
        new("seed", "value", "The expression that the register starts as."),
        new("taps", OneOrMore, "The bits whose XOR is shifted in at each step. Bit 0 is the lowest."),
        new(
            "toggles",
            "value",
            "In the place of taps: the mask that is XORed into the register after a 1 is shifted out."
        ),
        new("shift", "=left|=right", "Which way the register shifts. Left, towards the highest bit, unless said."),
        new(
            "output",
            "=low-byte|=high-byte|=high-bit-first|=low-bit-first",
            "What gives each byte of the stream: a byte of the register, or the next eight bits that leave it. The low byte, unless said."
        ),
        new("steps", "value", "The steps from one byte of the stream to the next. 8, unless said."),
        new(
            "first-steps",
            "value",
            "The steps before the first byte. Unless said, as many as steps for a byte of the register, and 0 for bits that leave it."
        )
    );
}
