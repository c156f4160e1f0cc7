using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

internal static class GroupBinder
{
    /// <summary>Bits, and fields of a fixed size, become a type. Any other group is only checked, for those who include it.</summary>
    public static Declaration? BindDeclared(Binder binder, TypeName name)
    {
        Section section = binder.Open(binder.Body, Vocabulary.Group);
        if (section.Has("bits"))
        {
            int? width = TypeBinder.Width(
                section,
                section.Scalar("type") is { } type ? TypeBinder.Named(binder, type) : null
            );
            return section.Finish("'bits'", BitsBinder.BindNamed(binder, section, name, width));
        }

        if (section.Has("fields"))
        {
            GroupModel group = section.Finish("'fields'", BindFields(binder, section, name, section.BigEndian(false)));
            if (group.Size > 0)
            {
                return group;
            }
        }
        else if (section.Has("records"))
        {
            section.Finish("'records'", RecordsBinder.Bind(binder, section, name, lastEncrypted: null));
        }
        else if (section.Has("entries"))
        {
            section.Finish("'entries'", SmlBinder.BindEntries(binder, section, name));
        }
        else
        {
            throw section.Node.Error(Problem.MissingKey, "a group needs 'fields', 'bits', 'records' or 'entries'");
        }

        binder.Declared.Clear();
        return null;
    }

    public static GroupModel BindFields(Binder binder, Section section, TypeName name, bool bigEndian)
    {
        FieldsBody layout = FieldsBinder.Bind(binder, section, name, bigEndian);
        Names.CheckMembers(binder, name, layout.Fields, Names.GroupMembers, section.Node);
        return new(name, section.Text("doc"), [.. layout.Fields], layout);
    }

    /// <summary>A field of <paramref name="count"/> items, which takes the item's name, documentation and secrecy.</summary>
    public static Field Series(Binder binder, TypeName name, Field item, int count, Node at)
    {
        if (Names.SeriesMembers.Contains(name.Name))
        {
            throw at.Error(
                Problem.NameCollision,
                $"the series would be the type {name.Name}, like one of its members: choose another name"
            );
        }

        SeriesModel model = binder.Declare(new SeriesModel(name, item.Doc, item with { Secret = false }, count), at);
        return new(item.Name, new SeriesType(model)) { Doc = item.Doc, Secret = item.Secret };
    }
}
