using Metergram.Compiler.Analysis;
using Metergram.Compiler.Binding.Claims;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

internal static class TelegramBinder
{
    public static TelegramModel? Bind(Binder binder, TypeName name)
    {
        if (binder.Body.AsMapping("a telegram")["extends"] is { } parent)
        {
            Binder extended = binder.Scope.Resolve(DeclarationKind.Telegram, parent.AsScalar("'extends'"));
            binder.Body = Inheritance.Extend((Mapping)extended.Body, (Mapping)binder.Body);
        }

        Section section = binder.Open(binder.Body, Vocabulary.Telegram);
        section.Allow("extends");
        Section? encryption = binder.Try(null, () =>
            section["encryption"] is { } node ? binder.Open(node, Vocabulary.Encryption) : null
        );
        ClaimBinder? claims = binder.Try(null, () => new ClaimBinder(binder, section));
        Headers? headers = binder.Try(null, () => HeadersBinder.Bind(binder, section, encryption, claims?.Claim, name));
        binder.Visible.Add(headers?.Views ?? []);
        Body? body = binder.Try(null, () => BindBody(binder, section, encryption, name));
        if (claims is not null && headers is not null && body is not null && binder.Errors == 0)
        {
            headers = claims.Complete(headers, body);
        }

        TelegramModel? telegram =
            headers is null || body is null
                ? null
                : new(name, section.Text("doc"), headers, body)
                {
                    DecodeOnly = binder.Try(null, () => DecodeOnly(section)),
                    CompactLayouts =
                        binder.Errors > 0 ? [] : binder.Try(null, () => CompactBinder.Bind(section, headers, body)),
                };
        if (telegram is not null)
        {
            telegram = telegram with
            {
                RequiresValues = binder.Try(null, () => RequiresValues(binder, section, telegram)),
            };
            Names.CheckMembers(binder, name, telegram.Fields, Names.TelegramMembers, section.Node);
        }

        // Sizes and names can only be held against a telegram that was read whole.
        bool whole =
            telegram is not null
            && binder.Diagnostics.TrueForAll(diagnostic =>
                diagnostic.Problem == Problem.KeyDoesNotApply || diagnostic.Problem.IsWarning
            );
        if (whole)
        {
            int? length = binder.Try(null, () => section.Integer("length", 0, ushort.MaxValue));
            int? blocks = binder.Try(null, () => encryption?.Integer("blocks", 1, 15));
            binder.Report(Passes.Run(new Claimed(telegram!, length, blocks) { Written = binder.Written }), key =>
                (key == "blocks" ? encryption! : section).At(key ?? "fields").Location
            );
        }

        binder.Try(null, () => ExampleBinder.Bind(binder, section, name, whole ? telegram : null));
        if (whole)
        {
            encryption?.Finish("a telegram without records", telegram);
            section.Finish("the telegram's other keys", telegram);
        }

        return telegram;
    }

    private static bool RequiresValues(Binder binder, Section section, TelegramModel telegram) =>
        section.Has("required") ? section.Flag("required") : binder.FileRequiresValues && Commands.IsCommand(telegram);

    private static string? DecodeOnly(Section section) =>
        section.Scalar("decode-only") switch
        {
            null or { IsNull: true } or { Text: "false" } => null,
            { Text: "true" } => "its definition says so",
            var reason => reason.Text.Trim().TrimEnd('.'),
        };

    private static FieldsBody? BindLead(Binder binder, Section section, TypeName name) =>
        section.Has("fields") ? FieldsBinder.Bind(binder, section, name, section.BigEndian(false)) : null;

    private static Body BindBody(Binder binder, Section section, Section? encryption, TypeName name) =>
        section.Has("records")
            ? RecordsBinder.Bind(binder, section, name, encryption?.Scalar("to"), BindLead(binder, section, name))
        : section.Has("entries") ? EntriesBinder.Bind(binder, section, name)
        : section.Has("elements") || section.Has("message") ? SmlBinder.BindMessage(binder, section, name)
        : FieldsBinder.Bind(binder, section, name, section.BigEndian(false));
}
