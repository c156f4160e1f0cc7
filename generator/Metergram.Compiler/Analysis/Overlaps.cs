using Metergram.Compiler.Model;

namespace Metergram.Compiler.Analysis;

/// <summary>All by which a dispatcher could tell a telegram from another.</summary>
/// <param name="Kind">Equal for two telegrams that rank equally and, unless they have fields, want the same records.</param>
/// <param name="Pattern">What their fields take, if they have fields.</param>
/// <param name="Headers">Their frames and headers.</param>
internal sealed record Fingerprint(string Kind, BytePattern? Pattern, HeaderPattern Headers)
{
    /// <summary>Telegrams of different claims never see the same bytes.</summary>
    public Claim? Claim { get; init; }
}

internal sealed record HeaderPattern(
    Seq<string> Frames,
    Seq<byte> Controls,
    Seq<byte> Cis,
    Seq<Mode> Modes,
    MatchRule Match,
    Seq<byte> Ports
);

/// <param name="Size">How long the body can be.</param>
/// <param name="Stride">The bits from one such length to the next.</param>
/// <param name="Constants">The bits that are checked, at offsets that are known.</param>
/// <param name="Outline">The body item by item, to tell twins from telegrams that only share some frames.</param>
/// <param name="IsExact">Whether it takes every body of such a size and with those bits, but for ranges.</param>
internal sealed record BytePattern(
    SizeRange Size,
    long Stride,
    Seq<(int Offset, byte Mask, byte Value)> Constants,
    string Outline,
    bool IsExact
);

internal enum Overlap
{
    None,

    /// <summary>Some frames fit both.</summary>
    Some,

    /// <summary>Nothing tells them apart.</summary>
    All,
}

/// <summary>Finds the telegrams that one frame could be.</summary>
internal static class Overlaps
{
    public static Fingerprint FingerprintOf(TelegramModel telegram)
    {
        Headers headers = telegram.Headers;
        IEnumerable<string> marks = telegram.Body switch
        {
            RecordsBody records => Sorted(records.Items.SelectMany(MarksOf))
                .Append(records.Lead is null ? "" : PatternOf(records.Lead).Outline),
            EntriesBody entries => Sorted(entries.Entries.Select(entry => entry.ObisText)),
            MessageBody message => message.Elements.Select(MarkOf).Append($"{message.Tag}"),
            FieldsBody fields => [IsCatchAll(fields) ? "any bytes" : "fields"],
            _ => throw Unhandled.Kind(telegram.Body),
        };
        Seq<byte> controls = [.. headers.Controls.Select(control => (byte)(control & ~headers.IgnoredControlBits))];
        return new(
            $"{Specificity.Of(telegram)} {string.Join(",", marks)}",
            telegram.Body is FieldsBody layout ? PatternOf(layout) : null,
            new(
                [.. headers.Frames.Select(frame => frame.Id)],
                controls,
                headers.Cis,
                headers.Modes,
                headers.Match!,
                headers.Ports
            )
        )
        {
            Claim = headers.Claim,
        };
    }

    /// <summary>For two telegrams of one <see cref="Fingerprint.Kind"/>.</summary>
    public static Overlap Between(Fingerprint one, Fingerprint other)
    {
        if (one.Claim != other.Claim || !Meet(one.Headers, other.Headers))
        {
            return Overlap.None;
        }

        if (one.Pattern is not { } first || other.Pattern is not { } second)
        {
            return Overlap.All;
        }

        bool constantsDiffer = first.Constants.Any(a =>
            second.Constants.Any(b => a.Offset == b.Offset && ((a.Value ^ b.Value) & a.Mask & b.Mask) != 0)
        );
        if (constantsDiffer || !SizesMeet(first, second))
        {
            return Overlap.None;
        }

        return first.Outline == second.Outline ? Overlap.All
            : first.IsExact || second.IsExact ? Overlap.Some
            : Overlap.None;
    }

    private static bool SizesMeet(BytePattern one, BytePattern other)
    {
        long most = Math.Min(one.Size.Most, other.Size.Most);
        for (long size = one.Size.Least; size <= most; size += one.Stride)
        {
            if (size >= other.Size.Least && (size - other.Size.Least) % other.Stride == 0)
            {
                return true;
            }
        }

        return false;
    }

    private static long StrideOf(FieldsBody body) =>
        body.Root.Items.Where(item => Sizes.Of(item).FixedBits is null).ToList()
            is [ValueNode { Field.Type: ListType list }]
            ? Sizes.Of(list.Item).FixedBits ?? 8
            : 8;

