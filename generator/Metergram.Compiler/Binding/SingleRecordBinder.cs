using Metergram.Compiler.Binding.Expressions;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Records;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads one record with its forms, and the fields that keep parts of its header.</summary>
internal sealed class SingleRecordBinder(RecordScope scope, Section section, string name)
{
    private readonly Binder binder = scope.Binder;

    /// <summary>The name for an enum, bits or fields that are written in place.</summary>
    public TypeName Inline { get; init; } = TypeBinder.Inline(scope.Owner, name);

    /// <summary>The record that it is known by, as it comes directly after it.</summary>
    public SingleRecord? Follows { get; init; }

    /// <summary>Whether its storage number differs from one item of a series to the next.</summary>
    public bool IsRepeated { get; init; }

    public SingleRecord Bind()
    {
        bool optional = section.Flag("optional") || scope.Optional;
        HeaderKeys keys = scope.Keys.With(scope, section);
        Node wires = section["wire"] ?? throw section.Missing("wire");
        Node unlabelled = wires is Mapping labelled
            ? new Sequence(wires.Location, [.. labelled.Entries.Select(entry => entry.Value)])
            : wires;
        List<Scalar> given = Values.OneOrMore(unlabelled, "'wire'");
        List<RecordForm> forms = given.ConvertAll(source =>
        {
            RecordWire wire = WireBinder.Bind(source, keys) with { After = Follows?.Wire.Meaning };
            var ownHeader = new NameScope(binder.Visible);
            ownHeader.Add(keys.All.Where(key => wire.Opens(key.Part)).Select(key => key.Field!));
            return binder.Within(ownHeader, () =>
                RecordTypeBinder.Bind(binder, section, name, Inline, wire, source, optional)
            );
        });
        CheckForms(forms, given);
        if (
            section.Has("vife")
            && !given.Exists(source => source.Text.IndexOf("xx", StringComparison.OrdinalIgnoreCase) >= 0)
        )
        {
            throw section
                .At("vife")
                .Error(Problem.KeyDoesNotApply, "'vife' needs xx in 'wire', where that VIFE stands");
        }

        forms = Completed(forms);
        return new([.. forms.Where(form => wires is Mapping || !form.GivesNull)])
        {
            FormField = wires is Mapping labels ? BindForm(labels) : null,
            Kept = [.. KeptParts(forms, keys)],
        };
    }

    // What holds for the value in one form holds in all.
    private static List<RecordForm> Completed(List<RecordForm> forms)
    {
        bool isSecret = forms.Exists(form => form.Field.Secret);
        bool hasStatus = forms.Exists(form => form.Wire.HasStatus);
        bool hasGoodForm = forms.Exists(form => !form.Wire.IsInErrorState);
        return forms.ConvertAll(form =>
        {
            Field field = form.Field with { Secret = isSecret, MayBeInvalid = form.Field.MayBeInvalid || hasStatus };

            // Error flags say most in the error state, and a field that cannot be null has always kept what was sent.
            bool keepsValue = !field.Nullable || form.Wire.Header.Vif.Quantity == VifQuantity.ErrorFlags;
            return new RecordForm(form.Wire, field)
            {
                GivesNull = form.Wire.IsInErrorState && hasGoodForm && !keepsValue,
            };
        });
    }

    private void CheckForms(List<RecordForm> forms, List<Scalar> given)
    {
        bool varies = IsRepeated || forms.Exists(form => form.Wire.HasStatus || form.Wire.Open != HeaderParts.None);
        for (int i = 1; i < forms.Count; i++)
        {
            RecordWire wire = forms[i].Wire;
            if (wire.IsTail != forms[0].Wire.IsTail || forms[i].Field.Meaning != forms[0].Field.Meaning)
            {
                throw given[i].Error(Problem.WrongType, "each form of a record must give the same kind of value");
            }

            if (forms.Take(i).Any(form => form.Wire.HeaderBytes.SequenceEqual(wire.HeaderBytes)))
            {
                throw given[i].Error(Problem.DuplicateRecord, "this form is given twice");
            }

            if (varies && forms.Take(i).Any(form => form.Wire.Meaning == wire.Meaning))
            {
                throw given[i]
                    .Error(
                        Problem.DuplicateRecord,
                        "this form means the same as one before it, which takes any width and scale: leave it out"
                    );
            }
        }
    }

    private IEnumerable<KeptPart> KeptParts(List<RecordForm> forms, HeaderKeys keys)
    {
        foreach (HeaderKey key in keys.All.Where(key => forms.Exists(form => form.Wire.Opens(key.Part))))
        {
            yield return new(key.Part, key.Field!);
        }

        if (forms[0].Wire.Opens(HeaderParts.Vif))
        {
            string vif = binder.FieldName(
                section.Required(
                    "vif",
                    "it names the field that keeps the VIF. If only the scale varies, write any one VIF in the place of xx"
                )
            );
            var bytes = new BytesType(1, RecordHeader.MostDifs);
            yield return new(
                HeaderParts.Vif,
                new(vif, bytes) { Doc = $"The quantity and scale of {name}.", Optional = true }
            );
        }
    }

    private Field BindForm(Mapping labels)
    {
        string formName = binder.FieldName(
            section.Required("form", "it names the field that keeps which of the labelled forms was used")
        );
        string doc = $"Which form {name} has on the wire.";
        List<(Scalar Label, ulong Value)> numbered =
        [
            .. labels.Entries.Select((entry, index) => (entry.Key, (ulong)index)),
        ];
        EnumModel model = EnumBinder.Create(TypeBinder.Inline(scope.Owner, formName), doc, labels, numbered);
        var type = new EnumType(8, binder.Declare(model, labels)) { IsForm = true };
        return new(formName, type)
        {
            Doc = doc,
            HasDefault = !IsRepeated,
            Optional = IsRepeated,
        };
    }
}
