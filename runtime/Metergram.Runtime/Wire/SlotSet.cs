using System.Runtime.CompilerServices;

namespace Metergram.Wire;

/// <summary>Which of a telegram's records or entries a frame has filled: up to 256, counting each of a series.</summary>
[InlineArray(4)]
internal struct SlotSet
{
    private ulong first;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Has(int slot) => (this[slot >> 6] & (1UL << slot)) != 0;

    public void Remove(int slot) => this[slot >> 6] &= ~(1UL << slot);

    /// <summary>False if the slot was filled before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(int slot)
    {
        bool free = !Has(slot);
        this[slot >> 6] |= 1UL << slot;
        return free;
    }
}
