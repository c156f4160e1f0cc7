using System.Buffers;
using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Metergram.Wire;

/// <summary>Gathers items in a borrowed buffer, so that a list of unknown length is allocated once, and no larger than it is.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct GrowingList<T>
{
    private const int FirstCapacity = 16;

    private T[]? buffer;

    public int Count { get; private set; }

    public readonly T this[int index]
    {
        get => buffer.AsSpan(0, Count)[index];
        set => buffer.AsSpan(0, Count)[index] = value;
    }

    public void Add(T item)
    {
        if (buffer is null || Count == buffer.Length)
        {
            T[] larger = ArrayPool<T>.Shared.Rent(Math.Max(FirstCapacity, 2 * Count));
            buffer.AsSpan(0, Count).CopyTo(larger);
            GiveBack();
            buffer = larger;
        }

        buffer[Count++] = item;
    }

    /// <summary>The list. Nothing may be added afterwards.</summary>
    public ValueList<T> ToList()
    {
        ValueList<T> list = Count == 0 ? default : new(buffer.AsSpan(0, Count));
        GiveBack();
        return list;
    }

    // The items may be secrets, which whoever borrows the buffer next must not find.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void GiveBack()
    {
        if (buffer is not null)
        {
            buffer.AsSpan(0, Count).Clear();
            ArrayPool<T>.Shared.Return(buffer);
            buffer = null;
        }
    }
}
