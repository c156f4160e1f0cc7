using Metergram.Compiler;
using Metergram.Compiler.Model;
using Metergram.Compiler.Plan;
using Metergram.Compiler.Printing;

namespace Metergram.Export.JavaScript;

/// <summary>A device's own functions. Each is printed when it is first asked for, so a codec has none that it does not use.</summary>
/// <remarks>Their names start with a capital, as in <c>Reading_read</c>, which no field and no helper does.</remarks>
internal sealed class Script(bool showSecrets)
{
    private readonly Dictionary<TypeName, string> typeNames = [];
    private readonly OrderedDictionary<string, string> declarations = [];

    public IEnumerable<string> Declarations => declarations.Values;

    public Presenter Presenter => new(this, showSecrets);

    public Parser Parser => new(this);

    /// <summary>The name of a function, which <paramref name="print"/> prints unless it is there already.</summary>
    public string Declare(TypeName type, string role, Action<RoutinePrinter, string> print)
    {
        string name = $"{NameOf(type)}_{role}";
        if (declarations.TryAdd(name, ""))
        {
            var code = new CodeWriter(indent: 2, bracesOnOwnLine: false);
            print(new(code, this), name);
            declarations[name] = code.ToString();
        }

        return name;
    }

    public string ReaderOf(TelegramModel telegram, Routine read) => Declare(telegram.Name, "read", (printer, name) =>
        {
            printer.Comment(telegram.Doc);
            printer.Function(name, ["body", "frame"], read);
        });

    public string ReaderOf(GroupModel group) => Declare(group.Name, "read", (printer, name) =>
        {
            GroupPlan plan = Planner.Of(group.Layout!);
            printer.End = group.Layout!.Size.FixedBits is null ? plan.At : null;
            printer.Function(name, ["body", printer.Name(plan.At)], plan.Read);
        });

    public string WriterOf(TypeName type, Routine write) =>
        Declare(type, "write", (printer, name) => printer.Function(name, ["body", "values"], write));

    public string WriterOf(GroupModel group) => WriterOf(group.Name, Planner.Of(group.Layout!).Write);

    /// <summary>The function that makes an object of an integer's named parts. Its <c>$bits</c> are the whole integer.</summary>
    public string SplitterOf(BitsModel model) =>
        Declare(model.Name, "of", (printer, name) => printer.Function(name, ["bits"], () =>
            {
                printer.Reserve("bits");
                List<string> members = ["$bits: bits"];
                members.AddRange(
                    Planner.Of(model).Select(part => $"{part.Field.Name}: {printer.Inline(part.Get, "bits")}")
                );
                printer.Return(Literal.Object(members));
            }));

    public string LabelsOf(EnumModel model) => Declare(model.Name, "labels", (printer, name) =>
        {
            IEnumerable<string> labels = model.Members.Select(member =>
                $"{member.Value}: {Literal.Text(member.Label)}"
            );
            printer.Statement($"var {name} = {Literal.Object(labels)};");
        });

    /// <summary>What a field holds before anything is read into it.</summary>
    public string Empty(Field field) => field.Nullable ? "null" : Empty(field.Meaning);

    public string Empty(Meaning meaning) =>
        meaning switch
        {
            WholeMeaning or ExactMeaning or LabelMeaning or ManufacturerMeaning or TimeMeaning => "0",
            QuantityMeaning => "withUnit(0, null)",
            FlagMeaning => "false",
            TextMeaning => "\"\"",
            BytesMeaning or ListMeaning { Series: null } => "[]",
            ListMeaning { Series: { } series } => $"listOf({series.Count}, {Empty(series.Item)})",
            AddressMeaning => "addressOf(listOf(8, 0), 0, 4)",
            BitsMeaning { Model: var bits } => $"{SplitterOf(bits)}({Literal.Raw(bits.Parts.Fixed())})",
            GroupMeaning group => Literal.Object(group.Model.Fields.Select(field => $"{field.Name}: {Empty(field)}")),
            _ => throw Unhandled.Kind(meaning),
        };

    // Types of other namespaces may have the same name.
    private string NameOf(TypeName type)
    {
        if (!typeNames.TryGetValue(type, out string? name))
        {
            int namesakes = typeNames.Keys.Count(other => other.Name == type.Name);
            name = namesakes == 0 ? type.Name : $"{type.Name}_{namesakes + 1}";
            typeNames.Add(type, name);
        }

        return name;
    }
}
