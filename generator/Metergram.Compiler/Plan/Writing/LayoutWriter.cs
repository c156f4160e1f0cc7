using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Writing;

/// <summary>Lowers the writing of a layout.</summary>
internal sealed partial class LayoutWriter
{
    private const int CipherBlock = 16;

    private readonly PlanBuilder plan;
    private readonly GivenValues given;
    private readonly ValueWriter values;
    private readonly SequenceNode root;
    private readonly List<(ChecksumNode Checksum, Term Start)> covers = [];

    // Sizes that stand before what they measure, and are filled in once that is written.
    private readonly List<WorkedOutAmount> patched;
    private readonly Dictionary<string, Action<Operand>> patches = [];

    // For a field that several branches have: whether one of them has written it.
    private readonly Dictionary<string, Local> written = [];

    public LayoutWriter(PlanBuilder plan, GivenValues given, SequenceNode root)
    {
        this.plan = plan;
        this.given = given;
        this.root = root;
        values = new(plan, given.Formulas);
        patched = [.. WorkedOut.Amounts(root).Where(amount => !amount.IsKnownAhead)];
    }

    /// <summary>Whether the padding of tagged items fills up the last cipher block, which the cipher's own fillers would spoil.</summary>
    private bool FillsCipherBlocks { get; init; }

    public static Routine OfTelegram(TelegramModel telegram, FieldsBody body)
    {
        PlanBuilder plan = CommandWriting.Start(telegram);
        new LayoutWriter(
            plan,
            new(plan, Inputs.Of(telegram, reads: false), Commands.FieldsOf(telegram), [body.Root]),
            body.Root
        )
        {
            FillsCipherBlocks = telegram.Headers.HasCipherBlocks,
        }.Write();
        return plan.Finish();
    }

    public static Routine OfGroup(FieldsBody body)
    {
        var plan = new PlanBuilder(Op.QuietCalculator) { IsCommand = Do(Op.IsCommand) };
        Dictionary<string, Operand> inputs = plan.InputsOf(body);
        if (Encodability.ObstacleIn(body.Root.Fields) is { } obstacle)
        {
            plan.Refuse(Op.Unencodable, Text(obstacle.Field.Name), Text(obstacle.Reason));
        }
        else
        {
            new LayoutWriter(plan, new(plan, inputs, body.Fields, [body.Root]), body.Root).Write();
        }

        return plan.Finish();
    }

    public void Write()
    {
        given.WorkOut(root);
        List<Field> shared =
        [
            .. root
                .Fields.Where(field => !field.IsComputed)
                .GroupBy(field => field.Name)
                .Where(same => same.Count() > 1)
                .Select(same => same.First()),
        ];
        foreach (Field field in shared)
        {
            written[field.Name] = plan.Declare($"{field.Name}IsWritten", Holds.Flag, False);
        }

        Write(root, room: null);
        foreach (Field field in shared)
        {
            plan.RefuseToEncodeIf(
                All(Not(written[field.Name]), given.AnyIsThere([field])),
                field.Name,
                "must be null, as none of its conditions holds"
            );
        }
    }

    /// <param name="node">What to write.</param>
    /// <param name="room">Where it must end, if it lies in a block of a fixed size.</param>
    private void Write(Layout node, Term? room)
    {
        switch (node)
        {
            case SequenceNode sequence:
                WriteSequence(sequence, room);
                break;
            case ValueNode value:
                WriteValue(value, given[value.Field]);
                break;
            case ConstantNode constant when values.Stream is null:
                plan.Run(Op.Put, Bytes(constant.Bytes));
                break;
            case ConstantNode constant:
                constant.Bytes.ToList().ForEach(each => values.WriteRaw(Raw(each), 8, bigEndian: false));
                break;
            case BitsNode bits:
                WriteBits(bits);
                break;
            case ChecksumNode checksum:
                WriteChecksum(checksum);
                break;
            case UnsentNode:
                break;
            case IfNode branch:
                string reason =
                    $"with this value of {string.Join(" and ", branch.Condition.Formula.Names.Select(name => name.Name).Distinct())}";
                plan.If(
                    given.Formulas.Holds(branch.Condition.Formula),
                    () => Write(branch.Then, room),
                    () => LeftOut(branch.Fields, reason)
                );
                break;
            case BoundedNode bounded:
                WriteBounded(bounded);
                break;
            case PackedNode packed:
                WritePacked(packed);
                break;
            case TaggedNode tagged:
                WriteTagged(tagged, room);
                break;
            default:
                throw Unhandled.Kind(node);
        }
    }

