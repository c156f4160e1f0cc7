using Metergram.Compiler;
using Metergram.Compiler.Model;

namespace Metergram.Export.Comparing;

/// <summary>Lists a telegram or a frame place by place, so that two editions can be held against each other.</summary>
internal sealed class Places
{
    private readonly List<Place> all = [];
    private readonly Dictionary<string, int> occurrences = [];

    public static List<Place> Of(TelegramModel telegram)
    {
        var places = new Places();
        if (telegram.Headers.CiView is { } ci)
        {
            places.AddValue(Place.Named("CI field"), ci, ci.Name);
        }

        if (telegram.Headers.StatusView is { } status)
        {
            places.AddValue(Place.Named("status"), status, status.Name);
        }

        places.AddBody(telegram.Body);
        return places.all;
    }

    public static List<Place> Of(FrameModel frame)
    {
        var places = new Places();
        places.Add(Place.Named("id"), frame, frame.Id);
        places.Add(Place.Named("payload"), frame.Payload, WirePhrases.Of(frame.Payload));
        places.Add(Place.Named("CRC blocks"), frame.Blocks, WirePhrases.Of(frame.Blocks));
        foreach ((int index, FramePart part) in frame.Parts.Index())
        {
            places.Add(
                Place.Named($"part {index + 1}") with
                {
                    Presence = Presence.Required,
                },
                part,
                WirePhrases.Of(part)
            );
        }

        return places.all;
    }

    public static Presence PresenceOf(Field field) => field.Optional ? Presence.Optional : Presence.Required;

    public Place Add(Place place, object? nodes, string sentence)
    {
        // Records of one meaning share their key, and so do labels of one number: those count in their order.
        int occurrence = occurrences.GetValueOrDefault(place.Key) + 1;
        occurrences[place.Key] = occurrence;
        all.Add(place with { Key = $"{place.Key} #{occurrence}", Nodes = nodes, Sentence = sentence });
        return all[^1];
    }

    /// <summary>Adds a field at its place, then its labels, bits or inner fields.</summary>
    /// <param name="place">The place, which says whether the field is optional.</param>
    /// <param name="field">The field.</param>
    /// <param name="path">Its name with those of the fields that hold it.</param>
    /// <param name="context">The further nodes that bear on it.</param>
    /// <param name="more">What those add to its sentence.</param>
    public Place AddValue(Place place, Field field, string path, object? context = null, string more = "")
    {
        var nodes = new
        {
            Path = path,
            Field = field with
            {
                Optional = false,
            },
            Context = context,
        };
        Place added = Add(place, nodes, $"{path}: {WirePhrases.Of(field)}{more}");
        AddParts(added, field, path);
        return added;
    }

    public void AddParts(Place outer, Field field, string path)
    {
        switch (field.Meaning)
        {
            case LabelMeaning labels:
                foreach (EnumMember member in labels.Model.Members)
                {
                    Add(Place.Named($"value {member.Value}", outer), member, member.Label);
                }

                break;
            case BitsMeaning bits:
                AddBits(outer, bits.Model.Parts, $"{path}.");
                break;
            case GroupMeaning { Model.Layout: { } layout }:
                LayoutPlaces.Add(this, layout.Root, outer, $"{path}.");
                break;
            case GroupMeaning group:
                foreach (Field member in group.Model.Fields)
                {
                    AddValue(Place.Named(member.Name, outer), member, $"{path}.{member.Name}");
                }

                break;
            case ListMeaning list:
                AddParts(outer, list.Item, $"{path}[]");
                break;
            case WholeMeaning or ExactMeaning or QuantityMeaning or FlagMeaning or TimeMeaning:
            case TextMeaning or BytesMeaning or AddressMeaning or ManufacturerMeaning:
                break;
            default:
                throw Unhandled.Kind(field.Meaning);
        }
    }

    public void AddBits(Place outer, Seq<BitPart> parts, string path)
    {
        foreach (BitPart part in parts)
        {
            Place place = Place.Named($"{part.Place}", outer);
            if (part.Field is { } field)
            {
                AddValue(place, field, path + field.Name, part);
            }
            else if (part.CheckedAs is not null)
            {
                Add(place with { Presence = Presence.Required }, part, $"constant {part.Value}");
            }
            else if (part.Value != 0)
            {
                Add(place, part, $"written as {part.Value}");
            }
        }
    }

    private void AddBody(Body body)
    {
        switch (body)
        {
            case FieldsBody fields:
                LayoutPlaces.Add(this, fields.Root, outer: null, path: "");
                break;
            case RecordsBody records:
                RecordPlaces.Add(this, records);
                break;
            case EntriesBody list:
                foreach (ObisEntry entry in list.Entries)
                {
                    AddEntry(entry);
                }

                foreach (EntryStatus status in list.Statuses)
                {
                    Place place = Place.Named($"status of {status.CodesText}") with { Presence = Presence.Optional };
                    AddValue(place, status.Field, status.Field.Name);
                }

                LayoutPlaces.Add(this, new SequenceNode(list.Computed), outer: null, path: "");

                break;
            case MessageBody message:
                Add(Place.Named("message"), message.Tag, $"0x{message.Tag:X4}");
                foreach ((int index, MessageElement element) in message.Elements.Index())
                {
                    AddElement(Place.Named($"element {index + 1}"), element);
                }

                break;
            default:
                throw Unhandled.Kind(body);
        }
    }

    private void AddEntry(ObisEntry entry)
    {
        Field field = entry.Field;
        Place place = Place.Named($"entry {entry.ObisText}") with { Presence = PresenceOf(field), IsOrdered = true };
        AddValue(place, field, field.Name, entry with { Field = field with { Optional = false } });
    }

    private void AddElement(Place place, MessageElement element)
    {
        if (element is FieldElement { Field: var field } value)
        {
            FieldElement required = value with { Field = field with { Optional = false } };
            AddValue(place with { Presence = PresenceOf(field) }, field, field.Name, required);
        }
        else
        {
            Add(place with { Presence = Presence.Required }, element, WirePhrases.Of(element));
        }
    }
}
