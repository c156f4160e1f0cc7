using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using static Metergram.Compiler.CSharp.Literals;

namespace Metergram.Compiler.CSharp;

/// <summary>What the runtime needs to know of a telegram to choose it: its frames, its headers and its rank.</summary>
internal static class ShapeEmitter
{
    public static string Formats(this CSharpWriter code, Seq<FrameModel> frames) =>
        List(frames.Select(frame => code.Global(frame.Name) + (frame.Payload == PayloadKind.Sml ? "" : ".Format")));

    public static void Emit(CSharpWriter code, TelegramModel telegram)
    {
        Headers headers = telegram.Headers;
        MatchRule match = headers.Match ?? new([], [], []);
        var records = telegram.Body as RecordsBody;
        List<string> unasked =
        [
            .. UnaskedValues.In(telegram).Where(value => value.SentAs is not null).Select(value => value.Path),
        ];
        int specificity = Specificity.Of(telegram);
        bool mayBeCompact = records?.MayBeCompact(headers) == true;

        Set("Name", Text(telegram.Name.ToString()));
        Set("Doc", Text(telegram.Doc), telegram.Doc is not null);
        Set("Frames", code.Formats(headers.Frames));
        Set("Controls", Bytes(headers.Controls), headers.Controls.Count > 0);
        Set("IgnoredControlBits", Hex(headers.IgnoredControlBits), headers.IgnoredControlBits != 0);
        Set("Cis", Bytes(headers.Cis), headers.Cis.Count > 0);
        Set(
            "Modes",
            List(headers.Modes.Select(mode => $"global::Metergram.SecurityMode.{mode}")),
            headers.HasEncryptedForm
        );
        Set("IsMatched", "true", headers.Match is { OnlyWhenAsked: false });
        Set("Manufacturers", List(match.Manufacturers.Select(Manufacturer)), match.Manufacturers.Count > 0);
        Set("Makers", List(headers.MadeBy.Select(Manufacturer)), headers.MadeBy.Count > 0);
        Set("Versions", Bytes(match.Versions), match.Versions.Count > 0);
        Set("DeviceTypes", Bytes(match.DeviceTypes), match.DeviceTypes.Count > 0);
        Set("IsDownlink", "true", headers.IsDownlink);
        Set("Port", Int(headers.Ports is [var port, ..] ? port : 0), headers.Ports.Count > 0);
        Set("OtherPorts", List(headers.Ports.Skip(1).Select(other => Int(other))), headers.Ports.Count > 1);
        Set("Specificity", Int(specificity), specificity > 0);
        Set("HasSecrets", "true", telegram.Fields.Except(StandardSecrets(records)).Any(field => field.HoldsSecret));
        Set("StatusField", Text(headers.StatusView?.Name), headers.StatusView is not null);
        Set("Unasked", List(unasked.Select(Text)), unasked.Count > 0);
        Set("HasRecords", "true", records is not null);
        Set(
            "RecordHeaders",
            Bytes(records?.Items.SelectMany(item => item.Wires).SelectMany(wire => wire.HeaderBytes) ?? []),
            mayBeCompact
        );
        Set(
            "CompactLayouts",
            List(telegram.CompactLayouts.Select(layout => Bytes(layout))),
            telegram.CompactLayouts.Count > 0
        );
        Set(
            "EmptyRecords",
            Bytes(EmptyRecords(records)),
            telegram.CompactLayouts.Count > 0 && EmptyRecords(records).Any()
        );

        new ClaimEmitter(code).Emit(telegram);

        void Set(string property, string value, bool isGiven = true) =>
            code.Lines(isGiven ? [$"{property} = {value},"] : []);
    }

    // What a meter sends in the place of an optional record that has no value.
    private static IEnumerable<byte> EmptyRecords(RecordsBody? body) =>
        from record in (body?.Items ?? []).OfType<SingleRecord>()
        where record.Field is { Optional: true, Absent.Count: > 0 } && !record.Wire.IsTail
        let value = Enumerable
            .Range(0, record.Field.Type.Size.GetValueOrDefault())
            .Select(index => (byte)(record.Field.Absent[0].First >> (8 * index)))
        from each in record.Wire.Bytes.Concat(value)
        select each;

    private static string Manufacturer(string letters) =>
        $"{Hex(letters.Aggregate(0UL, (packed, c) => (packed << 5) | (c & 0x1FUL)))} /* {letters} */";

    // The runtime masks these by itself, with or without a definition.
    private static IEnumerable<Field> StandardSecrets(RecordsBody? body) =>
        (body?.Items ?? [])
            .OfType<SingleRecord>()
            .Where(record => record.AllWires.All(wire => wire.IsSecret))
            .Select(record => record.Field);
}
