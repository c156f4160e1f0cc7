using Metergram.Records;

namespace Metergram.Wire;

// Lists whose length the frame decides. A log has one slot for each record of an item, which each item fills anew.
public ref partial struct RecordMatcher
{
    /// <summary>Gives the record to an item of a series that has no slots, if its place there is free.</summary>
    public bool TakeItem(bool isFree, string name, int index = 0, bool plain = false, bool secret = false)
    {
        isRepeat = !isFree;
        if (isFree)
        {
            Give(NoSlot, name, index, plain, secret);
        }

        return isFree;
    }

    /// <summary>Whether the record opens an item of a log. The item before it is then ended.</summary>
    /// <param name="first">The log's first slot.</param>
    /// <param name="required">For each record of an item: 1 if every item must have it, and else 0.</param>
    /// <param name="name">The log's name.</param>
    /// <param name="position">Which of an item's records this is.</param>
    /// <param name="differs">Whether its header differs from the item's in a part that the item keeps.</param>
    public bool StartsItem(int first, scoped ReadOnlySpan<byte> required, string name, int position, bool differs)
    {
        bool continues = !differs && HasAny(first, position) && !HasAny(first + position, required.Length - position);
        if (!continues)
        {
            EndItem(first, required, name);
        }

        return !continues;
    }

    /// <summary>Notes a fault if a log's last item lacks a record, which would pair the wrong values.</summary>
    public void EndItem(int first, scoped ReadOnlySpan<byte> required, string name)
    {
        const string Template = "an item of {subject} lacks its record number {expected}";
        bool isOpen = HasAny(first, required.Length);
        for (int i = 0; i < required.Length; i++)
        {
            if (isOpen && required[i] != 0 && !taken.Has(first + i))
            {
                Reject(new(DecodeErrorCode.MissingRecord, reader.Position, Template, name, i + 1));
            }

            taken.Remove(first + i);
        }
    }

    /// <summary>Notes a fault unless a list has as many items as its definition allows.</summary>
    public void RequireItems(string name, string wire, int length, int least, int most)
    {
        const string Template = "{subject}: expected at most {expected} items, found {found}";
        if (length < least)
        {
            Missing(name, wire, length == 0 ? -1 : length);
        }
        else if (length > most)
        {
            Reject(new(DecodeErrorCode.Mismatch, reader.Position, Template, name, most, length));
        }
    }

    /// <summary>The readings of a compact profile in a field's unit. One that is refused is a fault, and has none.</summary>
    public ValueList<T> Profile<T>(Func<ProfileReading, T> item, BaseUnit unit, int exponent = 0, int multiplier = 1)
    {
        var profile = new ProfileReader(body[start..], record, new(unit, (sbyte)exponent, multiplier));
        Reject(profile.Error);
        var items = new T[profile.Count];
        for (int i = 0; profile.Read(out ProfileReading reading); i++)
        {
            items[i] = item(reading);
        }

        return ValueList.Adopt(items);
    }

    private readonly bool HasAny(int first, int length)
    {
        for (int i = 0; i < length; i++)
        {
            if (taken.Has(first + i))
            {
                return true;
            }
        }

        return false;
    }
}
