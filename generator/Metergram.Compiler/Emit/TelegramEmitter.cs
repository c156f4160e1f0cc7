using Metergram.Compiler.Model;
using static Metergram.Compiler.Emit.CSharp;

namespace Metergram.Compiler.Emit;

/// <summary>A telegram's struct.</summary>
internal sealed class TelegramEmitter(CodeWriter code, TelegramModel telegram)
{
    private const string Frame = "ReadOnlySpan<byte> frame";
    private readonly string name = telegram.Name.Name;
    private readonly Headers headers = telegram.Headers;

    private string ReadParameters =>
        $"in Envelope envelope, out {name} telegram, out BodyFit fit, out DecodeError error";

    public void Emit()
    {
        (Field Field, Seq<FrameModel> Frames)? container = (telegram.Body as RecordsBody)?.Container;
        string interfaces = container is null ? $"ITelegram<{name}>" : $"ITelegram<{name}>, IContainerTelegram";
        code.Block($"public readonly partial record struct {name} : {interfaces}", () =>
        {
            ChecksumCode.Declare(code, telegram.Body as FieldsBody);
            code.Line("private readonly TelegramHeader header;");
            code.Member(
                "A telegram under the definition's default header.",
                $"public {name}() : this(Schema.DefaultHeader) {{ }}"
            );
            code.Member(null, $"private {name}(in TelegramHeader header) => this.header = header;");
            code.Doc("The definition: the telegram's name, and the frames and headers that it travels in.");
            code.Block(
                $"public static TelegramDefinition<{name}> Schema {{ get; }} = new(new()",
                EmitShape,
                close: "});"
            );
            EmitProperties();
            code.Member(null, "TelegramDefinition ITelegram.Definition => Schema;");
            if (headers.Frames is [{ Payload: PayloadKind.None, Parts: [PayloadPart { Prefix.Count: 0 }] }])
            {
                code.Member(null, $"static bool ITelegram<{name}>.IsWholeFrame => true;");
            }

            if (container is var (field, frames))
            {
                code.Member(null, $"ByteString IContainerTelegram.Contents => {field.Property};");
                code.Member(null, $"IReadOnlyList<LinkFormat> IContainerTelegram.ContentFormats => {Formats(frames)};");
            }

            EmitCodec();
            code.Listing(telegram.Name, telegram.Fields);
            code.Member(
                null,
                $"{name} ITelegram<{name}>.WithHeader(TelegramHeader header) => this with {{ Header = header }};"
            );
            code.Method($"static {name} ITelegram<{name}>.ReadFields(FieldReader fields, TelegramHeader header)", () =>
                code.FromNames([.. telegram.Fields], "new(header)", view =>
                    view == headers.StatusView ? code.FromRaw(view, "header.Status") : null
                )
            );
            EmitBody();
        });
    }

    private static ulong ManufacturerCode(string letters) =>
        letters.Aggregate(0UL, (packed, c) => (packed << 5) | (c & 0x1FUL));

    private string Formats(Seq<FrameModel> frames) =>
        List(frames.Select(frame => code.Global(frame.Name) + (frame.Payload == PayloadKind.Sml ? "" : ".Format")));

    private void EmitShape()
    {
        var records = telegram.Body as RecordsBody;
        MatchRule match = headers.Match ?? new([], [], []);
        IEnumerable<Field> standardSecrets = (records?.Items ?? [])
            .OfType<SingleRecord>()
            .Where(record => record.AllWires.All(wire => wire.IsSecret))
            .Select(record => record.Field);
        bool mayBeCompact =
            records is { Container: not { Frames.Count: 0 } } && headers.Frames.Any(frame => frame.HasRadioAddress);
        (string Property, string Value, bool Given)[] properties =
        [
            ("Name", Text(telegram.Name.ToString()), true),
            ("Doc", Text(telegram.Doc), telegram.Doc is not null),
            ("Frames", Formats(headers.Frames), true),
            ("Controls", Bytes(headers.Controls), headers.Controls.Count > 0),
            ("IgnoredControlBits", Hex(headers.IgnoredControlBits), headers.IgnoredControlBits != 0),
            ("Cis", Bytes(headers.Cis), headers.Cis.Count > 0),
            (
                "Modes",
                List(headers.Modes.Select(mode => $"global::Metergram.SecurityMode.{mode}")),
                headers.HasEncryptedForm
            ),
            ("IsMatched", "true", headers.Match is not null),
            (
                "Manufacturers",
                List(match.Manufacturers.Select(ManufacturerCode).Select(Hex)),
                match.Manufacturers.Count > 0
            ),
            ("Versions", Bytes(match.Versions), match.Versions.Count > 0),
            ("DeviceTypes", Bytes(match.DeviceTypes), match.DeviceTypes.Count > 0),
            ("IsDownlink", "true", headers.IsDownlink),
            ("Port", $"{headers.Port}", headers.Port is not null),
            ("Specificity", Int(telegram.Specificity), telegram.Specificity > 0),
            ("HasSecrets", "true", telegram.Fields.Except(standardSecrets).Any(field => field.HoldsSecret)),
            ("StatusField", Text(headers.StatusView?.Name), headers.StatusView is not null),
            ("HasRecords", "true", records is not null),
            (
                "RecordHeaders",
                Bytes(records?.Items.SelectMany(item => item.Wires).SelectMany(wire => wire.HeaderBytes) ?? []),
                mayBeCompact
            ),
        ];
        code.Lines(
            properties.Where(property => property.Given).Select(property => $"{property.Property} = {property.Value},")
        );
    }

