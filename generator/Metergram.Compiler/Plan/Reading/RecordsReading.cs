using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Reading;

/// <summary>What both readers of records do before the first record and after the last.</summary>
internal sealed class RecordsReading
{
    private readonly RecordsBody body;
    private readonly LayoutReader layout;

    public RecordsReading(TelegramModel telegram, RecordsBody body, bool isShortcut)
    {
        this.body = body;
        Plan = new(Op.NewCalculator) { GivesReasons = !isShortcut };
        IEnumerable<Field> fields =
        [
            .. body.Lead?.Root.Fields ?? [],
            .. RecordItem.FieldsOf(body.Items),
            .. body.Groups,
            .. body.Computed.SelectMany(node => node.Fields),
        ];
        Fields = new(Plan, Inputs.Of(telegram, reads: true), fields);
        layout = new(Plan, Fields, explains: !isShortcut);
        Cursor = new(Plan, Int(0), Do(Op.Length, BodyBytes));
    }

    public PlanBuilder Plan { get; }

    public FieldValues Fields { get; }

    public ValueReader Values => layout.Values;

    public Cursor Cursor { get; }

    /// <summary>Reads the leading fields, and gives the offset of the first record.</summary>
    public Term ReadLead(bool encrypted)
    {
        if (body.Lead is { } lead)
        {
            layout.Read(lead.Root, Cursor, () => Trailer.None);
            Plan.RefuseIf(encrypted ? Not(Do(Op.Protects, Cursor.Here)) : False, Op.Unprotected);
            layout.Notes.Flush();
        }

        return Cursor.Here;
    }

    public Routine Finish(Term header)
    {
        foreach (Field group in body.Groups)
        {
            Fields.Set(group, new(Assembled(group, group.Name), group.Meaning, MayBeNull: false));
        }

        layout.Read(new SequenceNode(body.Computed), Cursor.At(Cursor.End), () => Trailer.None);
        layout.Notes.Flush();
        Fields.Finish(body.Fields, header);
        return Plan.Finish();
    }

    // What has a path of its own was read from a record. Anything else is a group of such.
    private Term Assembled(Field field, string path) =>
        Fields.Knows(path)
            ? Fields.Formulas.ValueOf(path).Term
            : new GroupTerm(
                ((GroupMeaning)field.Meaning).Model,
                [.. field.Members.Select(member => new Assignment(member, Assembled(member, $"{path}.{member.Name}")))]
            );
}
