using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using Metergram.Compiler.Plan;

namespace Metergram.Compiler.CSharp;

/// <summary>A telegram's struct.</summary>
internal sealed class TelegramEmitter(CSharpWriter code, TelegramModel telegram)
{
    private const string Frame = "ReadOnlySpan<byte> frame";

    private readonly string name = telegram.Name.Name;
    private readonly Headers headers = telegram.Headers;
    private readonly List<Field> bodyFields = [.. Commands.FieldsOf(telegram)];
    private readonly FieldsBody? layout = telegram.Body as FieldsBody ?? (telegram.Body as RecordsBody)?.Lead;
    private readonly (Field Field, Seq<FrameModel> Frames)? container = (telegram.Body as RecordsBody)?.Container;

    public CSharpType Type() =>
        new(
            name,
            $"readonly partial record struct {name} : ITelegram<{name}>{(container is null ? "" : ", IContainerTelegram")}",
            [
                .. ChecksumCode.Declare(code, ChecksumCode.In(layout).Concat(ClaimEmitter.ChecksumsOf(headers.Claim))),
                code.Private("private readonly TelegramHeader header;"),
                .. Constructors(),
                Schema(),
                .. HeaderProperties(),
                .. code.Properties(bodyFields, telegram.Body),
                .. Plumbing(),
                .. Codec(),
                .. code.Listing(telegram.Name, [.. headers.Views, .. bodyFields]),
                code.Private(
                    $"{name} ITelegram<{name}>.WithHeader(TelegramHeader header) => this with {{ Header = header }};"
                ),
                code.Method(
                    $"static {name} ITelegram<{name}>.ReadFields(FieldReader fields, TelegramHeader header)",
                    PrintReadFields
                ),
                new(PrintBody),
                .. code.CustomMethods(layout),
            ]
        )
        {
            Attributes = CommandEmitter.SentUnasked(telegram),
        };

    // With required members, the constructor that excuses them must not be the one that programs reach.
    private Member[] Constructors()
    {
        string defaults = code.Defaults(bodyFields);
        string rest = telegram.RequiresValues
            ? $" {{ header = Schema.DefaultHeader; {defaults}}}"
            : $" : this(Schema.DefaultHeader) {{ {defaults}}}";
        return
        [
            code.Public(name, $"{name}()", rest, "A telegram under the definition's default header."),
            code.Private($"private {name}(in TelegramHeader header) => this.header = header;") with
            {
                Attributes = telegram.RequiresValues
                    ? ["[global::System.Diagnostics.CodeAnalysis.SetsRequiredMembers]"]
                    : [],
            },
        ];
    }

    private Member Schema()
    {
        string signature = $"static TelegramDefinition<{name}> Schema {{ get; }}";
        return new(() =>
            code.Block($"public {signature} = new(new()", () => ShapeEmitter.Emit(code, telegram), close: "});")
        )
        {
            Listed = new("Schema", signature),
            Doc = "The definition: the telegram's name, and the frames and headers that it travels in.",
        };
    }

    private IEnumerable<Member> HeaderProperties()
    {
        const string Doc =
            "All that the frame holds besides its body. Setting it replaces Address, AccessNumber and PrimaryAddress too, so set it before them.";
        Member header = code.Property("TelegramHeader", "Header", Doc, () =>
            code.Lines(["get => header;", "init => header = value;"])
        );
        string converter =
            $"[{MemberEmitter.Json}.JsonConverter(typeof({CSharpWriter.Runtime}.Wire.HeaderConverter<{name}>))]";
        Member?[] members =
        [
            header with
            {
                Attributes = headers.Frames.Any(frame => !frame.Name.IsStandard) ? [converter] : [],
            },
            Shortcut(
                headers.Frames.Any(frame => frame.HasPrimaryAddress),
                "byte",
                "PrimaryAddress",
                "The meter's address on the bus."
            ),
            Shortcut(
                headers.HasAddress,
                "MeterAddress",
                "Address",
                "The meter's id, manufacturer, version and device type.",
                ".GetValueOrDefault()"
            ),
            Shortcut(headers.HasTransportHeader, "byte", "AccessNumber", "The sender's count of its telegrams."),
            View(headers.CiView, "Ci", "The CI field.", ".GetValueOrDefault()"),
            View(headers.StatusView, "Status", "The header's status byte."),
        ];
        return members.OfType<Member>();
    }

    // A field of the same name comes first: the header still has the value.
    private Member? Shortcut(bool applies, string type, string property, string doc, string unwrap = "") =>
        applies && property != name && telegram.Fields.All(field => field.Identifier != property)
            ? code.Property(type, property, doc, () =>
                code.Lines([
                    $"get => Header.{property}{unwrap};",
                    $"init => Header = Header with {{ {property} = value }};",
                ])
            )
            : null;

    private Member? View(Field? view, string property, string place, string unwrap = "") =>
        view is null
            ? null
            : code.Part(
                telegram.Name,
                () => PlanOf(view),
                view,
                place,
                $"Header.{property}{unwrap}",
                raw => $"Header = Header with {{ {property} = (byte){raw} }}"
            );

