using Metergram.Compiler.Binding.Expressions;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

internal static class GroupBinder
{
    /// <summary>
    /// Bits become a type, and so do fields that have a fixed size or that their own file uses as a type. Any other
    /// group is only checked, for those who include it or make a type of their own from it.
    /// </summary>
    public static Declaration? BindDeclared(Binder binder, TypeName name)
    {
        Section section = binder.Open(binder.Body, Vocabulary.Group);
        if (section.Has("bits"))
        {
            int? width = TypeBinder.Width(
                section,
                section.Scalar("type") is { } type ? TypeBinder.Named(binder, type) : null
            );
            bool? bigEndian = section.Has("endian") ? section.BigEndian(false) : null;
            return section.Finish(
                "'bits'",
                BitsBinder.BindNamed(binder, section, name, width) with
                {
                    BigEndian = bigEndian,
                }
            );
        }

        try
        {
            if (binder.Within(new(outer: null) { IsOpen = true }, () => BindItems(binder, section, name)) is { } group)
            {
                return group;
            }
        }
        catch (OpenGroupException)
        {
            // Each use of the group checks it, with the fields that it needs.
        }

        binder.Declared.Clear();
        return null;
    }

    private static GroupModel? BindItems(Binder binder, Section section, TypeName name)
    {
        if (section.Has("fields"))
        {
            GroupModel group = section.Finish("'fields'", BindFields(binder, section, name, section.BigEndian(false)));
            SizeRange size = group.Layout!.Size;
            return size.FixedBits > 0 || (size.Most > 0 && binder.IsUsedAsType) ? group : null;
        }

        if (section.Has("records"))
        {
            RecordsBody body = section.Finish(
                "'records'",
                RecordsBinder.Bind(binder, section, name, lastEncrypted: null)
            );
            return binder.IsUsedAsType && RecordGroupBinder.CanBeType(body)
                ? RecordGroupBinder.ModelOf(binder, section, name, body)
                : null;
        }

        if (section.Has("entries"))
        {
            section.Finish("'entries'", EntriesBinder.Bind(binder, section, name));
        }
        else
        {
            throw section.Node.Error(Problem.MissingKey, "a group needs 'fields', 'bits', 'records' or 'entries'");
        }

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
