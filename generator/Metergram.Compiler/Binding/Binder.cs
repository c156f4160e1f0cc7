using System.Runtime.CompilerServices;
using Metergram.Compiler.Analysis;
using Metergram.Compiler.Binding.Expressions;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Checks one declaration, and holds what came of it.</summary>
internal sealed class Binder : Reporter
{
    private readonly DeclarationSyntax syntax;
    private readonly ByFieldName<Scalar> fieldNames = new();
    private readonly ByFieldName<Mapping> fieldKeys = new();
    private readonly ConditionalWeakTable<Layout, Node> nodePlaces = new();

    public Binder(Scope scope, DeclarationSyntax syntax)
        : this(scope, syntax, []) { }

    private Binder(Scope scope, DeclarationSyntax syntax, List<Diagnostic> diagnostics)
        : base(diagnostics) => (Scope, this.syntax, Diagnostics, Body) = (scope, syntax, diagnostics, syntax.Body);

    public Scope Scope { get; }

    public List<Diagnostic> Diagnostics { get; }

    /// <summary>The declaration's own type. A group that can only be included has none.</summary>
    public Declaration? Model { get; private set; }

    /// <summary>The types that it generates, its own last, each with the place that asks for it.</summary>
    public List<(Declaration Type, Location Location)> Declared { get; } = [];

    public List<Example> Examples { get; } = [];

    /// <summary>Its YAML, merged with that of the telegram that it extends.</summary>
    public Node Body { get; set; }

    /// <summary>The length of the longest chain of references from it.</summary>
    public int Depth { get; set; }

    /// <summary>The fields that an expression can name at the place that is being read.</summary>
    public NameScope Visible { get; private set; } = new(outer: null);

    /// <summary>Whether its own file uses it as a type.</summary>
    public bool IsUsedAsType => Scope.IsUsedAsType(syntax);

    public bool FileRequiresValues => syntax.RequiresValues;

    public void Run() => Try(syntax.Name.Text, () =>
        {
            Scope.Spend(1, syntax.Name);
            var name = new TypeName(syntax.Namespace, Names.Type(syntax.Name), syntax.IsStandard);
            Model = syntax.Kind switch
            {
                DeclarationKind.Enum => EnumBinder.BindDeclared(this, name),
                DeclarationKind.Group => GroupBinder.BindDeclared(this, name),
                DeclarationKind.Frame => FrameBinder.Bind(this, name, syntax.FrameId),
                _ => TelegramBinder.Bind(this, name),
            };
            if (Model is not null)
            {
                Declare(Model, syntax.Name);
            }
        });

    public Section Open(Node node, KeySet keys)
    {
        Scope.Spend(1, node);
        if (Mapping.NameOf(node) is { } name && keys != Vocabulary.Example)
        {
            fieldKeys.Add(name, (Mapping)node);
        }

        return new(this, node, keys);
    }

    /// <summary>Adds a type to those that are generated. Each form of a record asks for the same ones.</summary>
    public T Declare<T>(T type, Node at)
        where T : Declaration
    {
        Names.Unreserved(type.Name.Name, at);
        if (!Declared.Contains((type, at.Location)))
        {
            Declared.Add((type, at.Location));
        }

        return type;
    }

    public T Within<T>(NameScope scope, Func<T> read)
    {
        NameScope outer = Visible;
        Visible = scope;
        try
        {
            return read();
        }
        finally
        {
            Visible = outer;
        }
    }

    /// <summary>Remembers where a node was written, as the model holds no places.</summary>
    public T Placed<T>(T node, Node at)
        where T : Layout
    {
        nodePlaces.GetValue(node, _ => at);
        return node;
    }

    /// <param name="findings">What the analyses found.</param>
    /// <param name="placeOf">The place of a key, or of what has no place of its own.</param>
    public void Report(IEnumerable<Finding> findings, Func<string?, Location> placeOf)
    {
        foreach (Finding finding in findings)
        {
            Location? own = finding.Where switch
            {
                Layout node when nodePlaces.TryGetValue(node, out Node? at) => at.Location,
                Field field => PlaceOf(field),
                _ => null,
            };
            string? subject = (finding.Where as Layout)?.Fields.FirstOrDefault()?.Name;
            Try(subject, () => Report(finding.Problem, own ?? placeOf(finding.Where as string), finding.Message));
        }
    }

    public string FieldName(Scalar scalar)
    {
        fieldNames.Add(scalar.Text, scalar);
        return Names.Field(scalar);
    }

    /// <summary>What was written for a key of a field, where the model cannot tell that from the default.</summary>
    public Node? Written(Field field, string key) => fieldKeys.Find(field)?[key];

    public Location? PlaceOf(Field field) => fieldNames.Find(field)?.Location;

    /// <summary>A list of fields, records or entries, with the items of each included group in its place.</summary>
    public List<Node> Items(Section section, string key)
    {
        List<Node> items = [];
        int visits = 0;
        foreach (Node item in section.List(key))
        {
            Try(null, () => Include(item));
            if (items.Count > Limits.Items || visits > 4 * Limits.Items)
            {
                throw section.At(key).Error(Problem.LimitExceeded, $"there are more than {Limits.Items} {key}");
            }
        }

        return items;

        void Include(Node item)
        {
            if (++visits > 4 * Limits.Items || item is not Mapping mapping || mapping["include"] is null)
            {
                items.Add(item);
                return;
            }

            if (key == "fields" && mapping["when"] is not null)
            {
                items.Add(Inheritance.AsBlock(mapping));
                return;
            }

            Section include = Open(item, Vocabulary.Field);
            Scalar name = include.Finish("'include'", include.Required("include"));
            var group = (Mapping)Scope.Resolve(DeclarationKind.Group, name).Body;
            Sequence included =
                group[key] as Sequence ?? throw name.Error(Problem.WrongType, $"the group '{name.Text}' has no {key}");
            foreach (Node inner in included.Items.TakeWhile(_ => visits <= 4 * Limits.Items))
            {
                Include(Inheritance.WithByteOrder(inner, group["endian"] as Scalar ?? mapping.GroupByteOrder));
            }
        }
    }
}
