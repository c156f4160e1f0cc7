using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Reading;

// What is read before or after its turn, because of the fields that it governs or needs.
internal sealed partial class LayoutReader
{
    // Items that were read before their turn, as an earlier one depends on them.
    private readonly List<Layout> readAhead = [];

    // Two branches may have equal nodes, of which only one was read ahead.
    private bool WasReadAhead(Layout node) => readAhead.Exists(other => ReferenceEquals(other, node));

    // A count, size or condition may come after what it governs, if all from there to the end has a fixed size.
    private void ReadAheadFor(List<Layout> items, int index, Cursor cursor, Func<Trailer> outer)
    {
        List<string> unknown =
        [
            .. Uses.Shaping(items[index]).Select(name => name.Name).Where(name => !Fields.Knows(name)),
        ];
        int first = items.FindLastIndex(item => !IsFixed(item)) + 1;
        for (int later = first; later < items.Count && unknown.Count > 0; later++)
        {
            Layout node = items[later];
            if (node is not (ValueNode or BitsNode) || !node.Fields.Any(field => unknown.Contains(field.Name)))
            {
                continue;
            }

            Term distance = Plus(outer().Steps, Sizes.Of(items.Skip(later)).Least / cursor.BitsInStep);
            cursor.Need(distance);
            new LayoutReader(Plan, Fields, explains: false).Read(node, cursor.At(Minus(cursor.End, distance)), outer);
            readAhead.Add(node);
        }
    }

    // Damage among tagged items would else be reported as an unknown tag, and not as what it is.
    private void VerifyAhead(List<Layout> items, int index, Cursor cursor, Func<Trailer> outer)
    {
        List<Layout> fromChecksum = [.. items.Skip(index).SkipWhile(item => item is not ChecksumNode)];
        if (fromChecksum is [ChecksumNode checksum, ..] && checksum.From <= index && fromChecksum.TrueForAll(IsFixed))
        {
            Term distance = Plus(outer().Steps, Sizes.Of(fromChecksum).Least / 8);
            cursor.Need(distance);
            Verify(checksum, cursor.At(Minus(cursor.End, distance)));
            readAhead.Add(checksum);
        }
    }

    private void WhenKnown(IEnumerable<NameFormula> names, Action work)
    {
        if (Fields.Knows(names))
        {
            work();
        }
        else
        {
            Fields.Await(names, work);
        }
    }

    // The bytes stay where they are, so a value that needs a later field is passed over now, and read then.
    private void ReadLater(Field field, Cursor place, Term? amount, Func<Cursor, Term?, Operand> read)
    {
        Term at = Remember($"{field.Name}At", place.Here);
        Term? kept = amount is null ? null : Remember($"{field.Name}Amount", amount);
        Fields.Await(Uses.Meaning(field), () => Fields.Set(field, read(place.At(at), kept)));

        Term Remember(string name, Term position)
        {
            if (position is IntegerTerm)
            {
                return position;
            }

            Local local = Plan.DeclareFirst(name, Holds.Position, Int(0));
            Plan.Assign(local, position);
            return local;
        }
    }
}
