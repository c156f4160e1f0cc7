using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Reading;

/// <summary>Lowers the reading of a layout.</summary>
internal sealed partial class LayoutReader
{
    private readonly List<(ChecksumNode Checksum, Term Start)> covers = [];

    public LayoutReader(PlanBuilder plan, FieldValues fields, bool explains)
    {
        Plan = plan;
        Fields = fields;
        Notes = new(plan, explains);
        Values = new(plan, fields.Formulas);
        Extents = new(plan, fields.Formulas, Values);
    }

    public PlanBuilder Plan { get; }

    public FieldValues Fields { get; }

    public ReadingNotes Notes { get; }

    public ValueReader Values { get; }

    public ExtentReader Extents { get; }

    public static Routine OfTelegram(TelegramModel telegram, FieldsBody body)
    {
        var plan = new PlanBuilder(Op.NewCalculator);
        var reader = new LayoutReader(
            plan,
            new(plan, Inputs.Of(telegram, reads: true), body.Root.Fields),
            explains: true
        );
        var cursor = new Cursor(plan, Int(0), Do(Op.Length, BodyBytes));
        reader.Read(body.Root, cursor, () => Trailer.None);
        plan.RefuseIf(Not(Do(Op.EndsAt, cursor.Here)), Op.WrongLength, cursor.Here, cursor.End);
        if (telegram.Headers.HasEncryptedForm)
        {
            plan.RefuseIf(Not(Do(Op.Protects, cursor.Here)), Op.Unprotected);
        }

        if (Specificity.TakesAnyBytes(body))
        {
            plan.Add(
                new CommentStep("These fields take any bytes, so a telegram that understands some of them fits better.")
            );
            plan.Run(Op.TakesAnyBytes);
        }

        reader.Notes.Flush();
        reader.Fields.Finish(body.Fields, Do(Op.Header));
        return plan.Finish();
    }

    public static Routine OfGroup(FieldsBody body, Local at)
    {
        var plan = new PlanBuilder(Op.NewCalculator);
        if (body.MayWarn)
        {
            plan.ShareCalculator();
        }

        var reader = new LayoutReader(plan, new(plan, plan.InputsOf(body), body.Root.Fields), explains: false);
        bool isFixed = body.Size.FixedBits is not null;
        var cursor = new Cursor(plan, at, Do(Op.Length, BodyBytes))
        {
            IsSafe = isFixed,
            Variable = isFixed ? null : at,
        };
        reader.Read(body.Root, cursor, () => Trailer.None);
        if (!isFixed)
        {
            cursor.Settle();
        }

        reader.Fields.Finish(body.Fields, header: null);
        return plan.Finish();
    }

    /// <param name="node">What to read.</param>
    /// <param name="cursor">It is left after the node.</param>
    /// <param name="trailer">What follows the node. It is only asked for by one that runs to the end.</param>
    public void Read(Layout node, Cursor cursor, Func<Trailer> trailer)
    {
        switch (node)
        {
            case SequenceNode sequence:
                ReadSequence(sequence, cursor, trailer);
                break;
            case ValueNode value:
                ReadValue(value.Field, cursor, trailer, WasReadAhead(node));
                break;
            case ConstantNode constant:
                Note(cursor, node, size => Notes.Bytes(cursor.Byte, size, constant.Label));
                break;
            case BitsNode bits:
                ReadBits(bits, cursor, WasReadAhead(node));
                break;
            case ChecksumNode checksum:
                if (!WasReadAhead(node))
                {
                    Verify(checksum, cursor);
                }

                Note(cursor, node, bytes => Notes.Bytes(cursor.Here, bytes, "checksum", "ok"));
                break;
            case UnsentNode unsent:
                Notes.Field(unsent.Field, cursor.Byte, Int(0));
                WhenKnown(Uses.Of(unsent), () =>
                    Fields.Set(unsent.Field, UnsentReader.Read(Plan, Fields.Formulas, unsent))
                );
                break;
            case IfNode branch:
                ReadIf(Fields.Formulas.Holds(branch.Condition.Formula), branch.Then, cursor, trailer);
                break;
            case OptionalNode optional:
                Term limit = Minus(cursor.End, trailer().Steps);
                ReadIf(Do(Op.Less, Settle(cursor), limit), new SequenceNode([optional.Value]), cursor, trailer);
                break;
            case BoundedNode bounded:
                if (bounded.Extent is Prefixed prefix)
                {
                    Notes.Bytes(cursor.Here, Int(prefix.Size), "length");
                }

                Term size = Extents.Amount(bounded.Extent, bounded.Fields.FirstOrDefault()?.Name ?? "block", cursor);
                ReadWithin(size, cursor, () => Read(bounded.Inner, cursor, () => Trailer.None));
                break;
            case PackedNode packed:
                ReadPacked(packed, cursor, trailer);
                break;
            case TaggedNode tagged:
                new TaggedReader(this, tagged, cursor).Read(trailer());
                break;
            default:
                throw Unhandled.Kind(node);
        }
    }

