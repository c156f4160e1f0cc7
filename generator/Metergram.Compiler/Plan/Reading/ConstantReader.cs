using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Reading;

/// <summary>Lowers the checks of constants. They come before all else, so that another telegram is refused as that.</summary>
internal static class ConstantReader
{
    /// <param name="plan">Where the steps go.</param>
    /// <param name="run">Items of a fixed size, from the cursor on.</param>
    /// <param name="cursor">It stays where it is.</param>
    /// <param name="isCutOff">Whether the bytes end within the run, so that only those which are there are checked.</param>
    public static void Check(PlanBuilder plan, IEnumerable<Layout> run, Cursor cursor, bool isCutOff)
    {
        List<Layout> nodes = [.. run];
        Cursor place = cursor.At(cursor.Here);
        Term runEnd = Plus(cursor.Here, Analysis.Sizes.Of(nodes).Least / cursor.BitsInStep);
        foreach (Layout node in nodes)
        {
            if (node is ConstantNode { Checked: true } constant)
            {
                for (int index = 0; index < constant.Bytes.Count; index++)
                {
                    Cursor one = place.At(Plus(place.Here, 8 * index / place.BitsInStep));
                    Expect(constant.Label, one, 8, one.Load(8, bigEndian: false), constant.Bytes[index]);
                }
            }
            else if (node is BitsNode bits)
            {
                foreach (BitPart part in bits.Parts.Where(part => part.CheckedAs is not null))
                {
                    Expect(
                        part.CheckedAs!,
                        place,
                        bits.Bits,
                        PartOf(place.Load(bits.Bits, bits.BigEndian), part.Place, bits.Bits),
                        part.Value
                    );
                }
            }

            place.SkipBits(Analysis.Sizes.Of(node).Least);
        }

        void Expect(string label, Cursor at, int width, Term found, ulong expected)
        {
            Term end = Plus(at.Here, width / at.BitsInStep);
            Term isThere =
                !isCutOff ? True
                : end == runEnd ? False
                : Do(Op.GreaterOrEqual, at.End, end);
            plan.RefuseIf(
                All(isThere, Do(Op.NotEqual, found, Raw(expected))),
                Op.WrongConstant,
                Text(label),
                at.Byte,
                Raw(expected),
                found
            );
        }
    }
}
