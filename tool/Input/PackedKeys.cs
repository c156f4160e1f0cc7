using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Metergram.Tool.Input;

/// <summary>A line of a text or, with a sheet's number from 1, a row of a workbook.</summary>
internal readonly record struct KeyPlace(int Sheet, int Line)
{
    public override string ToString() => Sheet == 0 ? $"line {Line}" : $"sheet {Sheet}, row {Line}";
}

/// <summary>
/// The keys of a fleet, as bytes in one table: an object for each would take several times the memory. A <see cref="MeterKey"/> is made
/// for a meter when it is first heard. Once the table is filled, threads may share it.
/// </summary>
internal sealed class PackedKeys
{
    private readonly Dictionary<uint, Entry> entries = [];
    private readonly ConcurrentDictionary<uint, MeterKey> heard = new();

    /// <summary>Makes room for this many meters. A table that grows leaves its smaller copies behind.</summary>
    public void Reserve(int meters) => entries.EnsureCapacity(meters);

    /// <summary>Adds a meter's key. If it has another one already, it is left with none.</summary>
    /// <param name="meter">The meter.</param>
    /// <param name="key">Its key.</param>
    /// <param name="place">Where the file has it.</param>
    /// <param name="first">Where the file first named the meter.</param>
    /// <returns>Whether the meter now has this key.</returns>
    public bool TryAdd(MeterId meter, MeterKey key, KeyPlace place, out KeyPlace first)
    {
        ref Entry entry = ref CollectionsMarshal.GetValueRefOrAddDefault(entries, meter.Digits, out bool isKnown);
        if (!isKnown)
        {
            key.Bytes.CopyTo(entry.Bytes);
            entry.Length = (byte)key.Length;
            entry.Place = place;
        }
        else if (!key.Bytes.SequenceEqual(entry.Bytes[..entry.Length]))
        {
            entry.Length = 0;
        }

        first = entry.Place;
        return entry.Length > 0;
    }

    public MeterKey? Find(MeterId meter)
    {
        if (heard.TryGetValue(meter.Digits, out MeterKey? key))
        {
            return key;
        }

        return entries.TryGetValue(meter.Digits, out Entry entry) && entry.Length > 0
            ? heard.GetOrAdd(meter.Digits, new MeterKey(entry.Bytes[..entry.Length]))
            : null;
    }

    private struct Entry
    {
        public KeyBytes Bytes;
        public KeyPlace Place;

        /// <summary>0 for a meter that was given two keys.</summary>
        public byte Length;
    }

    [InlineArray(MeterKey.Size)]
    private struct KeyBytes
    {
        private byte first;
    }
}