    private void WriteSequence(SequenceNode sequence, Term? room)
    {
        List<Layout> items = [.. sequence.Items];
        (Term IsSent, string Name)? lastOptional = null;
        for (int index = 0; index < items.Count; index++)
        {
            foreach (ChecksumNode checksum in sequence.ChecksumsFrom(index))
            {
                covers.Add((checksum, plan.Declare("start", Holds.Position, Do(Op.WrittenLength))));
            }

            switch (items[index])
            {
                case OptionalNode optional:
                    IEnumerable<Field> later = items
                        .Skip(index + 1)
                        .OfType<OptionalNode>()
                        .SelectMany(next => next.Fields);
                    lastOptional = (WriteOptional(optional.Value, later, lastOptional), optional.Value.Field.Name);
                    break;
                case TaggedNode tagged when FillsCipherBlocks && ReferenceEquals(sequence, root):
                    WriteTagged(tagged, EndInLastBlock(Sizes.Of(items.Skip(index + 1)).FixedBytes));
                    break;
                default:
                    int? after = room is null ? null : Sizes.Of(items.Skip(index + 1)).FixedBytes;
                    Write(items[index], after is { } size ? Plus(room!, -size) : null);
                    break;
            }
        }
    }

    private static Term? EndInLastBlock(int? trailer)
    {
        if (trailer is not { } size)
        {
            return null;
        }

        Term blocks = OverRoundingUp(Plus(Do(Op.WrittenLength), size), CipherBlock);
        return Plus(Times(CipherBlock, blocks), -size);
    }

    private void WriteChecksum(ChecksumNode node)
    {
        Term start = covers.Last(cover => ReferenceEquals(cover.Checksum, node)).Start;
        Term covered = Do(Op.Written, start, Minus(Do(Op.WrittenLength), start));
        Local sum = plan.Declare("checksum", Holds.Raw, new ChecksumTerm(node.Checksum, covered));
        values.WriteRaw(sum, node.Checksum.Width, node.BigEndian);
    }

    // Null ends the body, unless the wire can say "no value" here and has a reason to.
    private Term WriteOptional(ValueNode node, IEnumerable<Field> later, (Term IsSent, string Name)? before)
    {
        Field field = node.Field;
        Term isWanted =
            field.Absent.Count > 0
                ? True
                : Any(given[field].IsThere, ValueWriter.CanSendNull(field) ? given.AnyIsThere(later) : False);
        Term isSent = plan.Keep($"sends{Naming.Pascal(field.Name)}", Holds.Flag, All(before?.IsSent ?? True, isWanted));
        plan.If(
            isSent,
            () => WriteValue(node, given[field]),
            () => LeftOut(before is null ? [] : [field], $"when {before?.Name} is")
        );
        return isSent;
    }

    private void LeftOut(IEnumerable<Field> fields, string reason)
    {
        foreach (Field field in fields.Where(field => !written.ContainsKey(field.Name)))
        {
            plan.RefuseToEncodeIf(given.AnyIsThere([field]), field.Name, $"must be null {reason}");
        }
    }

    private void MarkWritten(Field field)
    {
        if (written.TryGetValue(field.Name, out Local? isWritten))
        {
            plan.Assign(isWritten, True);
        }
    }

