using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Metergram.Wire;

/// <summary>
/// The exact arithmetic of computed fields. Null gives null. So does a fault, such as an overflow, which the next
/// <see cref="Result"/> turns into a warning. Nothing here throws or rounds unasked.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref partial struct Calculator
{
    private const double LargestSafe = 7.9e28;
    private const string TooLong = "it has more than 28 digits";

    private readonly List<string>? listener;
    private string? fault;
    private bool hasDoubts;

    /// <summary>For reading this frame.</summary>
    public Calculator(scoped in Envelope envelope) => listener = envelope.Doubts;

    /// <param name="listener">Takes the text of each warning, if anyone wants it.</param>
    public Calculator(List<string>? listener) => this.listener = listener;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public decimal? Add(decimal? left, decimal? right) =>
        left.HasValue && right.HasValue ? Sum(left.GetValueOrDefault(), right.GetValueOrDefault()) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public decimal? Subtract(decimal? left, decimal? right) => Add(left, -right);

    public decimal? Multiply(decimal? left, decimal? right)
    {
        if (left is not { } a || right is not { } b)
        {
            return null;
        }

        if (Math.Abs((double)a * (double)b) >= LargestSafe)
        {
            return Fault<decimal?>(TooLong);
        }

        // A decimal drops places only where it has to round, though what it drops may be zeros.
        decimal product = a * b;
        if (product.Scale == a.Scale + b.Scale || a == 0 || b == 0)
        {
            return product;
        }

        (a, b) = (Trimmed(a), Trimmed(b));
        product = a * b;
        return product.Scale == a.Scale + b.Scale ? product : Fault<decimal?>(TooLong);
    }

    /// <summary>A number times 10, 100 and so on. It loses as many places, so that 1.25 m3 are 1250 l and not 1250.00 l.</summary>
    public decimal? MovePoint(decimal? number, long powerOfTen)
    {
        if (Multiply(number, powerOfTen) is not { } product)
        {
            return null;
        }

        int places = number.GetValueOrDefault().Scale - (int)Math.Round(Math.Log10(powerOfTen));
        return decimal.Round(product, Math.Max(0, places));
    }

    /// <summary>What is left of a division that rounds down.</summary>
    public decimal? Remainder(decimal? left, decimal? right) => Subtract(left, Multiply(Floor(left, right, 1), right));

    public decimal? Power(decimal? radix, decimal? exponent)
    {
        const int MostTimes = 96;
        if (radix is not { } factor || Whole(exponent) is not { } times)
        {
            return null;
        }

        if (times is < -MostTimes or > MostTimes)
        {
            return Fault<decimal?>(TooLong);
        }

        if (times < 0)
        {
            // The compiler allows a negative power only of what divides 1 exactly.
            factor = 1 / factor;
        }

        decimal? power = 1;
        for (int i = 0; i < Math.Abs(times); i++)
        {
            power = Multiply(power, factor);
        }

        return power;
    }

    /// <summary>The multiple of the step that is nearest to the quotient. A half goes away from zero.</summary>
    public decimal? Round(decimal? numerator, decimal? denominator, decimal? step) =>
        Divide(numerator, denominator, step, roundsDown: false);

    /// <summary>The greatest multiple of the step that is not above the quotient.</summary>
    public decimal? Floor(decimal? numerator, decimal? denominator, decimal? step) =>
        Divide(numerator, denominator, step, roundsDown: true);

    public decimal? And(decimal? left, decimal? right) => Bits(left) & Bits(right);

    public decimal? Or(decimal? left, decimal? right) => Bits(left) | Bits(right);

    public decimal? Xor(decimal? left, decimal? right) => Bits(left) ^ Bits(right);

    public decimal? ShiftLeft(decimal? left, decimal? right) => Bits(Multiply(Bits(left), Power(2, Bits(right))));

    public decimal? ShiftRight(decimal? left, decimal? right) =>
        (Bits(left), Bits(right)) is ({ } bits, { } count) ? (count < 64 ? bits >> (int)count : 0) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long? Whole(decimal? number) =>
        number is not { } value
            ? null
            : WireScale.Whole<long>(value) ?? Fault<long?>("it is no whole number of 64 bits");

    /// <summary>Null, for a reason that the next result gives.</summary>
    public T? Fault<T>(string reason)
    {
        fault ??= reason;
        return default;
    }

    /// <summary>A field's value. If there was a fault on the way to it, a warning names the field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Result<T>(T value, string field)
    {
        if (fault is not null)
        {
            WarnOfFault(field);
        }

        return value;
    }

    public void Warn(string warning)
    {
        hasDoubts = true;
        if (listener?.Contains(warning) == false)
        {
            listener.Add(warning);
        }
    }

    public void WarnOfTag(ulong tag) =>
        Warn(
            listener is null
                ? ""
                : string.Create(CultureInfo.InvariantCulture, $"an item with the unknown tag {tag:X2} was skipped")
        );

    /// <summary>The frame's header, with the doubts that its fields gave rise to.</summary>
    public readonly TelegramHeader WithWarnings(TelegramHeader header)
    {
        header.WarningsField |= hasDoubts ? DecodeWarnings.FieldInDoubt : DecodeWarnings.None;
        return header;
    }

    private static decimal Trimmed(decimal value) => value / 1.0000000000000000000000000000m;

    private void WarnOfFault(string field)
    {
        Warn(listener is null ? "" : $"{field} could not be worked out: {fault}");
        fault = null;
    }

    // Readings and their deltas mostly have one scale and one sign, and then add as integers do.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private decimal? Sum(decimal left, decimal right)
    {
        var a = Unsafe.BitCast<decimal, Parts>(left);
        var b = Unsafe.BitCast<decimal, Parts>(right);
        ulong low = a.Low + b.Low;
        return a.SignAndScale == b.SignAndScale && (a.High | b.High) == 0 && low >= a.Low
            ? Unsafe.BitCast<Parts, decimal>(a with { Low = low })
            : SumOfAny(left, right);
    }

    private decimal? SumOfAny(decimal left, decimal right)
    {
        if (Math.Abs((double)left) + Math.Abs((double)right) >= LargestSafe)
        {
            return Fault<decimal?>(TooLong);
        }

        decimal sum = left + right;
        bool isExact = sum.Scale == Math.Max(left.Scale, right.Scale) || (sum - left == right && sum - right == left);
        return !isExact ? Fault<decimal?>(TooLong)
            : sum == 0 ? Math.Abs(sum)
            : sum;
    }

    private decimal? Divide(decimal? numerator, decimal? denominator, decimal? step, bool roundsDown)
    {
        if (numerator is not { } above || Multiply(denominator, step) is not { } below)
        {
            return null;
        }

        if (below == 0 || Math.Abs((double)above / (double)below) >= LargestSafe / 10)
        {
            return Fault<decimal?>(below == 0 ? "it divides by 0" : TooLong);
        }

        // A remainder is exact, where a quotient would be rounded once before its time.
        decimal rest = above % below;
        decimal steps = decimal.Round((above - rest) / below);
        bool isNegative = above < 0 != below < 0;
        bool goesOn = roundsDown ? isNegative && rest != 0 : Math.Abs(rest) >= Math.Abs(below) - Math.Abs(rest);
        steps += goesOn ? (isNegative ? -1 : 1) : 0;
        return Multiply(steps == 0 ? 0 : steps, step);
    }

    private ulong? Bits(decimal? number) =>
        number is not { } value
            ? null
            : WireScale.Whole<ulong>(value)
                ?? Fault<ulong?>("a bit operation needs a whole number of 64 bits without a sign");

    // A decimal as it lies in memory, which is the DECIMAL structure that .NET has always kept to.
    private readonly record struct Parts(int SignAndScale, uint High, ulong Low);
}
