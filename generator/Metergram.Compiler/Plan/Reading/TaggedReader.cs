using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Reading;

/// <summary>Lowers the reading of tagged items: a loop, with a case for each kind of item.</summary>
internal sealed class TaggedReader(LayoutReader layout, TaggedNode node, Cursor cursor)
{
    private readonly PlanBuilder plan = layout.Plan;
    private readonly int headSize = (node.Head.Bits / 8) + (node.LengthAfter?.Size ?? 0);
    private readonly Dictionary<string, Local> lists = [];
    private readonly List<Local> seenWords = [];

    public void Read(Trailer trailer)
    {
        Local at = layout.Settle(cursor);
        Term outerEnd = cursor.End;
        cursor.End = layout.Extents.Limit(cursor, trailer);
        DeclareFields();
        Term isPadding = node.Padding is { } padding ? Do(Op.Equal, Do(Op.ByteAt, BodyBytes, at), Raw(padding)) : False;
        plan.While(All(Do(Op.Less, at, cursor.End), Not(isPadding)), ReadOne);
        if (node.Padding is { } filler)
        {
            SkipPadding(filler, at);
        }

        cursor.End = outerEnd;
        foreach (Field many in node.Items.Select(item => item.Many).OfType<Field>())
        {
            layout.Fields.Set(
                many,
                new(Do(Op.ListOfGrown, lists[many.Name]).Giving(many.Meaning), many.Meaning, false)
            );
        }

        layout.Fields.AfterLoop(node.Items.Where(item => item.Many is null).SelectMany(item => item.Fields));
    }

    private void DeclareFields()
    {
        foreach (TaggedItem item in node.Items)
        {
            if (item.Many is not { } many)
            {
                layout.Fields.DeclareAhead(item.Fields);
            }
            else if (!lists.ContainsKey(many.Name))
            {
                lists[many.Name] = plan.Declare($"{many.Name}Items", new(Storage.GrowingItems, many.Meaning));
            }
        }

        // One bit for each item that may come once, in integers that any back end's bit operations take.
        for (int word = 0; word * 30 < OnceOnly().Count; word++)
        {
            seenWords.Add(plan.Declare("seen", Holds.Position, Int(0)));
        }
    }

    private List<string> OnceOnly() =>
        [
            .. node
                .Items.Where(item => item.Many is null)
                .SelectMany(item => item.Fields.Take(1))
                .Select(field => field.Name)
                .Distinct(),
        ];

    private void ReadOne()
    {
        Local at = cursor.Variable!;
        cursor.Need(Int(headSize));
        Term head = plan.Keep("head", Holds.Raw, cursor.Load(node.Head.Bits, bigEndian: true));
        ConstantReader.Check(plan, [node.Head], cursor, isCutOff: false);
        Term tag = plan.Keep("tag", Holds.Raw, PartOf(head, node.Tag, node.Head.Bits));
        Term? announced = node switch
        {
            { LengthBits: { } place } => PartOf(head, place, node.Head.Bits),
            { LengthAfter: { } prefix } => Load(BodyBytes, Plus(at, node.Head.Bits / 8), prefix.Size, prefix.BigEndian),
            _ => null,
        };
        Local? length = announced is null
            ? null
            : plan.Declare("length", Holds.Position, Plus(Do(Op.RawAsPosition, announced), node.LengthOffset));
        if (node.LengthOffset < 0)
        {
            plan.RefuseIf(
                Do(Op.Less, length!, Int(0)),
                Op.Malformed,
                Text("the item"),
                at,
                Text("has no possible size")
            );
        }

        Seq<SwitchCase> cases =
        [
            .. from item in node.Items
            from tags in item.Tags
            select new SwitchCase(Raw(tags.First), Raw(tags.Last), null, plan.Block(() => ReadItem(item, length))),
        ];
        plan.Add(new SwitchStep(tag, cases, plan.Block(() => SkipUnknown(tag, length))));
    }

    private void ReadItem(TaggedItem item, Term? length) => layout.Fields.InBranch(inLoop: true, build: () =>
        {
            if (item.Many is null && item.Fields.FirstOrDefault() is { } first)
            {
                WarnOfRepeat(first.Name);
            }

            if (!item.HoldsHead)
            {
                layout.Notes.Bytes(cursor.Here, Int(headSize), "tag");
                cursor.Skip(Int(headSize));
            }

            if (length is null || item.HoldsHead)
            {
                ReadValue(item);
            }
            else
            {
                layout.ReadWithin(length, cursor, () => ReadValue(item));
            }

            layout.Settle(cursor);
        });

    private void ReadValue(TaggedItem item)
    {
        if (item.Presence is { } presence)
        {
            layout.Fields.Set(presence, new(True, presence.Meaning, false));
            layout.Notes.Field(presence, Minus(cursor.Here, Int(1)), Int(0));
        }

        if (item.Many is not { } many)
        {
            layout.Read(item.Value, cursor, () => Trailer.None);
            return;
        }

        Field each = item.Value.Fields.Single();
        Local items = lists[many.Name];
        if (!Sizes.IsMeasurable(each))
        {
            layout.Settle(cursor);
        }

        Term start = Sizes.IsMeasurable(each) ? cursor.Here : cursor.Mark("start");
        plan.Run(Op.AppendItem, items, layout.Extents.Read(each, cursor, Trailer.None).Term);
        layout.Notes.Field(
            many,
            start,
            Minus(cursor.Here, start),
            Plus(Do(Op.ItemCount, items).Giving(many.Meaning), -1)
        );
    }

    private void WarnOfRepeat(string name)
    {
        int index = OnceOnly().IndexOf(name);
        Local seen = seenWords[index / 30];
        Term bit = Int(1 << (index % 30));
        string warning = $"{name} came more than once, and the last was taken";
        plan.If(Do(Op.NotEqual, Do(Op.BitAnd, seen, bit), Int(0)), () =>
            plan.Run(plan.Calculate(Op.Warn, Text(warning)))
        );
        plan.Assign(seen, Do(Op.BitOr, seen, bit));
    }

    private void SkipUnknown(Term tag, Term? length)
    {
        if (node.StopsAtUnknown)
        {
            SkipTheRest();
            return;
        }

        if (length is null)
        {
            plan.Refuse(Op.UnknownTag, cursor.Here, tag);
            return;
        }

        Term size = Plus(length, headSize);
        cursor.Need(size);
        plan.Run(plan.Calculate(Op.WarnOfTag, tag));

        // An item that nobody has named may be another form of a secret.
        layout.Notes.Shared(cursor.Here, size, node.Fields, "unknown item");
        cursor.Skip(size);
        layout.Settle(cursor);
    }

    private void SkipTheRest()
    {
        plan.Run(
            plan.Calculate(Op.Warn, Text("an item has an unknown tag, so it and all items after it were skipped"))
        );
        layout.Notes.Shared(cursor.Here, Minus(cursor.End, cursor.Here), node.Fields, "unknown items");
        layout.Notes.Flush();
        cursor.MoveTo(cursor.End);
        cursor.Settle();
    }

    private void SkipPadding(byte filler, Local at)
    {
        Term size = Minus(cursor.End, at);
        string warning = "other bytes follow the padding after the last item, and were skipped";
        plan.If(Do(Op.HoldsOtherThan, cursor.Slice(size), Raw(filler)), () =>
            plan.Run(plan.Calculate(Op.Warn, Text(warning)))
        );
        plan.If(Do(Op.Less, at, cursor.End), () =>
        {
            layout.Notes.Bytes(at, size, "padding");
            layout.Notes.Flush();
        });
        cursor.MoveTo(cursor.End);
        cursor.Settle();
    }
}
