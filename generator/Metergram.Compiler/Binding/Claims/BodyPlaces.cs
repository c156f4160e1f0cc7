using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;

namespace Metergram.Compiler.Binding.Claims;

/// <summary>The items of a body that always lie at the same bytes, by which a claim or a scrambling can name those.</summary>
internal sealed class BodyPlaces
{
    private const string Records = "records";

    private readonly Dictionary<string, ByteRange> named = [];
    private readonly List<(string Name, ByteRange Range)> values = [];

    public BodyPlaces(Body body)
    {
        FieldsBody? fields = body as FieldsBody ?? (body as RecordsBody)?.Lead;
        if (fields is not null)
        {
            Add(fields.Root, 0);
        }

        if (body is RecordsBody records && Sizes.LeadOf(records) is { } start && !named.ContainsKey(Records))
        {
            named[Records] = new(ByteSource.Body, start, -1);
        }
    }

    public IEnumerable<string> Names => named.Keys;

    public ByteRange? Find(string name) => named.TryGetValue(name, out ByteRange? range) ? range : null;

    /// <summary>A field that has some of these bytes of the body, if one does.</summary>
    public string? FieldIn(ByteRange bytes) => values.Find(value => Overlap(value.Range, bytes)).Name;

    /// <summary>Whether two ranges of the body share a byte, where it is long enough to keep its start and its end apart.</summary>
    public static bool Overlap(ByteRange one, ByteRange other) =>
        Place(one.First) <= Place(other.Last) && Place(other.First) <= Place(one.Last);

    private static int Place(int index) => index < 0 ? index + (4 * Limits.FrameBytes) : index;

    private void Add(SequenceNode sequence, int start)
    {
        foreach ((Layout item, int? bit) in Sizes.Placed(sequence, 8 * start))
        {
            if (bit / 8 is not { } first)
            {
                return;
            }

            Layout node = item is OptionalNode optional ? optional.Value : item;
            SizeRange size = Sizes.Of(node);
            var range = new ByteRange(ByteSource.Body, first, size.FixedBytes is { } bytes ? first + bytes - 1 : -1);
            switch (node)
            {
                case SequenceNode inner:
                    Add(inner, first);
                    break;
                case ConstantNode constant when !named.ContainsKey(constant.Label):
                    named[constant.Label] = range;
                    break;
                case ValueNode { Field: var field } when size.FixedBytes is not null || size.RunsToEnd:
                    named[field.Name] = range with { LowByteFirst = field.Type is RawType && !field.BigEndian };
                    if (size.FixedBytes is not null)
                    {
                        values.Add((field.Name, range));
                    }

                    break;
            }
        }
    }
}
