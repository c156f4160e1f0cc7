using Metergram.Compiler.Model;
using Metergram.Compiler.Plan;
using Metergram.Compiler.Printing;
using static Metergram.Compiler.Printing.Precedence;
using static Metergram.Compiler.Printing.Spelling;

namespace Metergram.Compiler.CSharp;

/// <summary>Each operation of a plan in C#. The switch has no catch-all, so the build fails on one that is missed.</summary>
internal static class Spellings
{
    private const string RecordWriter = CSharpWriter.Runtime + ".Wire.RecordWriter";

#pragma warning disable CS8524 // A number that is no operation cannot occur.
    public static Spelling Of(Call call) =>
        call.Op switch
        {
            Op.Plus => Infix("+", Additive),
            Op.Minus => Infix("-", Additive),
            Op.Times => Infix("*", Multiplicative),
            Op.Over => Infix("/", Multiplicative),
            Op.Modulo => Infix("%", Multiplicative),
            Op.BitAnd => Infix("&", Bitwise),
            Op.BitOr or Op.Joined => Infix("|", Bitwise),
            Op.BitXor => Infix("^", Bitwise),
            Op.ShiftLeft => Infix("<<", Shift),
            Op.ShiftRight => Infix(">>", Shift),
            Op.Clamp => "int.Clamp({0*})",
            Op.Convert => new(call.Options.Count > 0 ? "({T}?){0!}" : "({T}){0!}", Unary),
            Op.AsPosition or Op.RawAsPosition => new("(int){0!}", Unary),

            Op.Equal => Infix("==", Equality),
            Op.NotEqual => Infix("!=", Equality),
            Op.Less => Infix("<", Relational),
            Op.LessOrEqual => Infix("<=", Relational),
            Op.Greater => Infix(">", Relational),
            Op.GreaterOrEqual => Infix(">=", Relational),
            Op.And => Infix("&&", And),
            Op.Or => Infix("||", Or),
            Op.Not or Op.NullableNot => new("!{0!}", Unary),

            Op.IsNull => new("{0!} is null", Relational),
            Op.IsThere => new("{0!} is not null", Relational),
            Op.Known => call.Gives is TextMeaning ? "{0!}!" : "{0!}.GetValueOrDefault()",
            Op.Otherwise => Infix("??", Coalescing),
            Op.Needed => new("{0!} ?? throw new EncodeException({1}, \"is needed\")", Conditional),

            Op.Length or Op.TextLength or Op.BytesLength => "{0!}.Length",
            Op.Slice => "{0!}.Slice({1}, {2})",
            Op.UpTo => "{0!}[..{1!}]",
            Op.ByteAt => "{0!}[{1}]",
            Op.LoadLittle => "WireInteger.Read({0!}.Slice({1}, {2}))",
            Op.LoadBig => "WireInteger.ReadBigEndian({0!}.Slice({1}, {2}))",
            Op.LoadLowBitFirst => "WireInteger.ReadLowBitFirst({0*})",
            Op.LoadHighBitFirst => "WireInteger.ReadHighBitFirst({0*})",
            Op.Find => "{0!}.IndexOf((byte){1})",
            Op.HoldsOtherThan => "{0!}.ContainsAnyExcept((byte){1})",
            Op.TrimEnd => "{0!}.TrimEnd((byte){1})",

            Op.Part => Part(call),
            Op.Shifted => new(
                call.Arguments[0] is Call { Op: Op.Fit or Op.FitSigned or Op.Part or Op.RawOfFlag }
                    ? "{0!} << {1}"
                    : "(ulong){0!} << {1}",
                Shift
            ),
            Op.Within => "WireInteger.Within({0*})",
            Op.RawOfPosition => new("(ulong){0!}", Unary),

            Op.Unsigned when HasItsType(call) => new("{0!}", Primary),
            Op.Unsigned or Op.LabelOf => new("({T}){0!}", Unary),
            Op.Signed => "WireInteger.Signed({0*})",
            Op.SignedOrNull => "WireInteger.SignedOrNull({0*})",
            Op.SignMagnitude => "WireInteger.SignMagnitude({0*})",
            Op.Bcd => "Bcd.Read({0})",
            Op.SignedBcd => "Bcd.ReadSigned({0*})",
            Op.Float => "WireFloat.Read({0*})",
            Op.MovePoint => "WireScale.ToDecimal({0*})",
            Op.Scale => "WireScale.Scale({0*})",
            Op.AddOffset => Infix("+", Additive),
            Op.BitsOf =>
                $"new {{T}} {{ Bits = ({CSharpWriter.Unsigned(((BitsMeaning)call.Gives!).Model.Bits)}){{0!}} }}",
            Op.ManufacturerOf => "new Manufacturer((ushort){0!})",
            Op.DateF => "WireDate.ReadF({0})",
            Op.DateG => "WireDate.ReadG({0})",
            Op.DateI => "WireDate.ReadI({0})",
            Op.TimeJ => "WireDate.ReadJ({0})",
            Op.Address => "global::Metergram.MeterAddress.Read({0})",
            Op.RadioAddress => "global::Metergram.MeterAddress.ReadManufacturerFirst({0})",
            Op.Latin1 => "WireText.Read({0})",
            Op.ReversedLatin1 => "WireText.ReadReversed({0})",
            Op.Utf8 => "WireText.ReadUtf8({0})",
            Op.BytesOf => "new ByteString({0})",

            Op.Fit => "WireInteger.Fit({0*})",
            Op.FitSigned => "WireInteger.FitSigned({0*})",
            Op.FitSignMagnitude => "WireInteger.FitSignMagnitude({0*})",
            Op.FitBcd => "Bcd.Fit({0*})",
            Op.FitSignedBcd => "Bcd.FitSigned({0*})",
            Op.FitFloat => "WireFloat.Fit({0*})",
            Op.UnsignedSteps => "WireScale.ToUnsigned({0*})",
            Op.SignedSteps => "WireScale.ToSigned({0*})",
            Op.SubtractOffset => "WireScale.Subtract({0*})",
            Op.FitWhole => "WireScale.ToWhole<{T}>({0*})",
            Op.NotAbsent => call.Arguments[1] == call.Arguments[2]
                ? "WireInteger.NotAbsent({0}, {1}, {3})"
                : "WireInteger.NotAbsent({0*})",
            Op.RawOfFlag => new("{0!} ? 1UL : 0UL", Conditional),
            Op.NumberOfLabel => new(call.Options.Count > 0 ? "(uint?){0!}" : "(uint){0!}", Unary),
            Op.NumberOfBits => "{0!}.Bits",
            Op.RawOfManufacturer => new("(ulong){0!}.Code", Unary),
            Op.Sized => "BodyWriter.Sized({0*})",
            Op.Utf8Length => "WireText.Utf8Length({0*})",
            Op.HasCharacter => "{0!}.Contains((char){1})",
            Op.EndsWithCharacter => "{0!}.EndsWith((char){1})",

            Op.WrittenLength => "body.Length",
            Op.Written => "body.Written.Slice({0*})",
            Op.Take => "body.Take({0})",
            Op.TakeRecord => "body.Record({0*})",
            Op.Put or Op.PutValue => "body.Write({0*})",
            Op.PutBits => "body.WriteBits({0}, {1}, {2}, highBitFirst: {3})",
            Op.Fill => "{0!}.Fill({1})",
            Op.StoreLittle => "WireInteger.Write({0*})",
            Op.StoreBig => "WireInteger.WriteBigEndian({0*})",
            Op.PatchLittle => "WireInteger.Patch({0*}, bigEndian: false)",
            Op.PatchBig => "WireInteger.Patch({0*}, bigEndian: true)",
            Op.StoreDateF => "WireDate.WriteF({0*})",
            Op.StoreDateG => "WireDate.WriteG({0*})",
            Op.StoreDateI => "WireDate.WriteI({0*})",
            Op.StoreTimeJ => "WireDate.WriteJ({0*})",
            Op.StoreAddress => "{1!}.Write({0})",
            Op.StoreRadioAddress => "{1!}.WriteManufacturerFirst({0})",
            Op.StoreLatin1 => "WireText.Write({0*})",
            Op.StoreReversedLatin1 => "WireText.WriteReversed({0*})",
            Op.StoreUtf8 => "WireText.WriteUtf8({0*})",

            Op.NewItems => IsSeries(call) ? "default" : "new {I}[{0}]",
            Op.SetItem => "{0}[{1}] = {2}",
            Op.AppendItem => "{0}.Add({1})",
            Op.ListOf => IsSeries(call) ? "new {T}(in {0})" : "ValueList.Adopt({0})",
            Op.ListOfGrown => "{0}.ToList()",
            Op.ItemCount => "{0!}.Count",
            Op.ItemAt => "{0!}[{1}]",

            Op.NewCalculator => "new(envelope)",
            Op.QuietCalculator => "new(listener: null)",
            Op.ExactAdd => "{0}.Add({1*})",
            Op.ExactSubtract => "{0}.Subtract({1*})",
            Op.ExactMultiply => "{0}.Multiply({1*})",
            Op.ExactMovePoint => "{0}.MovePoint({1*})",
            Op.ExactRemainder => "{0}.Remainder({1*})",
            Op.ExactPower => "{0}.Power({1*})",
            Op.ExactRound => "{0}.Round({1*})",
            Op.ExactFloor => "{0}.Floor({1*})",
            Op.ExactBitAnd => "{0}.And({1*})",
            Op.ExactBitOr => "{0}.Or({1*})",
            Op.ExactBitXor => "{0}.Xor({1*})",
            Op.ExactShiftLeft => "{0}.ShiftLeft({1*})",
            Op.ExactShiftRight => "{0}.ShiftRight({1*})",
            Op.ExactWhole => "{0}.Whole({1})",
            Op.Fault => "{0}.Fault<{T}?>({1})",
            Op.Result => "{0}.Result({1*})",
            Op.Warn => "{0}.Warn({1})",
            Op.WarnOfTag => "{0}.WarnOfTag({1})",
            Op.TimeAt => $"{{0}}.{CSharpWriter.MethodOf(((TimeMeaning)call.Gives!).Kind)}({{1}})",
            Op.Later => "{0}.Later({1*})",
            Op.AddMonths => "{0}.AddMonths({1*})",
            Op.Calendar => "{0}.Calendar({1*})",
            Op.DayOfYear => "{0}.DayOfYear({1*})",

            Op.Milliseconds => "WireDate.Milliseconds({0})",
            Op.PartOfTime => "WireDate.Part({0*})",
            Op.NullableEqual => "WireScale.Equal({0*})",
            Op.NullableLess => "WireScale.Less({0*})",
            Op.NullableAnd => Infix("&", Bitwise),
            Op.NullableOr => Infix("|", Bitwise),
            Op.NullableChoose => new("{0!} switch { true => {1}, false => {2}, null => ({T}?)null }", Multiplicative),
            Op.WithUnit => "WireScale.WithUnit({0*})",
            Op.AmountOf => "WireScale.AmountOf({0})",
            Op.HasUnit => "WireScale.HasUnit({0*})",

            Op.Received => "envelope.Received",
            Op.Port => "envelope.Port",
            Op.Header => "envelope.Header",
            Op.OwnHeader => "Header",
            Op.HeaderPart => HeaderPart(((TextTerm)call.Arguments[1]).Value),
            Op.WithDoubts or Op.WithRecordDoubts => "{0}.WithWarnings({1})",
            Op.EndsAt => "envelope.EndsAt({0})",
            Op.Protects => "envelope.Protects({0})",
            Op.TakesAnyBytes => "fit = new(Skipped: short.MaxValue, PassedThrough: 0, ByMeaning: false)",
            Op.RecordsStartAt => "fit = fit with { RecordsStart = (short){0!} }",

            Op.NoteField => "envelope.Notes.Field({0*})",
            Op.NoteBytes => "envelope.Notes.Fixed({0*})",

            Op.WrongLength => "Refuse.Length(\"telegram\", {0*}, out error)",
            Op.WrongConstant => "Refuse.Constant({0*}, out error)",
            Op.OutOfRange => "Refuse.Range({0*}, out error)",
            Op.WrongChecksum => "Refuse.WrongChecksum({0}, {1}, (uint){2}, (uint){3}, suspect: null, out error)",
            Op.UnknownTag => "Refuse.UnknownTag({0*}, out error)",
            Op.Malformed => "Refuse.Field({0*}, out error)",
            Op.Unprotected => "Refuse.Unprotected(out error)",
            Op.AbsentElement => "Refuse.Absent({0}, out error)",
            Op.MatcherFault or Op.NotAsDocumented => "false",
            Op.Unencodable => "new EncodeException({0*})",

            Op.SkipTo => "body = body[{0!}..]",
            Op.SkipFillers => "body = RecordLayout.SkipFillers(body)",
            Op.WithoutFillers => "RecordLayout.SkipFillers({0})",
            Op.HasHeader => "RecordLayout.Has({0*})",
            Op.HasVariableRecord => "RecordLayout.HasVariable({0*})",
            Op.Skipped => new("envelope.Body.Length - body.Length", Additive),
            Op.MayBePadding => "envelope.MayBePadding({0})",
            Op.PutRecords => "body.Records({0!}.Span, required: {1}, {2})",
            Op.StartCommand => "body.IsCommand = true",
            Op.IsCommand => "body.IsCommand",
            Op.EntryStatus => "{0}.Status({1})",
            Op.EndEncrypted => "body.EndEncrypted()",

            Op.MatchRecords => call.Arguments[1] is IntegerTerm { Value: 0 }
                ? "new(envelope.Body, envelope.Notes, envelope.TrustedLength(encrypted: {0}))"
                : "new(envelope, encrypted: {0}, start: {1})",
            Op.NextRecord or Op.NextEntry => "{0}.Next()",
            Op.RecordQuantity => "{0}.Quantity",
            Op.RecordStorage => "{0}.Storage",
            Op.RecordIs => "{0}.Is({1*})",
            Op.RecordHasText => "{0}.HasText({1})",
            Op.RecordHasHeader => "RecordLayout.Has({0}.Header, 0, {1}, 0)",
            Op.RecordInSeries => "{0}.InSeries({1*}, out _)",
            Op.RecordIndex => "{0}.IndexInSeries({1*})",
            Op.TakeMatch or Op.TakeEntry => "{0}.Take({1*})",
            Op.TakeTail => "{0}.TakeTail({1*})",
            Op.PassThrough => "{0}.PassThrough({1*})",
            Op.RecordOffset or Op.SmlOffset => "{0}.Offset",
            Op.RecordValueOffset => "{0}.ValueOffset",
            Op.RecordValueLength => "{0}.Value.Length",
            Op.RecordIsValid => "{0}.IsValid({1*})",
            Op.RecordIsAbsent => call.Arguments[1] == call.Arguments[2] ? "{0}.IsAbsent({2*})" : "{0}.IsAbsent({1*})",
            Op.RecordIsCodedAs => "{0}.IsCodedAs({1})",
            Op.RecordIsText => "{0}.IsText({1*})",
            Op.RecordHasSize => "{0}.HasSize({1*})",
            Op.RecordHasTailSize => "{0}.HasTailSize(envelope, {1})",
            Op.RecordTime => $"{{0}}.{CSharpWriter.MethodOf(((TimeMeaning)call.Gives!).Kind)}()",
            Op.RecordTariff => "{0}.Tariff",
            Op.RecordSubunit => "{0}.Subunit",
            Op.RecordVife => "{0}.Vife({1})",
            Op.RecordVif => "{0}.Vif",
            Op.RecordIsLike => "{0}.IsLike({1*})",
            Op.JudgeRecord => "{0}.Judge({1*})",
            Op.RecordFollows => "{0}.Follows({1})",
            Op.RecordHasFailed => "{0}.HasFailed",
            Op.RecordIsCounter => "{0}.IsCounter",
            Op.RecordCounter => "{0}.Counter()",
            Op.RecordProfile =>
                $"{{0}}.Profile<{{I}}>(static read => new() {{ Time = read.Time, {ValueOfReading(call)} = read.Value }}, {{1*}})",
            Op.TakeConstant => "{0}.TakeConstant({1*})",
            Op.TakeConstantTail => "{0}.TakeConstantTail(envelope, {1*})",
            Op.TakeGlobalReadout => "{0}.TakeGlobalReadout({1})",
            Op.TakeItem => "{0}.TakeItem({1*})",
            Op.StartsItem => "{0}.StartsItem({1*})",
            Op.EndItem => "{0}.EndItem({1*})",
            Op.RequireItems => "{0}.RequireItems({1*})",
            Op.PutHeader => RecordWriter + ".Header(ref body, {0*})",
            Op.PutCounter => RecordWriter + ".Counter(ref body, {0*})",
            Op.PutProfile => RecordWriter
                + $".Profile(ref body, {{0}}, {{1}}, {{2}}, {{3}}, static read => new(read.Time, read.{ValueOfReading(call)}), {{4*}})",
            Op.RecordBits or Op.SmlBits => "{0}.Bits({1})",

            Op.MatchedNumber => "{0}.Number({1*})",
            Op.MatchedWhole => "{0}.Whole<{T}>({1})",
            Op.RequireMatch => "{0}.Require({1*})",
            Op.FinishMatching => "{0}.Finish(out fit, out error)",

            Op.MatchEntries => "new(envelope)",
            Op.MatchMessage => "new(envelope, {0})",
            Op.EntryCode => "{0}.Obis",
            Op.SmlId => "{0}." + Naming.Pascal(((TextTerm)call.Arguments[1]).Value),
            Op.SmlList => "{0}.List({1})",
            Op.SmlServerId => "{0}.ReadServerId()",
            Op.SmlExpectBytes => "{0}.Expect({1})",
            Op.SmlExpectNumber => "{0}.Expect({1}UL)",
            Op.SmlElement => "{0}.Element({1*})",
            Op.SmlSkip => "{0}.Skip()",
            Op.SmlFlag => "{0}.Flag()",
            Op.SmlText => "{0}.Text({1*})",
            Op.SmlBytes => "{0}.Bytes({1*})",
            Op.StartEntries => "SmlWriter.StartEntries(ref body, {0*})",
            Op.PutEntry => "SmlWriter.Entry(ref body, {0*})",
            Op.StartEntry => "SmlWriter.StartEntry(ref body, {0*})",
            Op.EndEntries => "SmlWriter.EndEntries(ref body, {0})",
            Op.StartMessage => "SmlWriter.Start(ref body, {0*})",
            Op.EndMessage => "SmlWriter.End(ref body, {0*})",
            Op.PutSmlNone => "SmlWriter.None(ref body)",
            Op.PutSmlList => "SmlWriter.List(ref body, {0})",
            Op.PutSmlBytes => "SmlWriter.Bytes(ref body, {0})",
            Op.PutSmlText => "SmlWriter.Text(ref body, {0*})",
            Op.PutSmlFlag => "SmlWriter.Flag(ref body, {0})",
            Op.PutSmlUnsigned => "SmlWriter.Unsigned(ref body, {0*})",
            Op.PutSmlSigned => "SmlWriter.Signed(ref body, unchecked((long){0!}), {1})",
        };
#pragma warning restore CS8524

