using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Metergram.Compiler.Model;

namespace Metergram.Compiler.Tests.Properties;

/// <summary>Values for a telegram's fields as JSON: mostly ones that its wire can hold, some at the edges, and a few beyond.</summary>
internal sealed class RandomValues(Random random)
{
    public static readonly MeterKey Key = MeterKey.Parse("000102030405060708090A0B0C0D0E0F");

    private static readonly MeterKey ShortKey = MeterKey.Parse("0123456789ABCDEF");

    /// <summary>Whether each field can be chosen by itself. Where fields depend on each other, chance finds no telegram.</summary>
    public static bool CanMake(TelegramModel telegram) =>
        telegram.DecodeOnly is null
        && telegram.Fields.All(IsIndependent)
        && (telegram.Body is not FieldsBody body || IsPlain(body))
        && (telegram.Body is not RecordsBody records || records.Items.All(HasConstantHeaders));

    /// <summary>A telegram under one of its frames and modes, or null where its values are refused.</summary>
    public (ITelegram Telegram, byte[] Frame, DecodeOptions Options)? Encode(Subject subject)
    {
        Wire.TelegramShape shape = subject.Definition.Shape;
        MeterAddress? sender = subject.Definition.DefaultHeader.Address;
        DeviceType type = subject.Model.Headers.Match?.DeviceTypes is [var first, ..]
            ? (DeviceType)first
            : DeviceType.Water;
        LinkFormat frame = Pick(shape.Frames);
        TelegramHeader header = subject.Definition.DefaultHeader with
        {
            Frame = frame,
            Ci = shape.Cis.Length == 0 ? null : Pick(shape.Cis),
            Security = Pick(shape.Modes),
            Address = sender ?? new("12345678", "ACM", 1, type),
        };
        MeterKey key = shape.Claim?.KeySize == MeterKey.ShortSize ? ShortKey : Key;
        var options = new DecodeOptions { Frame = frame, Key = header.Security == SecurityMode.None ? null : key };

        // The padding of cipher blocks cannot be told from a tail of no fixed size.
        if (
            options.Key is not null
            && subject.Model.Body
                is RecordsBody { Items: [.., SingleRecord { Wire.IsTail: true, Field.Type.Size: null }] }
        )
        {
            return null;
        }

        JsonObject fields = Object(subject.Model.Fields);
        foreach (Passthrough passthrough in (subject.Model.Body as RecordsBody)?.Items.OfType<Passthrough>() ?? [])
        {
            fields[passthrough.Field.Name] = $"04FFFF7E{random.Next():X8}";
        }

        if (subject.Model is { Body: SmlBody, Headers.Match.Manufacturers: [var letters, ..] } && !OneIn(10))
        {
            fields["serverId"] =
                $"0A01{Convert.ToHexString([.. letters.Select(letter => (byte)letter)])}00{random.Next():X8}";
        }

        try
        {
            ITelegram telegram = subject.Definition.Create(new(JsonSerializer.SerializeToElement(fields)), header);
            return (telegram, telegram.ToArray(options.Key), options);
        }
        catch (EncodeException)
        {
            return null;
        }
    }

    private static bool HasConstantHeaders(RecordItem item) => item.AllWires.All(wire => wire.Open == HeaderParts.None);

    private static bool IsPlain(FieldsBody body) =>
        body.Root.SelfAndBelow.All(node =>
            node switch
            {
                IfNode branch => branch is { Switch: null, Then.Children: Seq<Layout> and [ValueNode or ChecksumNode] },
                _ => node is not (TaggedNode or PackedNode or BoundedNode),
            }
        );

    private static bool IsIndependent(Field field) =>
        field is { IsComputed: false, Extent: not (Given or Delimited) }
        && field.Type switch
        {
            NumberType number => number.Coding != Coding.SignMagnitude,
            TextType text => !text.IsUtf8,
            GroupType group => group.Model.Layout is null || IsPlain(group.Model.Layout),
            ListType list => list.Least < 4,
            var other => other
                is FlagType
                    or EnumType
                    or BitsType
                    or SeriesType
                    or ManufacturerType
                    or AddressType
                    or DateType
                    or BytesType,
        }
        && field.Members.All(IsIndependent);

    private T Pick<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    private bool OneIn(int count) => random.Next(count) == 0;

    private JsonObject Object(IEnumerable<Field> fields) =>
        new(fields.Select(field => KeyValuePair.Create(field.Name, Value(field))));

    private JsonNode Value(Field field) =>
        field.Nullable && OneIn(field.Optional ? 3 : 30)
            ? null
            : field.Type switch
            {
                NumberType number => field.Range.Count > 0 && !OneIn(20) && Pick(field.Range) is var range
                    ? range.Least ?? range.Most
                    : Number(number),
                FlagType => OneIn(2),
                EnumType named => Pick(named.Model.Members).Label,
                BitsType bits => Object(bits.Model.Parts.Fields()),
                GroupType group => Object(group.Model.Fields),
                RepeatedType repeated => new JsonArray([
                    .. Enumerable
                        .Range(0, (repeated as SeriesType)?.Model.Count ?? random.Next(4))
                        .Select(_ => Value(repeated.Item)),
                ]),
                ManufacturerType => $"{random.Next(0x10000):X4}",
                AddressType => new JsonObject
                {
                    ["id"] = $"{random.Next():X8}",
                    ["manufacturer"] = "ACM",
                    ["version"] = random.Next(256),
                    ["deviceType"] = random.Next(256),
                },
                DateType date => new DateTime(1981, 1, 1)
                    .AddSeconds(random.NextInt64(3_155_000_000))
                    .ToString(
                        date.Kind switch
                        {
                            'G' => "yyyy-MM-dd",
                            'F' => "yyyy-MM-ddTHH:mm",
                            'I' => "s",
                            _ => "HH:mm:ss",
                        },
                        CultureInfo.InvariantCulture
                    ),
                TextType text => new string([.. Bytes(text).Select(value => (char)value)]),
                var bytes => Convert.ToHexString(Bytes((SizedType)bytes)),
            };

    // At least one byte where that is allowed, as SML cannot tell none from "absent".
    private byte[] Bytes(SizedType type)
    {
        var bytes = new byte[Math.Min(type.Most, Math.Max(type.Least, 1) + random.Next(20))];
        random.NextBytes(bytes);
        return bytes;
    }

    private decimal Number(NumberType type)
    {
        decimal count = type.Coding switch
        {
            Coding.Bcd => (decimal)Math.Pow(10, type.Bits / 4),
            Coding.Float => 100_000,
            _ => ((decimal)type.AllOnes + 1) / (type.Coding == Coding.Signed ? 2 : 1),
        };
        decimal raw =
            OneIn(10) ? count - 1
            : OneIn(200) ? count
            : Math.Floor(count * (decimal)Math.Pow(random.NextDouble(), 4));
        raw = type.Coding != Coding.Unsigned && OneIn(type.Coding == Coding.Bcd ? 60 : 3) ? -raw : raw;
        return Wire.WireScale.Scale(
                    OneIn(200) ? raw + 0.5m : raw,
                    type.Step.Multiplier,
                    type.Step.Divisor,
                    type.Step.Exponent
                )
                .GetValueOrDefault() + type.Offset;
    }
}
