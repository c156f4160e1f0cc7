using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Writing;

// Tagged items, each with its tag and its length.
internal sealed partial class LayoutWriter
{
    private void WriteTagged(TaggedNode node, Term? room)
    {
        var choice = new TagChoice(node, given, written);
        HashSet<string> lists = [];
        foreach (
            TaggedItem item in node.Items.Where(item =>
                item.Fields.Any() && (item.Many is null || lists.Add(item.Many.Name))
            )
        )
        {
            if (item.Many is { } many)
            {
                MarkWritten(many);
                Field each = item.Value.Fields.Single();
                Operand list = plan.Keep(many.Name, given[many]);
                plan.If(list.IsThere, () =>
                    plan.For(FormulaLowering.CountOf(list.Known), index =>
                        WriteItem(node, item, () =>
                            values.Write(each, plan.Keep("item", FormulaLowering.ItemOf(list.Known, index)), many.Name)
                        )
                    )
                );
                continue;
            }

            Term isWanted = item.Presence is { } presence ? OrFalse(presence).Term : choice.IsWanted(item);
            plan.If(isWanted, () => WriteItem(node, item, () => Write(item.Value, room: null)));
        }

        if (room is not null && node.Padding is { } padding)
        {
            Term left = Do(Op.Clamp, Minus(room, Do(Op.WrittenLength)), Int(0), Int(Limits.FrameBytes));
            plan.Run(Op.Fill, Do(Op.Take, left), Raw(padding));
        }
    }

    private void WriteItem(TaggedNode node, TaggedItem item, Action writeValue)
    {
        if (item.HoldsHead)
        {
            writeValue();
            return;
        }

        string name = item.Fields.First().Name;
        int headSize = node.Head.Bits / 8;
        ulong head = node.Head.Parts.Fixed() | node.Tag.Holding(item.Tags[0].First);
        plan.Run(Op.Put, Bytes(Enumerable.Range(0, headSize).Reverse().Select(index => (byte)(head >> (8 * index)))));
        if (node.LengthBits is not { } place)
        {
            values.Measured(node.LengthAfter, name, writeValue);
            return;
        }

        Local start = plan.Declare("start", Holds.Position, Do(Op.WrittenLength));
        writeValue();
        int most = (1 << place.Width) - 1 + node.LengthOffset;
        Term size = Do(
            Op.Sized,
            Minus(Do(Op.WrittenLength), start),
            Int(Math.Max(node.LengthOffset, 0)),
            Int(most),
            Text(name)
        );
        plan.Run(
            Op.PatchBig,
            Do(Op.Written, Plus(start, -headSize), Int(headSize)),
            Placed(Do(Op.RawOfPosition, Plus(size, -node.LengthOffset)), place)
        );
    }
}
