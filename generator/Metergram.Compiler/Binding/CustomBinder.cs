using System.Text.RegularExpressions;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads a field that methods of the user's own decode and encode. Its type only says what they give and take.</summary>
internal static class CustomBinder
{
    private static readonly Regex Call = new(@"^(?<method>[^(]*?)\s*(\((?<arguments>[^()]*)\))?\z");

    public static Field Bind(Binder binder, Section section, ItemPlace place, Field described)
    {
        Scalar source = section.Required("decoded-by");
        if (Call.Match(source.Text) is not { Success: true } call)
        {
            throw source.Error(
                Problem.InvalidName,
                "write a method as TryRead, or with fields as TryRead(kind, count); inside braces, that needs quotes"
            );
        }

        string[] names = call.Groups["arguments"].Value.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);
        string decoder = Names.Type(new(source.Location, call.Groups["method"].Value));
        string? encoder = section.Scalar("encoded-by") is { } method ? Names.Type(method) : null;
        Seq<Field> arguments = [.. names.Distinct().Select(name => Argument(binder, new(source.Location, name)))];
        return new(described.Name, new CustomType(described.Meaning, decoder, encoder) { Arguments = arguments })
        {
            Doc = described.Doc,
            Secret = described.Secret,
            MayBeInvalid = described.Nullable,
            Extent = ValueBinder.BlockExtent(binder, section, place.BigEndian) ?? new ToEnd(),
        };
    }

    /// <summary>Fields that have no layout, so that any number of them may be lists or optional.</summary>
    public static GroupType Group(Binder binder, Section section, TypeName name)
    {
        List<Field> members = binder.Each(binder.Items(section, "fields"), node =>
        {
            Section member = binder.Open(node, Vocabulary.Field);
            Field described = new ValueBinder(binder, member, new(name, BigEndian: false)).Describe();
            bool isOptional = member.Flag("optional");
            return member.Finish(
                "a part of what a method gives",
                described with
                {
                    Type = new UnsentType(described.Meaning),
                    Extent = null,
                    Optional = isOptional,
                    MayBeInvalid = described.Nullable,
                }
            );
        });
        Names.CheckMembers(binder, name, members, Names.GroupMembers, section.Node);
        return new(binder.Declare(new GroupModel(name, section.Text("doc"), [.. members], null), section.Node));
    }

    private static Field Argument(Binder binder, Scalar name) =>
        binder.Visible.Find(name)
        ?? throw name.Error(
            Problem.UnknownReference,
            $"no field is named '{name.Text}'; {Naming.Hint(name.Text, binder.Visible.Names)}"
        );
}
