using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Resolves names among a file, the files that it depends on and the standard ones, binding each declaration once.</summary>
internal sealed class Scope
{
    private readonly List<DeclarationSyntax> all;
    private readonly ILookup<(string Path, string Name), DeclarationSyntax> local;
    private readonly ILookup<string, DeclarationSyntax> shared;
    private readonly Dictionary<DeclarationSyntax, Binder> bound = [];
    private readonly HashSet<DeclarationSyntax> open = [];
    private readonly ILookup<string, string> typeMentions;
    private int items;

    public Scope(IReadOnlyList<ParsedFile> files)
    {
        typeMentions = files
            .SelectMany(file => file.TypeMentions.Select(name => (file.Source.Path, name)))
            .ToLookup(pair => pair.Path, pair => pair.name);
        all = [.. files.Concat(StandardFiles.All).SelectMany(file => file.Declarations)];
        local = all.ToLookup(declaration => (declaration.Name.Location.Path, declaration.Name.Text));
        shared = all.SelectMany(declaration => declaration.PublicNames.Select(name => (name, declaration)))
            .ToLookup(pair => pair.name, pair => pair.declaration);
    }

    /// <summary>Counts what is read, as a few lines of <c>extends</c> can ask for any amount of code.</summary>
    public void Spend(int count, Node at)
    {
        items += count;
        if (items > Limits.ItemsInFile)
        {
            throw at.Error(
                Problem.LimitExceeded,
                $"the file has more than {Limits.ItemsInFile} items, counting each that is included, inherited or repeated"
            );
        }
    }

    public bool IsUsedAsType(DeclarationSyntax group) =>
        typeMentions[group.Name.Location.Path].Any(name => name == group.Name.Text || name == group.FullName);

    public Binder Bind(DeclarationSyntax declaration)
    {
        if (!bound.TryGetValue(declaration, out Binder? binder))
        {
            open.Add(declaration);
            binder = new(this, declaration);
            bound[declaration] = binder;
            binder.Run();
            open.Remove(declaration);
        }

        return binder;
    }

    /// <summary>What a name refers to: a declaration of its own file, or of another by its full name.</summary>
    public Binder Resolve(DeclarationKind kind, Scalar reference, IEnumerable<string>? alsoKnown = null) =>
        Use(Find(kind, reference) ?? throw Unknown(kind, reference, alsoKnown ?? []), reference);

    /// <summary>The frames that a name stands for. The start of an id, such as <c>wmbus</c>, stands for all under it that have a payload.</summary>
    public IEnumerable<FrameModel> ResolveFrames(Scalar reference)
    {
        string id = reference.Text.Replace('.', '-');
        List<DeclarationSyntax> found = FindFrames(reference, id);
        List<FrameModel> frames =
        [
            .. found
                .Select(frame => (FrameModel)Use(frame, reference).Model!)
                .Where(frame => found.Count == 1 || frame.HasPayload),
            .. StandardFiles.SmlFrames.Where(frame => frame.Id == id || id == "sml"),
        ];
        return frames.Count > 0
            ? frames
            : throw Unknown(DeclarationKind.Frame, reference, StandardFiles.SmlFrames.Select(frame => frame.Id));
    }

    private List<DeclarationSyntax> FindFrames(Scalar reference, string id)
    {
        DeclarationSyntax? named = Find(DeclarationKind.Frame, reference);
        if (named is not null && named.FrameId != id && !named.FrameId.StartsWith(id + "-", StringComparison.Ordinal))
        {
            return [named];
        }

        List<DeclarationSyntax> family =
        [
            .. shared[id]
                .Where(frame => frame.Kind == DeclarationKind.Frame)
                .GroupBy(frame => frame.FrameId)
                .Select(same => same.First()),
        ];
        return family.Find(frame => frame.FrameId == id) is { } exact ? [exact] : family;
    }

    private DeclarationSyntax? Find(DeclarationKind kind, Scalar reference) =>
        local[(reference.Location.Path, reference.Text)]
            .Concat(shared[reference.Text])
            .FirstOrDefault(declaration => declaration.Kind == kind);

    private Binder Use(DeclarationSyntax declaration, Scalar reference)
    {
        if (open.Contains(declaration))
        {
            throw reference.Error(Problem.BrokenReference, $"'{reference.Text}' leads back to itself");
        }

        Binder? binder = open.Count < Limits.Depth ? Bind(declaration) : null;
        if (binder is null || binder.Depth >= Limits.Depth - 1)
        {
            throw reference.Error(
                Problem.LimitExceeded,
                $"the references from '{reference.Text}' on are more than {Limits.Depth} deep"
            );
        }

        foreach (DeclarationSyntax user in open)
        {
            bound[user].Depth = Math.Max(bound[user].Depth, binder.Depth + 1);
        }

        return binder.Errors == 0
            ? binder
            : throw reference.Error(
                Problem.BrokenReference,
                $"'{reference.Text}' has errors of its own: mend those first"
            );
    }

    private DefinitionException Unknown(DeclarationKind kind, Scalar reference, IEnumerable<string> alsoKnown)
    {
        IEnumerable<string> known = all.Where(declaration => declaration.Kind == kind)
            .Take(Limits.Items)
            .SelectMany(declaration =>
                declaration.Name.Location.Path == reference.Location.Path ? [declaration.Name.Text]
                : kind == DeclarationKind.Frame ? declaration.PublicNames.Skip(1)
                : [declaration.FullName]
            );
        string what = kind == DeclarationKind.Group && alsoKnown.Any() ? "type" : Naming.Kebab(kind.ToString());
        return reference.Error(
            Problem.UnknownReference,
            $"unknown {what} '{reference.Text}'; {Naming.Hint(reference.Text, alsoKnown.Concat(known))}"
        );
    }
}