    // Bytes that nobody reads as numbers are meant to be the last choice. A list of readings is not.
    private static bool IsCatchAll(FieldsBody body) =>
        Specificity.TakesAnyBytes(body) && body.Fields.Any(field => field is { Extent: ToEnd, Type: not ListType });

    private static IOrderedEnumerable<string> Sorted(IEnumerable<string> marks) =>
        marks.OrderBy(mark => mark, StringComparer.Ordinal);

    private static bool Meet(HeaderPattern a, HeaderPattern b) =>
        Meet(a.Frames, b.Frames)
        && Meet(a.Controls, b.Controls)
        && Meet(a.Modes, b.Modes)
        && Meet(a.Ports, b.Ports)
        && (a.Cis.Count == 0) == (b.Cis.Count == 0)
        && Meet(a.Cis, b.Cis)
        && Meet(a.Match.Manufacturers, b.Match.Manufacturers)
        && Meet(a.Match.Versions, b.Match.Versions)
        && Meet(a.Match.DeviceTypes, b.Match.DeviceTypes);

    private static bool Meet<T>(Seq<T> a, Seq<T> b) => a.Count == 0 || b.Count == 0 || a.Any(b.Contains);

    private static IEnumerable<string> MarksOf(RecordItem item) =>
        item switch
        {
            Passthrough => ["*"],
            ConstantRecord { IsAnyTail: false } constant => [Naming.Hex(constant.Bytes)],
            _ => item.Wires.Select(wire => wire.Meaning + ConstantsIn(item)),
        };

    // Constants among the fields inside a record tell telegrams apart as well as those of a body do.
    private static string ConstantsIn(RecordItem item) =>
        item is SingleRecord { Field.Type: GroupType { Model.Layout: { } layout } }
        && Specificity.ConstantsIn(layout.Root) > 0
            ? PatternOf(layout).Outline
            : "";

    private static string MarkOf(MessageElement element) =>
        element switch
        {
            OctetsElement octets => Naming.Hex(octets.Bytes),
            NumberElement or ListElement => $"{element}",
            _ => "?",
        };

    private static BytePattern PatternOf(FieldsBody body)
    {
        List<(Layout Node, int? Bit)> placed = [.. Sizes.Placed(body.Root)];
        var constants = placed
            .Where(item => item.Bit is not null)
            .SelectMany(item => ConstantsOf(item.Node, item.Bit!.Value / 8));
        bool hasHiddenConstants = placed.Any(item =>
            Specificity.ConstantsIn(item.Node) > 0 && (item.Bit is null || item.Node is not (ConstantNode or BitsNode))
        );
        bool isExact = !hasHiddenConstants && !body.Root.SelfAndBelow.Any(node => node is TaggedNode);
        return new(
            body.Size,
            StrideOf(body),
            [.. constants],
            string.Concat(body.Root.Items.Select(OutlineOf)),
            isExact
        );
    }

    private static IEnumerable<(int, byte, byte)> ConstantsOf(Layout node, int offset)
    {
        if (node is ConstantNode { Checked: true } constant)
        {
            return constant.Bytes.Select((value, index) => (offset + index, byte.MaxValue, value));
        }

        if (node is not BitsNode bits)
        {
            return [];
        }

        int size = bits.Bits / 8;
        ulong mask = bits
            .Parts.Where(part => part.CheckedAs is not null)
            .Aggregate(0UL, (all, part) => all | part.Place.Mask);
        return Enumerable
            .Range(0, size)
            .Select(index =>
                (
                    offset + (bits.BigEndian ? size - 1 - index : index),
                    (byte)(mask >> (8 * index)),
                    (byte)(bits.Parts.Fixed() >> (8 * index))
                )
            );
    }

    private static string OutlineOf(Layout node) =>
        node switch
        {
            ConstantNode { Checked: true } constant => $"[{Naming.Hex(constant.Bytes)}]",
            BitsNode bits when Specificity.ConstantsIn(bits) > 0 =>
                $"[{bits.Bits}{string.Concat(bits.Parts.Where(part => part.CheckedAs is not null).Select(part => $" {part.Place}={part.Value}"))}]",
            IfNode branch when Specificity.ConstantsIn(branch) > 0 =>
                $"({string.Concat(branch.Then.Children.Select(OutlineOf))})",
            TaggedNode tagged => $"<{string.Join(" ", tagged.Items.Select(item => item.TagsText))}>",
            _ => Sizes.Of(node).FixedBytes is { } size ? new('?', size) : "*",
        };
}
