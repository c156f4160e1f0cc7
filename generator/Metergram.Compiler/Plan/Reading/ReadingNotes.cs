using Metergram.Compiler.Model;
using static Metergram.Compiler.Plan.Terms;

namespace Metergram.Compiler.Plan.Reading;

/// <summary>Gathers the notes of an explanation, so that a run of fields asks only once whether anyone wants them.</summary>
/// <param name="plan">Where the steps go.</param>
/// <param name="wanted">False inside a group, which is explained as one field.</param>
internal sealed class ReadingNotes(PlanBuilder plan, bool wanted)
{
    private readonly List<Step> gathered = [];

    public void Field(Field field, Term at, Term size, Term? index = null) =>
        Add(
            Do(Op.NoteField, at, size, Text(index is null ? field.Name : $"{field.Name}[]"))
                .With("index", index!, index is not null)
                .With("secretFrom", Int(0), field.HoldsSecret)
        );

    public void Bytes(Term at, Term size, string label, string? text = null) =>
        Add(
            text is null ? Do(Op.NoteBytes, at, size, Text(label)) : Do(Op.NoteBytes, at, size, Text(label), Text(text))
        );

    /// <summary>Bytes that several fields share. One secret among those masks them all.</summary>
    public void Shared(Term at, Term size, IEnumerable<Field> fields, string label = "bits")
    {
        if (fields.Any(field => field.HoldsSecret))
        {
            Add(Do(Op.NoteField, at, size, Text($"({label})")).With("secretFrom", Int(0), true));
        }
        else
        {
            Bytes(at, size, label);
        }
    }

    /// <summary>Must come before the cursor's variable moves, and before a block ends.</summary>
    public void Flush()
    {
        if (gathered.Count > 0)
        {
            plan.Add(new NotesStep([.. gathered]));
            gathered.Clear();
        }
    }

    private void Add(Call note)
    {
        if (wanted)
        {
            gathered.Add(new DoStep(note));
        }
    }
}
