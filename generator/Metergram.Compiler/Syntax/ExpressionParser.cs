using System.Globalization;
using System.Text.RegularExpressions;
using Metergram.Compiler.Diagnostics;

namespace Metergram.Compiler.Syntax;

/// <summary>Reads the text of an expression, by precedence climbing.</summary>
internal sealed class ExpressionParser
{
    // From the loosest to the tightest. Unlike in C, bit operations bind more tightly than comparisons.
    private static readonly string[][] Levels =
    [
        ["??"],
        ["or"],
        ["and"],
        ["==", "!=", "<", "<=", ">", ">="],
        ["|", "xor"],
        ["&"],
        ["<<", ">>"],
        ["+", "-"],
        ["*", "/", "%"],
    ];

    private static readonly Dictionary<string, string> OtherSpellings = new()
    {
        ["&&"] = "and",
        ["||"] = "or",
        ["!"] = "not",
    };

    private static readonly Regex Token = new(
        @"\G\s*(0[xX][0-9A-Fa-f]+|0b[01]+|[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?|[\p{L}°][\p{L}0-9³]*|'[^']*'|\?\?|[=!<>]=|<<|>>|&&|\|\||\S)"
    );

    private static readonly Regex HexWithSuffix = new(@"\G[0-9A-Fa-f]*h\b");

    private readonly Scalar source;
    private readonly Func<string, bool> isUnit;
    private readonly bool allowsRanges;
    private readonly List<Group> tokens;
    private int next;
    private int depth;

    private ExpressionParser(Scalar source, Func<string, bool> isUnit, bool allowsRanges)
    {
        this.allowsRanges = allowsRanges;
        this.source = source;
        this.isUnit = isUnit;
        tokens = [.. Token.Matches(source.Text).Cast<Match>().Select(match => match.Groups[1])];
    }

    private string Current => TextAt(next);

    /// <param name="source">The text.</param>
    /// <param name="isUnit">Whether a symbol such as <c>m3/h</c> is one unit, and not a division.</param>
    /// <param name="allowsRanges">Whether brackets may hold a range, as in <c>body[2..5]</c>.</param>
    public static ExpressionSyntax Parse(Scalar source, Func<string, bool> isUnit, bool allowsRanges = false)
    {
        if (source.Text.Length > Limits.ExpressionCharacters)
        {
            throw source.Error(
                Problem.LimitExceeded,
                $"an expression has at most {Limits.ExpressionCharacters} characters"
            );
        }

        var parser = new ExpressionParser(source, isUnit, allowsRanges);
        ExpressionSyntax whole = parser.Conditional();
        return parser.Current.Length == 0 ? whole : throw parser.Unexpected("an operator");
    }

    private static bool IsWord(string token) =>
        token.Length > 0
        && (char.IsLetter(token[0]) || token[0] == '°')
        && token is not ("and" or "or" or "xor" or "not");

    private string TextAt(int index) =>
        index >= tokens.Count ? ""
        : OtherSpellings.TryGetValue(tokens[index].Value, out string? usual) ? usual
        : tokens[index].Value;

    private Location Here() =>
        next < tokens.Count ? source.Part(tokens[next].Index, tokens[next].Length) : source.Part(source.Text.Length, 1);

    private DefinitionException Unexpected(string wanted)
    {
        string found = Current switch
        {
            "" => "the expression ends; inside braces, one with a comma needs quotes",
            "=" => "found '='; to compare, write ==",
            "." when TextAt(next + 1) == "." => "found a range, which cannot stand here",
            _ => $"found '{Current}'",
        };
        return new(Problem.InvalidExpression, Here(), $"expected {wanted}, but {found}");
    }

    private bool Take(string token)
    {
        bool isThere = Current == token;
        next += isThere ? 1 : 0;
        return isThere;
    }

    private void Expect(string token)
    {
        if (!Take(token))
        {
            throw Unexpected($"'{token}'");
        }
    }

    private ExpressionSyntax Nested(Func<ExpressionSyntax> parse)
    {
        if (++depth > Limits.ExpressionDepth)
        {
            throw new DefinitionException(
                Problem.LimitExceeded,
                Here(),
                $"an expression is nested at most {Limits.ExpressionDepth} deep"
            );
        }

        ExpressionSyntax inner = parse();
        depth--;
        return inner;
    }

    private ExpressionSyntax Conditional()
    {
        ExpressionSyntax condition = Binary(0);
        Location at = Here();
        if (!Take("?"))
        {
            return condition;
        }

        ExpressionSyntax then = Nested(Conditional);
        Expect(":");
        return new ApplySyntax(at, "?", [condition, then, Nested(Conditional)]);
    }