    private void WriteValue(ValueNode node, Operand value)
    {
        Field field = node.Field;
        MarkWritten(field);
        if (patched.Exists(amount => amount.Field.Name == field.Name))
        {
            int bits = ((RawType)field.Type).Bits;
            Reserve(field, new(0, bits), bits, field.BigEndian);
            values.WriteRaw(Raw(0), bits, field.BigEndian);
        }
        else if (patched.Exists(amount => amount.Measured == node))
        {
            Measure(node, field.Extent!, field.Name, () =>
                values.Write(field with { Extent = null }, value, field.Name)
            );
        }
        else
        {
            values.Write(field, value, field.Name);
        }
    }

    private void Reserve(Field field, BitPlace place, int bits, bool bigEndian)
    {
        Local at = plan.DeclareFirst($"{field.Name}At", Holds.Position, Int(0));
        plan.Assign(at, Do(Op.WrittenLength));
        patches[field.Name] = value =>
        {
            values.CheckRange(field, value, field.Name);
            plan.Run(
                bigEndian ? Op.PatchBig : Op.PatchLittle,
                Do(Op.Written, at, Int(bits / 8)),
                values.Placed(field, value, place)
            );
        };
    }

    private void Measure(Layout node, Extent extent, string path, Action write)
    {
        WorkedOutAmount? amount = patched.Find(candidate => candidate.Measured == node);
        Term? size = values.Measured(extent, path, write, checks: amount is null);
        if (amount is not null)
        {
            patches[amount.Field.Name]
                (plan.Keep(amount.Field.Name, new(given.Solve(amount, size!), amount.Field.Meaning, false)));
        }
    }

    private void WriteBounded(BoundedNode node) =>
        Measure(node, node.Extent, node.Fields.FirstOrDefault()?.Name ?? "the block", () =>
        {
            bool isPadded = node.Inner.SelfAndBelow.Any(inner => inner is TaggedNode { Padding: not null });
            Term? room =
                isPadded && Sizes.Of(node).FixedBytes is { } size
                    ? plan.Declare("end", Holds.Position, Plus(Do(Op.WrittenLength), size))
                    : null;
            Write(node.Inner, room);
        });

    private void WritePacked(PackedNode node)
    {
        Local bit = plan.Declare("bit", Holds.Position, Times(8, Do(Op.WrittenLength)));
        values.Stream = (bit, node.HighBitFirst);
        Write(node.Inner, room: null);
        values.Stream = null;
        foreach (Field field in node.Fields)
        {
            if (field is { Extent: ToEnd, Type: ListType { Item.Type: RawType { Bits: < 8 and var itemBits } } })
            {
                Term spare = Minus(Times(8, Do(Op.WrittenLength)), bit);
                plan.RefuseToEncodeIf(
                    All(given[field].IsThere, Do(Op.GreaterOrEqual, spare, Int(itemBits))),
                    field.Name,
                    "must fill its last byte, as the bits that are left would be read as one more item"
                );
            }
        }
    }

    private void WriteBits(BitsNode node)
    {
        Local bits = plan.Declare("bits", Holds.Raw, Raw(node.Parts.Fixed()));
        foreach (BitPart part in node.Parts)
        {
            if (part.Field is not { } field)
            {
                continue;
            }

            MarkWritten(field);
            if (patched.Exists(amount => amount.Field.Name == field.Name))
            {
                Reserve(field, part.Place, node.Bits, node.BigEndian);
                continue;
            }

            if (field.Meaning is FlagMeaning)
            {
                plan.RefuseNullInCommand(field, given[field].IsNull, field.Name);
            }

            values.CheckRange(field, given[field], field.Name);
            plan.Assign(bits, Joined(bits, values.Placed(field, OrFalse(field), part.Place)));
        }

        values.WriteRaw(bits, node.Bits, node.BigEndian);
    }

    // A flag in a branch is null where the branch was not taken, and else false unless it is set.
    private Operand OrFalse(Field field) =>
        given[field] is { Meaning: FlagMeaning, MayBeNull: true } flag && field is { Absent.Count: 0, AbsentWhen: null }
            ? new(Do(Op.Otherwise, flag.Term, False), flag.Meaning, false)
            : given[field];
}
