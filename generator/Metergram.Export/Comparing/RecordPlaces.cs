using Metergram.Compiler;
using Metergram.Compiler.Model;

namespace Metergram.Export.Comparing;

/// <summary>The places of M-Bus records. Each is known by its meaning, as decoding takes them in any order.</summary>
internal static class RecordPlaces
{
    public static void Add(Places places, RecordsBody body)
    {
        if (body.Lead is { } lead)
        {
            LayoutPlaces.Add(places, lead.Root, outer: null, path: "");
        }

        foreach ((int index, RecordItem item) in body.Items.Index())
        {
            AddItem(places, item, inPlain: index >= body.EncryptedItems);
        }

        LayoutPlaces.Add(places, new SequenceNode(body.Computed), outer: null, path: "");
    }

    private static void AddItem(Places places, RecordItem item, bool inPlain)
    {
        switch (item)
        {
            case Filler filler:
                places.Add(
                    Place.Named("fillers") with
                    {
                        IsOrdered = true,
                    },
                    new { Filler = filler, InPlain = inPlain },
                    $"{filler.Count} written{Plain(inPlain)}"
                );
                break;
            case Passthrough rest:
                AddPassthrough(places, rest, inPlain);
                break;
            case SingleRecord record:
                AddForms(places, record, inPlain, outer: null, field => field.Name);
                break;
            case RecordSeries series:
                AddSeries(places, series, inPlain);
                break;
            case RecordList list:
                AddList(places, list, inPlain);
                break;
            case ConstantRecord constant:
                places.Add(
                    PlaceOf(constant.Wire, constant.Optional),
                    new { Record = constant with { Label = "", Optional = false }, InPlain = inPlain },
                    $"constant {Naming.Hex(constant.Bytes)}{Plain(inPlain)}"
                );
                break;
            default:
                throw Unhandled.Kind(item);
        }
    }

    private static void AddPassthrough(Places places, Passthrough rest, bool inPlain)
    {
        Presence presence = rest.Field.HasDefault ? Presence.Optional : Presence.Required;
        Field field = rest.Field with { HasDefault = false };
        Place place = Place.Named("other records") with { Presence = presence, IsOrdered = true };
        var context = new { Records = rest with { Field = field }, InPlain = inPlain };
        places.AddValue(place, field, field.Name, context, Plain(inPlain));
    }

    private static void AddList(Places places, RecordList list, bool inPlain)
    {
        Presence presence = list.Type.Least > 0 ? Presence.Required : Presence.Optional;
        string kind = list.IsLog ? "in the order of the frame" : $"{list.Step} storage numbers apart";
        Place outer = places.Add(
            new($"list {list.Members[0].Wire.Meaning}", $"records from {list.Members[0].Wire.Text}", Outer: null)
            {
                Presence = presence,
                IsOrdered = true,
            },
            new
            {
                list.Field.Name,
                list.Field.Secret,
                list.Type.Least,
                list.Type.Most,
                list.Step,
                list.HasItemType,
            },
            $"{list.Field.Name}: {Wording.CountOf(list)} items, {kind}"
        );
        foreach (SingleRecord member in list.Members)
        {
            AddForms(places, member, inPlain, outer, field => list.PathOf(field));
        }
    }

    private static void AddForms(
        Places places,
        SingleRecord record,
        bool inPlain,
        Place? outer,
        Func<Field, string> pathOf
    )
    {
        string frames = string.Join(" or ", record.Contains.Select(frame => frame.Id));
        string contains = record.Contains.Count > 0 ? $", contains {frames}" : "";
        SingleRecord shared = record with { FormField = record.FormField is { } kept ? Required(kept) : null };
        Place? first = null;
        foreach ((int index, RecordForm form) in record.Forms.Index())
        {
            string header = form.Wire.Text;
            EnumMember? label = (record.FormField?.Meaning as LabelMeaning)?.Model.Members[index];
            Place place = first is null
                ? PlaceOf(form.Wire, form.Field.Optional) with
                {
                    Outer = outer,
                }
                : new($"{first.Key}, {header}", $"record {header}", first) { IsOrdered = true };
            string more =
                $", {(first is null ? "written" : "also")} as {header}{Plain(inPlain)}"
                + (label is null ? "" : $", {record.FormField!.Name} {label.Label}")
                + contains;
            var context = new
            {
                Record = shared,
                Form = Required(form),
                Label = label,
                InPlain = inPlain,
            };
            Place added = places.AddValue(place, form.Field, pathOf(form.Field), context, more);
            first ??= added;
        }

        foreach (KeptPart part in record.Kept)
        {
            places.AddValue(Place.Named(part.Part.Words(), first), part.Field, pathOf(part.Field));
        }
    }

    private static void AddSeries(Places places, RecordSeries series, bool inPlain)
    {
        // The count, the step and the members show in the places of the items.
        Field list = Required(series.Field) with { Type = new UnsentType(Meaning.Flag) };
        RecordSeries shared = series with { Field = list, Members = [], Count = 0, Step = 0, Optional = false };
        for (int index = 0; index < series.Count; index++)
        {
            foreach (RecordForm member in series.Members)
            {
                RecordWire wire = series.WireOf(member, index);
                string item = $"{series.Field.Name}[{index}]";
                places.AddValue(
                    PlaceOf(wire, series.Optional || member.Field.Optional),
                    member.Field,
                    series.HasItemType ? $"{item}.{member.Field.Name}" : item,
                    new
                    {
                        Series = shared,
                        Form = Required(member) with
                        {
                            Wire = wire,
                        },
                        InPlain = inPlain,
                    },
                    $", written as {Naming.Hex(wire.Bytes)}{Plain(inPlain)}"
                );
            }
        }
    }

    private static Place PlaceOf(RecordWire wire, bool optional) =>
        new(wire.Meaning, $"record {wire.Text}", Outer: null)
        {
            Presence = optional ? Presence.Optional : Presence.Required,
            IsOrdered = true,
        };

    // Whether a record may be missing is judged apart, as its place's presence.
    private static Field Required(Field field) => field with { Optional = false };

    private static RecordForm Required(RecordForm form) => form with { Field = Required(form.Field) };

    private static string Plain(bool inPlain) => inPlain ? ", not encrypted" : "";
}
