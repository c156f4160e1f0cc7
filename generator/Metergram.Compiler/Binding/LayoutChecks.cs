using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Records;

namespace Metergram.Compiler.Binding;

/// <summary>Holds a telegram's body against its frames, and against the lengths that the manual prints.</summary>
internal static class LayoutChecks
{
    private const int CipherBlock = 16;

    public static void Run(Binder binder, TelegramModel telegram, Section section, Section? encryption)
    {
        binder.Try(null, () => CheckBodyKind(telegram, section));
        binder.Try(null, () => CheckRoom(telegram, section));
        binder.Try(null, () => CheckLength(telegram, section));
        binder.Try(null, () => CheckBlocks(telegram, encryption));
    }

    /// <summary>The body's bytes as the manual shows them: with all that is optional.</summary>
    private static int? PlainSize(Body body) =>
        body switch
        {
            FieldsBody fields => Sum(fields.Items.Select(item => item.When is null ? item.Size : null)),
            RecordsBody records => Sum(records.Items.Select(item => item.Size)),
            _ => null,
        };

    private static int? Sum(IEnumerable<int?> sizes) => sizes.Aggregate((int?)0, (sum, size) => sum + size);

    /// <summary>The bytes of whole cipher blocks, and those that follow them in plain.</summary>
    private static (int? Encrypted, int? Plain) EncryptedSize(TelegramModel telegram)
    {
        int? all = PlainSize(telegram.Body),
            covered = all;
        if (telegram.Body is RecordsBody records)
        {
            bool opens =
                records.Items is [Filler { Count: >= 2 }, ..]
                || (
                    telegram.Headers.Modes.Contains(Mode.Dsmr4)
                    && records.Items is [SingleRecord { Wire.Bytes: [0x06, 0x6D] }, ..]
                );
            int verification = opens ? 0 : 2;
            covered =
                Sum(records.Items.Take(records.EncryptedItems ?? int.MaxValue).Select(item => item.Size))
                + verification;
            all += verification;
        }

        return ((covered + CipherBlock - 1) / CipherBlock * CipherBlock, all - covered);
    }

    private static int HeaderSize(Headers headers) => headers.Cis is [var ci, ..] ? 1 + CiField.Of(ci).HeaderLength : 0;

    private static void CheckBodyKind(TelegramModel telegram, Section section)
    {
        FrameModel frame = telegram.Headers.Frames[0];
        if (frame.Payload == PayloadKind.Sml != telegram.Body is SmlBody)
        {
            throw section
                .At("frame")
                .Error(
                    Problem.FrameMismatch,
                    telegram.Body is SmlBody
                        ? "'entries' and 'elements' need the frame sml"
                        : "an SML frame holds 'entries', or a 'message' with 'elements'"
                );
        }

        if (telegram is { Headers.HasCipherBlocks: true, Body: FieldsBody fields })
        {
            IEnumerable<ConstantItem> leading = fields
                .Items.TakeWhile(item => item is ConstantItem { When: null })
                .Cast<ConstantItem>();
            byte[] opening = [.. leading.SelectMany(constant => constant.Bytes).Take(2)];
            if (
                opening is not [RecordHeader.Filler, RecordHeader.Filler]
                || fields.Items[^1] is ValueItem { IsOptionalTail: true } or ValueItem { RunsToEnd: true }
            )
            {
                throw section
                    .At("fields")
                    .Error(
                        Problem.Misplaced,
                        "encrypted fields open with { const: 2F 2F }, and their last has a known end, as padding follows it"
                    );
            }
        }
    }

    private static void CheckRoom(TelegramModel telegram, Section section)
    {
        int least =
            HeaderSize(telegram.Headers)
            + telegram.Body switch
            {
                FieldsBody fields => fields.Items.Sum(item => item.IsFixed ? item.Size.GetValueOrDefault() : 0),
                RecordsBody records => records
                    .Items.Where(item =>
                        item is not (SingleRecord { Field.Optional: true } or RecordSeries { Optional: true })
                    )
                    .Sum(item => item.Size ?? 0),
                _ => 0,
            };
        Seq<FrameModel> frames = telegram.Headers.Frames;
        if (frames.Any(frame => frame.HasPayload && least <= frame.LongestPayload))
        {
            return;
        }

        bool needsPayload = least > 0 || telegram.Body.Fields.Any();
        if (frames.FirstOrDefault(frame => frame.HasPayload || needsPayload) is { } small)
        {
            throw section
                .At("frame")
                .Error(
                    Problem.FrameMismatch,
                    $"{small.Id} carries {small.LongestPayload} bytes, but the telegram needs {Math.Max(least, 1)}"
                );
        }
    }

    private static void CheckLength(TelegramModel telegram, Section section)
    {
        if (section.Integer("length", 0, ushort.MaxValue) is not { } given)
        {
            return;
        }

        (FrameModel frame, int header) = (telegram.Headers.Frames[0], HeaderSize(telegram.Headers));
        int plain = frame.LengthField(header + PlainSize(telegram.Body) ?? throw Unsized(section, "length"));
        (int? blocks, int? rest) = EncryptedSize(telegram);
        int encrypted = telegram.Headers.HasCipherBlocks
            ? frame.LengthField(header + blocks.GetValueOrDefault() + rest.GetValueOrDefault())
            : plain;
        if (given != plain && given != encrypted)
        {
            string other = encrypted == plain ? "" : $", or 0x{encrypted:X2} encrypted";
            throw section
                .At("length")
                .Error(
                    Problem.WrongLength,
                    $"the length is given as 0x{given:X2} ({given}), but in {frame.Id} the fields make it 0x{plain:X2} ({plain}){other}"
                );
        }
    }

    private static void CheckBlocks(TelegramModel telegram, Section? encryption)
    {
        if (encryption?.Integer("blocks", 1, 15) is not { } given)
        {
            return;
        }

        if (!telegram.Headers.HasCipherBlocks)
        {
            throw encryption
                .At("blocks")
                .Error(
                    Problem.KeyDoesNotApply,
                    "none of these modes encrypts in blocks: add the mode, or remove 'blocks'"
                );
        }

        int blocks = (EncryptedSize(telegram).Encrypted ?? throw Unsized(encryption, "blocks")) / CipherBlock;
        if (blocks != given)
        {
            throw encryption
                .At("blocks")
                .Error(
                    Problem.WrongBlockCount,
                    $"{given} {(given == 1 ? "block is" : "blocks are")} given, but the encrypted fields fill {blocks}"
                );
        }
    }

    private static DefinitionException Unsized(Section section, string key) =>
        section
            .At(key)
            .Error(
                Problem.KeyDoesNotApply,
                $"'{key}' cannot be checked, as the body has no one size: remove it, or add the printed LVAR to each variable record's wire"
            );
}
