using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads a field that is made of several records, such as those of one phase or tariff.</summary>
internal static class RecordGroupBinder
{
    public static bool IsGroup(Section section) =>
        section.Has("records") || (section.Has("type") && !section.Has("wire"));

    /// <summary>The records that stand in place, or those of the group that <c>type</c> names.</summary>
    public static List<Node> RecordsOf(Binder binder, Section section) =>
        binder.Items(
            section.Has("records") ? section : binder.Open(Named(binder, section).Body, Vocabulary.Group),
            "records"
        );

    /// <summary>The field, and its records with their fields named by their paths.</summary>
    public static (Field Field, List<RecordItem> Items) Bind(RecordScope scope, Section section, string name)
    {
        Binder binder = scope.Binder;

        // The group's own type serves every use whose fields are the same.
        bool differs =
            section.Flag("optional")
            || scope.Optional
            || HeaderKeys.KeepsAny(section)
            || scope.Keys.All.Any(key => key.Field is not null);
        GroupModel? shared = section.Has("records") || differs ? null : Named(binder, section).Model as GroupModel;
        RecordScope inner = scope.Inner(shared?.Name ?? TypeBinder.Inline(scope.Owner, name), section);
        int declared = binder.Declared.Count;
        RecordsBody body = RecordsBinder.BindInner(inner, RecordsOf(binder, section));
        if (!CanBeType(body))
        {
            throw section.Node.Error(
                Problem.WrongType,
                "records that make up one field are at least one with a name, and none is computed, passed through or holds a frame"
            );
        }

        if (shared is not null)
        {
            binder.Declared.RemoveRange(declared, binder.Declared.Count - declared);
        }

        GroupModel model = shared ?? binder.Declare(ModelOf(binder, section, inner.Owner, body), section.Node);
        var field = new Field(name, new GroupType(model)) { Doc = section.Text("doc"), HasDefault = inner.Optional };
        return section.Finish("a group of records", (field, body.Items.Select(item => Under(name, item)).ToList()));
    }

    public static bool CanBeType(RecordsBody body) =>
        body.Fields.Any() && body.Computed.Count == 0 && body.Container is null;

    public static GroupModel ModelOf(Binder binder, Section section, TypeName name, RecordsBody body)
    {
        Names.CheckMembers(binder, name, body.Fields, Names.GroupMembers, section.Node);
        return new(name, section.Text("doc"), [.. body.Fields], null);
    }

    private static Binder Named(Binder binder, Section section)
    {
        Scalar type = section.Required("type");
        Binder? group = char.IsUpper(type.Text.FirstOrDefault())
            ? binder.Scope.Resolve(DeclarationKind.Group, type)
            : null;
        return group?.Body is Mapping body && body["records"] is not null ? group : throw section.Missing("wire");
    }

    private static RecordItem Under(string group, RecordItem item)
    {
        return item switch
        {
            SingleRecord record => record with
            {
                Forms = [.. record.Forms.Select(form => form with { Field = Named(form.Field) })],
                FormField = record.FormField is { } form ? Named(form) : null,
                Kept = [.. record.Kept.Select(kept => kept with { Field = Named(kept.Field) })],
            },
            RecordSeries series => series with { Field = Named(series.Field) },
            RecordList list => list with { Field = Named(list.Field) },
            Filler or ConstantRecord => item,
            _ => throw Unhandled.Kind(item),
        };

        Field Named(Field field) => field with { Name = $"{group}.{field.Name}" };
    }
}
