using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Records;

namespace Metergram.Compiler.Analysis;

/// <summary>Holds a telegram's body against its frames, and against the lengths that the manual prints.</summary>
internal static class FrameRules
{
    public static IEnumerable<Finding> BodySuitsItsFrame(Claimed claimed)
    {
        bool hasSmlBody = claimed.Telegram.Body is SmlBody;
        bool hasSmlFrame = claimed.Telegram.Headers.Frames[0].Payload == PayloadKind.Sml;
        if (hasSmlBody != hasSmlFrame)
        {
            yield return new(
                Problem.FrameMismatch,
                "frame",
                hasSmlBody
                    ? "'entries' and 'elements' need the frame sml"
                    : "an SML frame holds 'entries', or a 'message' with 'elements'"
            );
        }

        if (claimed.Telegram.Body is RecordsBody { Lead.Size.RunsToEnd: true })
        {
            yield return new(Problem.Misplaced, "fields", "fields before records need a known end");
        }
    }

    public static IEnumerable<Finding> PaddingCanBeToldFromFields(Claimed claimed)
    {
        FieldsBody? fields = claimed.Telegram.Body as FieldsBody ?? (claimed.Telegram.Body as RecordsBody)?.Lead;
        if (!claimed.Telegram.Headers.HasCipherBlocks || fields is null)
        {
            yield break;
        }

        IEnumerable<ConstantNode> leading = fields
            .Root.Items.TakeWhile(item => item is ConstantNode)
            .Cast<ConstantNode>();
        byte[] opening = [.. leading.SelectMany(constant => constant.Bytes).Take(Sizes.Verification)];
        bool endsItself =
            !fields.Size.RunsToEnd || fields.Root.Items.Any(item => item is TaggedNode { Padding: not null });
        if (opening is not [RecordHeader.Filler, RecordHeader.Filler] || !endsItself)
        {
            yield return new(
                Problem.Misplaced,
                "fields",
                "encrypted fields open with { const: 2F 2F }, and their last has a known end, as padding follows it"
            );
        }
    }

    public static IEnumerable<Finding> BodyHasRoom(Claimed claimed)
    {
        TelegramModel telegram = claimed.Telegram;
        int least =
            Sizes.HeaderOf(telegram.Headers)
            + telegram.Body switch
            {
                FieldsBody fields => Sizes
                    .Of(fields.Root.Items.Where(item => Sizes.Of(item).FixedBits is not null))
                    .FixedBytes.GetValueOrDefault(),
                RecordsBody records => records.Items.Where(IsAlwaysThere).Sum(item => item.Size ?? 0),
                SmlBody => 0,
                _ => throw Unhandled.Kind(telegram.Body),
            };
        Seq<FrameModel> frames = telegram.Headers.Frames;
        bool fits = frames.Any(frame => frame.HasPayload && least <= frame.LongestPayload);
        // The records of a readout may fill several telegrams, but cannot be written as one.
        bool mayBeReadout =
            telegram.Body is RecordsBody
            && frames.Any(frame => frame.HasPrimaryAddress)
            && !Commands.IsCommand(telegram);
        if (mayBeReadout && telegram.DecodeOnly is not null)
        {
            yield break;
        }

        bool needsPayload = least > 0 || telegram.Body.Fields.Any();
        if (!fits && frames.FirstOrDefault(frame => frame.HasPayload || needsPayload) is { } small)
        {
            yield return new(
                Problem.FrameMismatch,
                "frame",
                $"{small.Id} carries {small.LongestPayload} bytes, but the telegram needs {Math.Max(least, 1)}"
                    + (
                        mayBeReadout && small.HasPayload
                            ? ": if it is a readout of several telegrams, say so under 'decode-only'"
                            : ""
                    )
            );
        }

        static bool IsAlwaysThere(RecordItem item) =>
            item
                is not (
                    SingleRecord { Field.Optional: true }
                    or RecordSeries { Optional: true }
                    or RecordList { Type.Least: 0 }
                );
    }

    public static IEnumerable<Finding> LengthIsAsPrinted(Claimed claimed)
    {
        if (claimed.Length is not { } given)
        {
            return [];
        }

        TelegramModel telegram = claimed.Telegram;
        if (Sizes.AsDocumented(telegram.Body) is not { } size)
        {
            return [Unsized("length")];
        }

        (FrameModel frame, int header) = (telegram.Headers.Frames[0], Sizes.HeaderOf(telegram.Headers));
        (int? blocks, int? rest) = Sizes.Encrypted(telegram);
        int plain = frame.LengthField(header + size);
        int encrypted = telegram.Headers.HasCipherBlocks
            ? frame.LengthField(header + blocks.GetValueOrDefault() + rest.GetValueOrDefault())
            : plain;
        string other = encrypted == plain ? "" : $", or 0x{encrypted:X2} encrypted";
        string problem =
            $"the length is given as 0x{given:X2} ({given}), but in {frame.Id} the fields make it 0x{plain:X2} ({plain}){other}";
        return given == plain || given == encrypted ? [] : [new(Problem.WrongLength, "length", problem)];
    }

    public static IEnumerable<Finding> BlocksAreAsPrinted(Claimed claimed)
    {
        if (claimed.Blocks is not { } given)
        {
            return [];
        }

        if (!claimed.Telegram.Headers.HasCipherBlocks)
        {
            return
            [
                new(
                    Problem.KeyDoesNotApply,
                    "blocks",
                    "none of these modes encrypts in blocks: add the mode, or remove 'blocks'"
                ),
            ];
        }

        if (Sizes.Encrypted(claimed.Telegram).Blocks / Sizes.CipherBlock is not { } blocks)
        {
            return [Unsized("blocks")];
        }

        string problem =
            $"{given} {(given == 1 ? "block is" : "blocks are")} given, but the encrypted fields fill {blocks}";
        return blocks == given ? [] : [new(Problem.WrongBlockCount, "blocks", problem)];
    }

    public static IEnumerable<Finding> WhatCannotBeEncodedSaysSo(Claimed claimed)
    {
        TelegramModel telegram = claimed.Telegram;
        IEnumerable<Field> fields = telegram.Body is FieldsBody layout ? layout.Root.Fields : telegram.Fields;
        if (telegram.DecodeOnly is null && Encodability.ObstacleIn(fields) is var (field, reason))
        {
            yield return new(
                Problem.DecodeOnly,
                field,
                $"'{field.Name}' {reason}, so the telegram must say 'decode-only', with the reason"
            );
        }
    }

    private static Finding Unsized(string key) =>
        new(
            Problem.KeyDoesNotApply,
            key,
            $"'{key}' cannot be checked, as the body has no one size: remove it, or add the printed LVAR to each variable record's wire"
        );
}