    private static bool IsSeries(Call call) => call.Gives is ListMeaning { Series: not null };

    private static string ValueOfReading(Call call) => ((ListMeaning)call.Gives!).Item.Members.Last().Identifier;

    // Masked as a ulong, which a byte that was shifted would not be.
    private static Spelling Part(Call call)
    {
        int width = (int)((IntegerTerm)call.Arguments[2]).Value;
        string mask = Literals.Hex(ulong.MaxValue >> (64 - width));
        bool isLowest = call.Arguments[1] is IntegerTerm { Value: 0 };
        string whole = call.Arguments[0] is Call { Op: Op.ByteAt } ? "(ulong){0!}" : "{0!}";
        return new(isLowest ? $"{whole} & {mask}" : $"({whole} >> {{1}}) & {mask}", Bitwise);
    }

    private static Spelling HeaderPart(string name) =>
        name switch
        {
            "ci" => "{0}.Ci",
            "id" => new Spelling("{0}.Address?.Id.Digits", Unary),
            "version" => new Spelling("{0}.Address?.Version", Unary),
            "deviceType" => new Spelling("(byte?){0}.Address?.DeviceType", Unary),
            _ => new Spelling("(byte?){0}." + Naming.Pascal(name), Unary),
        };

    // A byte is a byte, and a wider load is a ulong, without a cast.
    private static bool HasItsType(Call call) =>
        (call.Gives, call.Arguments[0])
            is
                (WholeMeaning { Bits: 8, Signed: false }, Call { Op: Op.ByteAt })
                or
                (WholeMeaning { Bits: 64, Signed: false }, Call { Op: Op.LoadLittle or Op.LoadBig });
}
