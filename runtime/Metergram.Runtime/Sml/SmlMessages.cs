namespace Metergram.Sml;

/// <summary>Walks the messages of an SML file, checking each one's CRC and keeping what the opening message says.</summary>
internal ref struct SmlMessages(ReadOnlySpan<byte> body, SmlFormat format)
{
    public const uint OpenRequest = 0x0100;
    public const uint OpenResponse = 0x0101;
    public const uint CloseRequest = 0x0200;
    public const uint CloseResponse = 0x0201;
    public const uint GetParameterRequest = 0x0500;
    public const uint GetParameterResponse = 0x0501;
    public const uint SetParameterRequest = 0x0600;
    public const uint GetListRequest = 0x0700;
    public const uint GetListResponse = 0x0701;
    public const uint Attention = 0xFF01;

    public SmlReader Reader = new(body);

    public int Start { get; private set; }

    public uint Tag { get; private set; }

    public ReadOnlySpan<byte> ClientId { get; private set; }

    public ReadOnlySpan<byte> FileId { get; private set; }

    public ReadOnlySpan<byte> ServerId { readonly get; set; }

    public static string Name(uint tag) =>
        tag switch
        {
            OpenRequest or OpenResponse => "open",
            CloseRequest or CloseResponse => "close",
            GetListRequest or GetListResponse => "list",
            GetParameterRequest or GetParameterResponse => "get parameter",
            SetParameterRequest => "set parameter",
            Attention => "attention",
            _ => $"{tag:X4}",
        };

    /// <summary>Reads up to the next message's body. Follow it with the body and <see cref="Leave"/>, or with <see cref="Pass"/>.</summary>
    public bool Enter()
    {
        if (Reader.AtEnd)
        {
            return false;
        }

        Start = Reader.Position;
        Reader.List(6, "the message");
        Reader.Skip(3);
        Reader.List(2, "the message's body");
        Tag = (uint)Math.Min(Reader.Unsigned("the message's tag"), uint.MaxValue);
        return !Reader.Failed;
    }

    public void Pass()
    {
        if (Tag is OpenRequest or OpenResponse)
        {
            int count = Tag == OpenRequest ? 7 : 6;
            Reader.List(count, "the opening message");
            Reader.Skip();
            ClientId = Reader.ReadWhole().Bytes;
            FileId = Reader.ReadWhole().Bytes;
            ServerId = Reader.ReadWhole().Bytes;
            Reader.Skip(count - 4);
        }
        else
        {
            Reader.Skip();
        }

        Leave();
    }

    public void Leave()
    {
        int end = Reader.Position;
        ulong found = Reader.Unsigned("the message's CRC");
        if (!Reader.Failed && format.Check(Reader.Bytes[Start..end]) is var expected && expected != found)
        {
            const string Template = "CRC of the message at byte {offset}: expected {expected:X4}, found {found:X4}";
            Reader.Fail(new(DecodeErrorCode.Checksum, Start, Template, "CRC", expected, (long)found));
        }

        Reader.EndOfMessage();
    }
}