    public Local Settle(Cursor cursor)
    {
        Notes.Flush();
        return cursor.Settle();
    }

    /// <summary>Reads what must fill so many bytes exactly.</summary>
    public void ReadWithin(Term size, Cursor cursor, Action read)
    {
        cursor.Need(size);
        (Term outerEnd, bool wasSafe) = (cursor.End, cursor.IsSafe);
        Term end = Plus(cursor.Here, size);
        cursor.End = end is IntegerTerm ? end : Plan.Declare("end", Holds.Position, end);
        cursor.IsSafe = false;
        read();
        Plan.RefuseIf(
            cursor.Here == cursor.End ? False : Do(Op.NotEqual, cursor.Here, cursor.End),
            Op.WrongLength,
            cursor.Here,
            cursor.End
        );
        (cursor.End, cursor.IsSafe) = (outerEnd, wasSafe);
    }

    private static bool IsFixed(Layout node) => Sizes.Of(node).FixedBits is not null;

    private void ReadSequence(SequenceNode sequence, Cursor cursor, Func<Trailer> outer)
    {
        List<Layout> items = [.. sequence.Items];
        for (int index = 0; index < items.Count; )
        {
            // Leading constants are a run of their own: another telegram is then refused as that, and not as too short.
            bool isLeading = index == 0 && Specificity.ConstantsIn(items[0]) > 0;
            List<Layout> run =
            [
                .. items
                    .Skip(index)
                    .TakeWhile(item => IsFixed(item) && (!isLeading || Specificity.ConstantsIn(item) > 0)),
            ];
            if (run.Count == 0)
            {
                ReadAheadFor(items, index, cursor, outer);
                ReadItem(index++);
                continue;
            }

            cursor.Need(Int(Sizes.Of(run).Least / cursor.BitsInStep), () =>
                ConstantReader.Check(Plan, run, cursor, isCutOff: true)
            );
            ConstantReader.Check(Plan, run, cursor, isCutOff: false);
            bool wasSafe = cursor.IsSafe;
            cursor.IsSafe = true;
            run.ForEach(_ => ReadItem(index++));
            cursor.IsSafe = wasSafe;
        }

        void ReadItem(int index)
        {
            foreach (ChecksumNode checksum in sequence.ChecksumsFrom(index))
            {
                covers.Add((checksum, cursor.Mark("start")));
            }

            if (items[index] is TaggedNode)
            {
                VerifyAhead(items, index, cursor, outer);
            }

            Read(items[index], cursor, () => TrailerOf(items.Skip(index + 1), cursor, outer()));

            Fields.CatchUp();
        }
    }

    private Trailer TrailerOf(IEnumerable<Layout> following, Cursor cursor, Trailer outer)
    {
        Term steps = outer.Steps;
        foreach (Layout node in following)
        {
            Term size =
                node is IfNode branch && Sizes.Of(node).Most > 0
                    ? Choose(
                        Fields.Formulas.Holds(branch.Condition.Formula),
                        TrailerOf(branch.Then.Children, cursor, Trailer.None).Steps,
                        Int(0)
                    )
                    : Int(Sizes.Of(node).Least / cursor.BitsInStep);
            steps = Plus(steps, Plan.Keep("trailer", Holds.Position, size));
        }

        return new(steps, following.Any(node => node is ValueNode { Field.Extent: ToEnd }));
    }

    /// <summary>Notes a node of fixed size, and moves past it. In a stream of bits, notes have no bytes of their own.</summary>
    private static void Note(Cursor cursor, Layout node, Action<Term> note)
    {
        long bits = Sizes.Of(node).Least;
        note(Int(cursor.HighBitFirst is null ? bits / 8 : 0));
        cursor.SkipBits(bits);
    }

