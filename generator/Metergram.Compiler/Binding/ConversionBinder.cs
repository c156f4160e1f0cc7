using System.Globalization;
using System.Text.RegularExpressions;
using Metergram.Compiler.Binding.Expressions;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads the keys that make a number on the wire something else: an epoch, a table, a rounding, another field.</summary>
internal sealed class ConversionBinder(Binder binder, Section section, NumberType wire)
{
    private static readonly Regex Fraction = new(@"^\s*[-+]?[0-9]+\s*/\s*[0-9]+\s*\z");
    private static readonly string[] EpochFormats =
    [
        "yyyy-MM-dd",
        "yyyy-MM-ddTHH:mm",
        "yyyy-MM-ddTHH:mm:ss",
        "yyyy-MM-dd HH:mm",
        "yyyy-MM-dd HH:mm:ss",
    ];

    private readonly Checked raw = new(Formulas.Name(ConvertedType.Raw, wire), section.Node.Location);

    /// <summary>Whether a constant step and offset are not enough.</summary>
    public static bool IsNeeded(Section section) =>
        section.Has("since")
        || section.Has("table")
        || section.Has("round")
        || (section.Has("unit") && section.At("unit") is Mapping)
        || (section.At("scale") is Scalar scale && !Values.IsNumber(scale) && !Fraction.IsMatch(scale.Text))
        || (section.At("offset") is Scalar offset && !Values.IsNumber(offset));

    public ConvertedType Bind() =>
        section.Has("since") ? Epoch()
        : section["table"] is { } table ? Table(table)
        : Scaled();

    private Checked Optional(ExpressionBinder expressions, string key, NumberFormula otherwise) =>
        section.Scalar(key) is { } source ? expressions.Bind(source) : new(otherwise, section.Node.Location);

    private Formula Nearest(Checked count) =>
        Formulas.Rounded(
            Operator.Round,
            count.Formula,
            count.Denominator,
            wire.Coding == Coding.Float ? Formulas.Number(1e-12m) : Formulas.One
        );

    private ConvertedType Scaled()
    {
        var expressions = new ExpressionBinder(binder);
        var target = Target.Of(expressions, section);
        Location at = section.At("scale").Location;
        Checked scale = target.InUnit(Optional(expressions, "scale", Formulas.One));
        Checked offset = target.InUnit(Optional(expressions, "offset", Formulas.Zero));
        Checked value = Arithmetic.Sum(Arithmetic.Product(raw, scale, at), offset, subtracts: false, at);
        string rule = "raw" + Part(" × ", "scale") + Part(" + ", "offset") + target.Text;
        return Converted(target with { Meaning = target.Meaning ?? Meaning.Exact }, value, rule, given =>
            Nearest(Arithmetic.Quotient(Arithmetic.Sum(given, offset, subtracts: true, at), scale, at))
        );

        string Part(string sign, string key) =>
            section.Text(key) is { } text ? sign + (text.Contains(' ') ? $"({text})" : text) : "";
    }

    private ConvertedType Table(Node table)
    {
        var expressions = new ExpressionBinder(binder) { Raw = raw };
        var target = Target.Of(expressions, section);
        Checked value = TableBinder.Lookup(raw, table, source => target.InUnit(expressions.Bind(source)));
        return Converted(target, value, $"raw in {TableBinder.Text(table)}{target.Text}", given =>
            TableBinder.Backwards(
                table,
                raw,
                ValueAt,
                row => Formulas.Equal(target.Amount(row), given.Formula),
                given.Formula
            )
        );

        Checked ValueAt(Scalar row, Checked key) => target.InUnit(new ExpressionBinder(binder) { Raw = key }.Bind(row));
    }

    private static Inversion? Inverse(Formula? nearest, Formula holds) => nearest is null ? null : new(nearest, holds);

    private ConvertedType Converted(Target target, Checked value, string rule, Func<Checked, Formula?> nearest)
    {
        (Formula read, Meaning meaning) = target.Take(value);
        var givenName = new NameFormula(ConvertedType.Given, meaning);
        Checked given = ExpressionBinder.Of(givenName, value.Location);
        Formula holds = Formulas.Equal(target.Amount(value), given.Formula);
        if (target.ChosenUnit is { } unit)
        {
            holds = Formulas.And(holds, Formulas.Apply(Operator.HasUnit, Meaning.Flag, givenName, unit));
        }

        return new(wire, meaning, new(rule, read), Inverse(nearest(given), holds));
    }

    private ConvertedType Epoch()
    {
        Scalar since = section.Required("since");
        bool isUtc = since.Text.EndsWith("Z", StringComparison.Ordinal);
        if (
            !DateTime.TryParseExact(
                since.Text.TrimEnd('Z'),
                EpochFormats,
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out DateTime epoch
            )
        )
        {
            throw since.Error(
                Problem.InvalidValue,
                $"'{since.Text}' is no epoch: write 1970-01-01Z for UTC, or 2000-01-01 for the meter's own clock"
            );
        }

        Scalar unit = section.Scalar("unit") ?? new(since.Location, "s");
        Checked step = Optional(new(binder), "scale", Formulas.One) with
        {
            Unit = Dimension.Of(ScaleBinder.UnitOf(unit)),
            Location = unit.Location,
        };
        if (Arithmetic.Duration(step) is not (var milliseconds, InMonths: false))
        {
            throw unit.Error(
                Problem.WrongUnit,
                "a time since an epoch counts ms, s, min, h or d: for months, compute it with date()"
            );
        }

        bool isDate = epoch == epoch.Date && milliseconds is NumberFormula length && length.Value % 86_400_000 == 0;
        TimeKind kind =
            isUtc ? TimeKind.Instant
            : isDate ? TimeKind.Date
            : TimeKind.Local;
        Formula start = Formulas.Number((epoch - new DateTime(1970, 1, 1)).Ticks / TimeSpan.TicksPerMillisecond);
        Formula read = Formulas.Add(Formulas.Multiply(raw.Formula, milliseconds), start);
        Formula given = Formulas.Milliseconds(new NameFormula(ConvertedType.Given, new TimeMeaning(kind)));
        Formula nearest = Nearest(raw with { Formula = Formulas.Subtract(given, start), Denominator = milliseconds });
        string rule = $"steps of {section.Text("scale") ?? "1"} {unit.Text} since {since.Text}";
        return new(
            wire,
            new TimeMeaning(kind),
            new(rule, Formulas.TimeAt(kind, read)),
            new(nearest, Formulas.Equal(read, given))
        );
    }
}