    private void EmitProperties()
    {
        code.Member(
            "All that the frame holds besides its body.",
            "public TelegramHeader Header { get => header; init => header = value; }"
        );
        Shortcut(
            headers.Frames.Any(frame => frame.HasPrimaryAddress),
            "byte",
            "PrimaryAddress",
            "",
            "The meter's address on the bus."
        );
        Shortcut(
            headers.HasAddress,
            "MeterAddress",
            "Address",
            ".GetValueOrDefault()",
            "The meter's id, manufacturer, version and device type."
        );
        Shortcut(headers.HasTransportHeader, "byte", "AccessNumber", "", "The sender's count of its telegrams.");
        View(headers.CiView, "Ci", ".GetValueOrDefault()");
        View(headers.StatusView, "Status", "");
        foreach (Field field in telegram.Body.Fields)
        {
            code.Property(field);
        }

        // A field of the same name comes first: the header still has the value.
        void Shortcut(bool applies, string type, string property, string unwrap, string doc)
        {
            if (applies && property != name && telegram.Fields.All(field => field.Property != property))
            {
                string accessors =
                    $"get => Header.{property}{unwrap}; init => Header = Header with {{ {property} = value }};";
                code.Member(doc, $"public {type} {property} {{ {accessors} }}");
            }
        }

        void View(Field? view, string property, string unwrap)
        {
            if (view is not null)
            {
                code.Property(
                    view,
                    $"get => {code.FromRaw(view, $"Header.{property}{unwrap}")}; "
                        + $"init => Header = Header with {{ {property} = (byte){code.ToRaw(view, "value", view.Name, mayBeNull: false)} }};"
                );
            }
        }
    }

    private void EmitCodec()
    {
        const string Decodes = "Decodes a frame, or throws a TelegramException that says why not.";
        const string Tries = "Decodes a frame, or says why not. It never throws.";
        const string Keyed = "new DecodeOptions { Key = key }";
        const string Outs = "out telegram, out error";
        string results = $"out {name} telegram, out DecodeError error";
        Forward(Decodes, $"static {name} Decode({Frame}, MeterKey? key = null)", $"Decode<{name}>(frame, {Keyed})");
        Forward(Decodes, $"static {name} Decode({Frame}, in DecodeOptions options)", $"Decode<{name}>(frame, options)");
        Forward(Tries, $"static bool TryDecode({Frame}, {results})", $"TryDecode(frame, default, {Outs})");
        Forward(
            Tries,
            $"static bool TryDecode({Frame}, MeterKey? key, {results})",
            $"TryDecode(frame, {Keyed}, {Outs})"
        );
        Forward(
            Tries,
            $"static bool TryDecode({Frame}, in DecodeOptions options, {results})",
            $"TryDecode(frame, options, {Outs})"
        );
        Forward(
            "Lists every byte range of a frame with its meaning.",
            $"static Explanation Explain({Frame}, in DecodeOptions options = default, bool showSecrets = false)",
            $"Explain<{name}>(frame, options, showSecrets)"
        );
        Forward(
            "Writes the frame and returns its length. A value that does not fit the wire is an EncodeException.",
            "int Encode(Span<byte> destination, MeterKey? key = null)",
            "Encode(this, destination, key)"
        );
        Forward(
            "Gives the frame. A value that does not fit the wire is an EncodeException.",
            "byte[] ToArray(MeterKey? key = null)",
            "ToArray(this, key)"
        );

        void Forward(string doc, string signature, string call) =>
            code.Member(doc, $"public {signature} => TelegramCodec.{call};");
    }

    private void EmitBody()
    {
        code.Method($"void ITelegram<{name}>.WriteBody(ref BodyWriter body)", EmitWrite);
        code.Method($"static bool ITelegram<{name}>.TryReadBody({ReadParameters})", EmitRead);
        if (telegram.Body is not RecordsBody records)
        {
            return;
        }

        if (DocumentedRecordsReader.IsPossible(records))
        {
            code.Method($"private static bool TryReadAsDocumented(in Envelope envelope, out {name} telegram)", () =>
                new DocumentedRecordsReader(code).Emit(records, headers.HasEncryptedForm)
            );
        }

        code.Method($"private static bool TryReadByMeaning({ReadParameters})", () =>
            new MatchedRecordsReader(code).Emit(records, headers.HasEncryptedForm)
        );
    }

    private void EmitWrite()
    {
        switch (telegram.Body)
        {
            case FieldsBody fields:
                FieldsWriter.Emit(code, fields);
                break;
            case RecordsBody records:
                RecordsWriter.Emit(code, records);
                break;
            case EntriesBody entries:
                new SmlEmitter(code).Write(entries);
                break;
            case MessageBody message:
                new SmlEmitter(code).Write(message);
                break;
        }
    }

    private void EmitRead()
    {
        switch (telegram.Body)
        {
            case FieldsBody fields:
                FieldsReader.EmitTelegram(code, fields, headers.HasEncryptedForm);
                break;
            case RecordsBody records:
                EmitChoice(records);
                break;
            case EntriesBody entries:
                new SmlEmitter(code).Read(entries);
                break;
            case MessageBody message:
                new SmlEmitter(code).Read(message);
                break;
        }
    }

    private void EmitChoice(RecordsBody records)
    {
        if (DocumentedRecordsReader.IsPossible(records))
        {
            code.Block("if (envelope.Notes is null && TryReadAsDocumented(envelope, out telegram))", () =>
                code.Lines(["(fit, error) = (default, default);", "return true;"])
            );
        }

        code.Line("return TryReadByMeaning(envelope, out telegram, out fit, out error);");
    }
}
