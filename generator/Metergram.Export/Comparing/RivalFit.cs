using Metergram.Compiler;
using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;

namespace Metergram.Export.Comparing;

/// <summary>Whether a telegram may fit frames that are laid out as another one documents. In doubt, it may.</summary>
internal static class RivalFit
{
    public static bool IsPossible(TelegramModel rival, TelegramModel telegram) =>
        HeadersMeet(rival.Headers, telegram.Headers) && MayRead(rival.Body, telegram.Body);

    private static bool HeadersMeet(Headers one, Headers other)
    {
        int counted = ~(one.IgnoredControlBits | other.IgnoredControlBits);
        return Meet(headers => headers.Match?.Manufacturers ?? [])
            && Meet(headers => headers.Match?.Versions ?? [])
            && Meet(headers => headers.Match?.DeviceTypes ?? [])
            && Meet(headers => headers.Frames.Select(frame => frame.Id))
            && Meet(headers => headers.Controls.Select(control => control & counted))
            && (one.Cis.Count == 0) == (other.Cis.Count == 0)
            && Meet(headers => headers.Cis)
            && Meet(headers => headers.Modes)
            && Meet(headers => headers.Ports);

        // An empty list allows any value.
        bool Meet<T>(Func<Headers, IEnumerable<T>> values) =>
            !values(one).Any() || !values(other).Any() || values(one).Intersect(values(other)).Any();
    }

    private static bool MayRead(Body rival, Body body) =>
        rival switch
        {
            FieldsBody fields => body is FieldsBody other && MayRead(fields, other),
            RecordsBody records => body is RecordsBody other && MayRead(records, other),
            EntriesBody list => body is EntriesBody other && MayRead(list, other),
            MessageBody message => body is MessageBody other && MayRead(message, other),
            _ => throw Unhandled.Kind(rival),
        };

    private static bool MayRead(FieldsBody rival, FieldsBody body) =>
        rival.Size.Least <= body.Size.Most && body.Size.Least <= rival.Size.Most && ConstantsAgree(rival, body);

    private static bool MayRead(RecordsBody rival, RecordsBody body)
    {
        HashSet<string> sent = [.. body.Items.SelectMany(item => item.AllWires).Select(wire => wire.Meaning)];
        bool anyVaries = rival
            .Items.Concat(body.Items)
            .SelectMany(item => item.AllWires)
            .Any(wire => wire.Open != HeaderParts.None || wire.After is not null);
        bool leadsAgree = rival.Lead is null
            ? body.Lead is null
            : body.Lead is not null && MayRead(rival.Lead, body.Lead);
        return leadsAgree && (body.IsPassthrough || rival.Items.All(IsSatisfied));

        bool IsSatisfied(RecordItem item) =>
            item switch
            {
                SingleRecord record => record.Field.Optional
                    || record.AllWires.Any(wire => anyVaries || sent.Contains(wire.Meaning)),
                RecordSeries series => series.Optional || series.Wires.All(wire => sent.Contains(wire.Meaning)),
                RecordList list => list.Type.Least == 0 || list.Members.All(IsSatisfied),
                ConstantRecord constant => constant.Optional || constant.Wires.All(wire => sent.Contains(wire.Meaning)),
                Filler or Passthrough => true,
                _ => throw Unhandled.Kind(item),
            };
    }

    private static bool MayRead(EntriesBody rival, EntriesBody body) =>
        rival.Entries.All(entry => entry.Field.Optional || body.Entries.Any(sent => sent.Obis == entry.Obis));

    private static bool MayRead(MessageBody rival, MessageBody body) =>
        rival.Tag == body.Tag
        && rival
            .Elements.Zip(body.Elements)
            .All(pair => IsOpen(pair.First) || IsOpen(pair.Second) || pair.First == pair.Second);

    private static bool IsOpen(MessageElement element) => element is FieldElement or AnyElement or ServerIdElement;

    private static bool ConstantsAgree(FieldsBody one, FieldsBody other)
    {
        var fixedBits = ConstantBits(one).ToDictionary();
        return ConstantBits(other).All(bit => fixedBits.GetValueOrDefault(bit.Place, bit.IsSet) == bit.IsSet);
    }

    /// <summary>The bits at known places that every frame has alike. A byte's lowest bit counts first.</summary>
    private static IEnumerable<(int Place, bool IsSet)> ConstantBits(FieldsBody body)
    {
        foreach ((Layout node, int? start) in Sizes.Placed(body.Root).Where(item => item.Bit is not null))
        {
            int first = start.GetValueOrDefault();
            if (node is ConstantNode { Checked: true } constant)
            {
                for (int bit = 0; bit < 8 * constant.Bytes.Count; bit++)
                {
                    yield return (first + bit, ((constant.Bytes[bit / 8] >> (bit % 8)) & 1) == 1);
                }
            }
            else if (node is BitsNode bits)
            {
                Seq<BitPart> constants = [.. bits.Parts.Where(part => part.CheckedAs is not null)];
                foreach (
                    int bit in constants
                        .SelectMany(part => part.Place.Ranges)
                        .SelectMany(range => Enumerable.Range(range.Low, range.Width))
                )
                {
                    int index = bits.BigEndian ? (bits.Bits / 8) - 1 - (bit / 8) : bit / 8;
                    yield return (first + (8 * index) + (bit % 8), ((constants.Fixed() >> bit) & 1) == 1);
                }
            }
        }
    }
}