    private ExpressionSyntax Binary(int level)
    {
        if (level == Levels.Length)
        {
            return Unary();
        }

        Location at = Here();
        if (Levels[level][0] == "==" && Take("not"))
        {
            return new ApplySyntax(at, "not", [Nested(() => Binary(level))]);
        }

        ExpressionSyntax left = Binary(level + 1);
        while (Levels[level].Contains(Current))
        {
            (at, string symbol) = (Here(), Current);
            next++;
            left = new ApplySyntax(at, symbol, [left, Binary(level + 1)]);
        }

        return left;
    }

    private ExpressionSyntax Unary()
    {
        Location at = Here();
        if (Take("-"))
        {
            return new ApplySyntax(at, "negate", [Nested(Unary)]);
        }

        ExpressionSyntax value = Postfix();
        at = Here();
        return Take("^") ? new ApplySyntax(at, "^", [value, Nested(Unary)]) : value;
    }

    private ExpressionSyntax Postfix()
    {
        ExpressionSyntax value = Primary();
        while (true)
        {
            Location at = Here();
            if (Current == "." && IsWord(TextAt(next + 1)))
            {
                next++;
                value = new MemberSyntax(Here(), value, Current);
                next++;
            }
            else if (Take("["))
            {
                value = Indexed(at, value);
                Expect("]");
            }
            else
            {
                return value;
            }
        }
    }

    // A range that is left open ends at -1, the last item.
    private ApplySyntax Indexed(Location at, ExpressionSyntax owner)
    {
        ExpressionSyntax first = Nested(Conditional);
        if (!allowsRanges || !Take("."))
        {
            return new(at, "[]", [owner, first]);
        }

        Expect(".");
        return new(at, "[..]", [owner, first, Current == "]" ? new NumberSyntax(at, -1, null) : Nested(Conditional)]);
    }

    private ExpressionSyntax Primary()
    {
        (Location at, string token) = (Here(), Current);
        if (Take("("))
        {
            ExpressionSyntax inner = Nested(Conditional);
            Expect(")");
            return inner;
        }

        if (token is [>= '0' and <= '9', ..])
        {
            return Number();
        }

        if (token is ['\'', .., '\''])
        {
            next++;
            return new WordSyntax(at, token[1..^1], IsQuoted: true);
        }

        if (!IsWord(token))
        {
            throw Unexpected("a number, a name or '('");
        }

        next++;
        return Take("(") ? new ApplySyntax(at, token, Arguments()) : new WordSyntax(at, token);
    }

    private List<ExpressionSyntax> Arguments()
    {
        List<ExpressionSyntax> arguments = [Nested(Conditional)];
        while (Take(","))
        {
            arguments.Add(Nested(Conditional));
        }

        Expect(")");
        return arguments;
    }

    private NumberSyntax Number()
    {
        (Location at, Group token) = (Here(), tokens[next]);
        if (HexWithSuffix.IsMatch(source.Text, token.Index))
        {
            throw new DefinitionException(
                Problem.InvalidExpression,
                at,
                "this could be hex or hours: write hex as 0x1F, and hours as 1 h"
            );
        }

        decimal value = ValueOf(token.Value)
            ?? throw new DefinitionException(Problem.InvalidValue, at, $"{token.Value} has more than 28 digits");
        next++;
        return new(at, value, Unit());
    }

    private static decimal? ValueOf(string text)
    {
        if (text is ['0', 'x' or 'X', ..])
        {
            return text.Length <= 18 ? Convert.ToUInt64(text[2..], 16) : null;
        }

        if (text is ['0', 'b', ..])
        {
            return text.Length <= 66 ? Convert.ToUInt64(text[2..], 2) : null;
        }

        string digits = string.Concat(text.TakeWhile(c => c is not ('e' or 'E')).Where(char.IsDigit));
        bool isNumber = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value);
        return isNumber && digits.Length <= 28 && Naming.Number(value).Replace(".", "").Trim('0') == digits.Trim('0')
            ? value
            : null;
    }

    private Scalar? Unit()
    {
        // After a number, % is the unit unless an operand follows it.
        bool isPercent =
            Current == "%" && !IsWord(TextAt(next + 1)) && TextAt(next + 1) is not ("(" or [>= '0' and <= '9', ..]);
        if (!isPercent && !IsWord(Current))
        {
            return null;
        }

        string rate = Current + TextAt(next + 1) + TextAt(next + 2);
        bool isRate = TextAt(next + 1) == "/" && isUnit(rate);
        var unit = new Scalar(Here(), isRate ? rate : Current);
        next += isRate ? 3 : 1;
        return unit;
    }
}
