using Metergram.Compiler.Model;

namespace Metergram.Compiler.Plan;

/// <summary>Makes terms, and folds what is constant in them.</summary>
internal static class Terms
{
    public static readonly Term BodyBytes = new BodyTerm();
    public static readonly Term Null = new NullTerm();
    public static readonly Term True = new FlagTerm(true);
    public static readonly Term False = new FlagTerm(false);

    public static Term Int(long value) => new IntegerTerm(value);

    public static Term Raw(ulong value) => new RawTerm(value);

    public static Term Exact(decimal value) => new ExactTerm(value);

    public static Term Text(string value) => new TextTerm(value);

    public static Term Flag(bool value) => value ? True : False;

    public static Term Bytes(IEnumerable<byte> value) => new BytesTerm([.. value]);

    public static Term Symbol<T>(T value)
        where T : Enum => new SymbolTerm(typeof(T).Name, value.ToString());

    public static Call Do(Op op, params Term[] arguments) => new(op, [.. arguments]);

    public static Call Giving(this Call call, Meaning meaning) => call with { Gives = meaning };

    /// <summary>The call with a further option, unless that has its default.</summary>
    public static Call With(this Call call, string name, Term value, bool when) =>
        when ? call with { Options = [.. call.Options, new(name, value)] } : call;

    /// <summary>The call with a unit: its base as the last argument, and the rest as options.</summary>
    public static Call In(this Call call, Records.Measure unit) =>
        (call with { Arguments = [.. call.Arguments, Symbol(unit.Unit)] })
            .With("exponent", Int(unit.Exponent), unit.Exponent != 0)
            .With("multiplier", Int(unit.Multiplier), unit.Multiplier != 1);

    public static Term Plus(Term left, long right) => Plus(left, Int(right));

    public static Term Plus(Term left, Term right)
    {
        (Term? first, long firstOffset) = Split(left);
        (Term? second, long secondOffset) = Split(right);
        Term? sum = first is null || second is null ? first ?? second : Do(Op.Plus, first, second);
        return Offset(sum, firstOffset + secondOffset);
    }

    public static Term Minus(Term left, Term right)
    {
        (Term? first, long firstOffset) = Split(left);
        (Term? second, long secondOffset) = Split(right);
        if (second is null || second == first)
        {
            return Offset(second is null ? first : null, firstOffset - secondOffset);
        }

        return first is null
            ? Do(Op.Minus, Int(firstOffset - secondOffset), second)
            : Offset(Do(Op.Minus, first, second), firstOffset - secondOffset);
    }

    public static Term Times(long factor, Term term) =>
        (factor, term) switch
        {
            (1, _) => term,
            (_, IntegerTerm number) => Int(factor * number.Value),
            _ => Do(Op.Times, Int(factor), term),
        };

    public static Term Over(Term term, long divisor) =>
        (term, divisor) switch
        {
            (_, 1) => term,
            (IntegerTerm number, _) => Int(number.Value / divisor),
            _ => Do(Op.Over, term, Int(divisor)),
        };

    public static Term OverRoundingUp(Term term, long divisor) => Over(Plus(term, divisor - 1), divisor);

    public static Term Not(Term flag) =>
        flag switch
        {
            FlagTerm known => Flag(!known.Value),
            Call { Op: Op.Not, Arguments: [var inner] } => inner,
            Call call when Opposite(call.Op) is { } opposite => call with { Op = opposite },
            _ => Do(Op.Not, flag),
        };

    public static Term All(params IEnumerable<Term> flags) => Chain(Op.And, flags, neutral: True, decisive: False);

    public static Term Any(params IEnumerable<Term> flags) => Chain(Op.Or, flags, neutral: False, decisive: True);

    public static Term Choose(Term condition, Term then, Term otherwise) =>
        condition is FlagTerm known
            ? (known.Value ? then : otherwise)
            : new ConditionalTerm(condition, then, otherwise);

    public static Term IsWithin(Term raw, RawRange range) =>
        range.First == range.Last
            ? Do(Op.Equal, raw, Raw(range.First))
            : Do(Op.Within, raw, Raw(range.First), Raw(range.Last));

    public static Term Load(Term bytes, Term at, int size, bool bigEndian) =>
        size == 1 ? Do(Op.ByteAt, bytes, at) : Do(bigEndian ? Op.LoadBig : Op.LoadLittle, bytes, at, Int(size));

    public static Call Store(Term place, Term raw, int size, bool bigEndian) =>
        Do(bigEndian && size > 1 ? Op.StoreBig : Op.StoreLittle, place, raw);

    /// <summary>The number that some bits of an integer of this width make.</summary>
    public static Term PartOf(Term raw, BitPlace place, int width) =>
        place.Ranges is [var only] && only.Width == width
            ? raw
            : Joined(place.Pieces.Select(piece => Shifted(Part(raw, piece.Range.Low, piece.Range.Width), piece.Shift)));

    /// <summary>The integer that has a number in some of its bits. The number is worked out once for each range.</summary>
    public static Term Placed(Term raw, BitPlace place) =>
        place.Ranges is [var only]
            ? Shifted(raw, only.Low)
            : Joined(place.Pieces.Select(piece => Shifted(Part(raw, piece.Shift, piece.Range.Width), piece.Range.Low)));

    public static Term Joined(params IEnumerable<Term> raws) =>
        raws.Where(raw => raw is not RawTerm { Value: 0 }).ToArray() switch
        {
            [] => Raw(0),
            [var only] => only,
            var several => Do(Op.Joined, several),
        };

    private static Call Part(Term raw, int low, int width) => Do(Op.Part, raw, Int(low), Int(width));

    private static Term Shifted(Term raw, int low) => low == 0 ? raw : Do(Op.Shifted, raw, Int(low));

    private static (Term? Variable, long Offset) Split(Term term) =>
        term switch
        {
            IntegerTerm number => (null, number.Value),
            Call { Op: Op.Plus, Arguments: [var left, IntegerTerm right] } => (left, right.Value),
            Call { Op: Op.Minus, Arguments: [var left, IntegerTerm right] } => (left, -right.Value),
            _ => (term, 0),
        };

    private static Term Offset(Term? variable, long offset) =>
        (variable, offset) switch
        {
            (null, _) => Int(offset),
            (_, 0) => variable,
            (_, < 0) => Do(Op.Minus, variable, Int(-offset)),
            _ => Do(Op.Plus, variable, Int(offset)),
        };

    private static Op? Opposite(Op op) =>
        op switch
        {
            Op.Equal => Op.NotEqual,
            Op.NotEqual => Op.Equal,
            Op.Less => Op.GreaterOrEqual,
            Op.GreaterOrEqual => Op.Less,
            Op.Greater => Op.LessOrEqual,
            Op.LessOrEqual => Op.Greater,
            Op.IsNull => Op.IsThere,
            Op.IsThere => Op.IsNull,
            _ => null,
        };

    private static Term Chain(Op op, IEnumerable<Term> flags, Term neutral, Term decisive)
    {
        Term[] links =
        [
            .. flags
                .SelectMany(flag => flag is Call call && call.Op == op ? call.Arguments : [flag])
                .Where(flag => flag != neutral),
        ];
        return links switch
        {
            _ when links.Contains(decisive) => decisive,
            [] => neutral,
            [var only] => only,
            _ => Do(op, links),
        };
    }
}