    private static PartPlan PlanOf(Field view) => Planner.Of(view, new(0, 8), 8);

    private IEnumerable<Member> Plumbing()
    {
        yield return code.Private("TelegramDefinition ITelegram.Definition => Schema;");
        if (
            headers.Claim is null
            && headers.Frames is [{ Payload: PayloadKind.None, Parts: [PayloadPart { Prefix.Count: 0 }] }]
        )
        {
            yield return code.Private($"static bool ITelegram<{name}>.IsWholeFrame => true;");
        }

        if (container is var (field, frames))
        {
            yield return code.Private($"ByteString IContainerTelegram.Contents => {field.Identifier};");
            yield return code.Private(
                $"IReadOnlyList<LinkFormat> IContainerTelegram.ContentFormats => {code.Formats(frames)};"
            );
        }
    }

    private Member[] Codec()
    {
        const string Decodes = "Decodes a frame, or throws a TelegramException that says why not.";
        const string Tries = "Decodes a frame, or says why not. It never throws.";
        const string Refuses = "A value that does not fit the wire is an EncodeException.";
        const string Keyed = "new DecodeOptions { Key = key }";
        const string Outs = "out telegram, out error";
        string results = $"out {name} telegram, out DecodeError error";
        return
        [
            Forward($"static {name}", "Decode", $"{Frame}, MeterKey? key = null", $"<{name}>(frame, {Keyed})", Decodes),
            Forward(
                $"static {name}",
                "Decode",
                $"{Frame}, in DecodeOptions options",
                $"<{name}>(frame, options)",
                Decodes
            ),
            Forward("static bool", "TryDecode", $"{Frame}, {results}", $"(frame, default, {Outs})", Tries),
            Forward(
                "static bool",
                "TryDecode",
                $"{Frame}, MeterKey? key, {results}",
                $"(frame, {Keyed}, {Outs})",
                Tries
            ),
            Forward(
                "static bool",
                "TryDecode",
                $"{Frame}, in DecodeOptions options, {results}",
                $"(frame, options, {Outs})",
                Tries
            ),
            Forward(
                "static Explanation",
                "Explain",
                $"{Frame}, in DecodeOptions options = default, bool showSecrets = false",
                $"<{name}>(frame, options, showSecrets)",
                "Lists every byte range of a frame with its meaning."
            ),
            Forward(
                "int",
                "Encode",
                "Span<byte> destination, MeterKey? key = null",
                "(this, destination, key)",
                $"Writes the frame and returns its length. {Refuses}"
            ),
            Forward("byte[]", "ToArray", "MeterKey? key = null", "(this, key)", $"Gives the frame. {Refuses}"),
        ];

        Member Forward(string result, string method, string parameters, string arguments, string doc) =>
            code.Public(method, $"{result} {method}({parameters})", $" =>\nTelegramCodec.{method}{arguments};", doc);
    }

    private void PrintReadFields() => code.FromNames([.. headers.Views, .. bodyFields], "new(header)", field =>
        {
            if (field != headers.StatusView || PlanOf(field).Get is not { Steps: [ReturnStep result] } getter)
            {
                return null;
            }

            var printer = new CSharpPrinter(code, telegram.Name);
            printer.Bind(getter.Parameters[0], "header.Status");
            return printer.Print(result.Value).Text;
        });

    private void PrintBody()
    {
        TelegramPlan plan = Planner.Of(telegram);
        string parameters = $"in Envelope envelope, out {name} telegram, out BodyFit fit, out DecodeError error";
        string entry = $"static bool ITelegram<{name}>.TryReadBody({parameters})";
        string[] opening =
        [
            "Unsafe.SkipInit(out telegram);",
            "fit = default;",
            "error = default;",
            "ReadOnlySpan<byte> body = envelope.Body;",
        ];
        code.Routine(new(code, telegram.Name), plan.Write, _ =>
            $"void ITelegram<{name}>.WriteBody(ref BodyWriter body)"
        );
        if (telegram.Body is not RecordsBody)
        {
            code.Routine(new(code, telegram.Name), plan.Read, _ => entry, opening);
            return;
        }

        code.Block(entry, () =>
        {
            if (plan.ReadAsDocumented is not null)
            {
                code.Block("if (envelope.Notes is null && TryReadAsDocumented(envelope, out telegram))", () =>
                    code.Lines(["fit = default;", "error = default;", "return true;"])
                );
            }

            code.Line("return TryReadByMeaning(envelope, out telegram, out fit, out error);");
        });
        if (plan.ReadAsDocumented is { } shortcut)
        {
            string signature = $"private static bool TryReadAsDocumented(in Envelope envelope, out {name} telegram)";
            code.Routine(
                new(code, telegram.Name) { IsShortcut = true },
                shortcut,
                _ => signature,
                opening[0],
                opening[^1]
            );
        }

        code.Routine(
            new(code, telegram.Name),
            plan.Read,
            _ => $"private static bool TryReadByMeaning({parameters})",
            opening
        );
    }
}