    private void ReadValue(Field field, Cursor cursor, Func<Trailer> trailer, bool wasRead)
    {
        SizeRange size = Sizes.Of(field);
        Trailer after = size.RunsToEnd ? trailer() : Trailer.None;
        bool movesVariable = !Sizes.IsMeasurable(field);
        if (movesVariable)
        {
            Settle(cursor);
        }

        Term start = movesVariable ? cursor.Mark("start") : cursor.Here;
        if (wasRead)
        {
            cursor.SkipBits(size.Least);
        }
        else if (movesVariable || Fields.Knows(Uses.Meaning(field)))
        {
            Fields.Set(field, Extents.Read(field, cursor, after));
        }
        else
        {
            (Cursor place, Term? amount) = Extents.PassOver(field, cursor, after);
            ReadLater(field, place, amount, (at, kept) => Values.Read(field, at, kept));
        }

        bool inBytes = cursor.HighBitFirst is null;
        Notes.Field(field, inBytes ? start : Over(start, 8), inBytes ? Minus(cursor.Here, start) : Int(0));
        if (size.FixedBits is null)
        {
            Settle(cursor);
        }
    }

    private void ReadBits(BitsNode node, Cursor cursor, bool wasRead)
    {
        Term bits = cursor.Load(node.Bits, node.BigEndian);
        if (!wasRead && node.Fields.Count(field => Fields.Knows(Uses.Meaning(field))) > 1)
        {
            bits = Plan.Keep("bits", Holds.Raw, bits);
        }

        Cursor place = cursor.At(cursor.Here);
        Note(cursor, node, size => Notes.Shared(place.Byte, size, node.Fields));
        foreach (BitPart part in node.Parts)
        {
            if (part.CheckedAs is { } label)
            {
                Notes.Bytes(place.Byte, Int(0), label, $"{part.Value}");
            }

            if (part.Field is not { } field)
            {
                continue;
            }

            Notes.Field(field, place.Byte, Int(0));
            if (!wasRead && Fields.Knows(Uses.Meaning(field)))
            {
                Fields.Set(field, Part(field, part, place, bits));
            }
            else if (!wasRead)
            {
                ReadLater(field, place, null, (at, _) => Part(field, part, at, at.Load(node.Bits, node.BigEndian)));
            }
        }

        Operand Part(Field field, BitPart part, Cursor at, Term whole) =>
            Values.UnlessMeaningless(field, () =>
                Values.InRange(field, at.Byte, Values.FromRaw(field, PartOf(whole, part.Place, node.Bits)))
            );
    }

    private void Verify(ChecksumNode node, Cursor cursor)
    {
        Term start = covers.Last(cover => ReferenceEquals(cover.Checksum, node)).Start;
        int size = node.Checksum.Size;
        Term covered = Do(Op.Slice, cursor.Source, start, Minus(cursor.Here, start));
        Local expected = Plan.Declare("expected", Holds.Raw, new ChecksumTerm(node.Checksum, covered));
        Local found = Plan.Declare("found", Holds.Raw, cursor.Load(8 * size, node.BigEndian));
        Plan.RefuseIf(Do(Op.NotEqual, expected, found), Op.WrongChecksum, cursor.Here, Int(size), expected, found);
    }

    private void ReadIf(Term condition, Layout then, Cursor cursor, Func<Trailer> trailer)
    {
        bool hasBytes = Sizes.Of(then).Most > 0;
        Notes.Flush();
        if (hasBytes)
        {
            cursor.Settle();
        }

        Fields.DeclareAhead(then.Fields);
        Plan.If(condition, () => Fields.InBranch(() =>
            {
                Read(then, cursor, trailer);
                Notes.Flush();
                if (hasBytes)
                {
                    cursor.Settle();
                }
            }));
    }

    private void ReadPacked(PackedNode node, Cursor cursor, Func<Trailer> trailer)
    {
        SizeRange size = Sizes.Of(node);
        Term limit = size.RunsToEnd ? Extents.Limit(cursor, trailer()) : cursor.End;
        var bits = new Cursor(Plan, Times(8, cursor.Here), Times(8, limit))
        {
            HighBitFirst = node.HighBitFirst,
            IsSafe = cursor.IsSafe,
        };
        Term start = cursor.Here;
        new LayoutReader(Plan, Fields, explains: false).Read(node.Inner, bits, () => Trailer.None);
        cursor.MoveTo(size.FixedBytes is { } bytes ? Plus(start, bytes) : OverRoundingUp(bits.Here, 8));
        Notes.Shared(start, Minus(cursor.Here, start), node.Fields);
        foreach (Field field in node.Fields)
        {
            Notes.Field(field, start, Int(0));
        }

        if (size.FixedBits is null)
        {
            Settle(cursor);
        }
    }
}
